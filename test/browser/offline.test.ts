import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { serveApp } from '../../src/cli/static-server.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { button, goTo } from '../support/gestures.ts';
import { ROOT } from '../support/outside.ts';
import { impulse, writeSofa } from '../support/sofa.ts';

describe.skipIf(!chromiumPath)('the built app', () => {
  const app = useApp();

  it('reads a SOFA head offline that was opened before the app had been kept', async () => {
    const server = await serveApp(process.env.OSD_APP ?? join(ROOT, 'dist/app'), 0);
    const page = await app.openAt(`${server.url}#view=measure`, { viewport: { width: 700, height: 500 } });
    // However slow this machine is, the copy is made only after the head has been read.
    await page.evaluate(() => {
      const { serviceWorker } = navigator;
      const register = serviceWorker.register.bind(serviceWorker);
      const read = new Promise((resolve) => (window.headWasRead = resolve));
      serviceWorker.register = (url) => read.then(() => register(url));
    });
    const azimuths = Array.from({ length: 36 }, (_, i) => 10 * i);
    const sofa = await writeSofa({
      positions: azimuths.map((azimuth) => [azimuth, 0, 1.4]),
      ears: (m) =>
        [1, -1]
          .map((side) => side * Math.sin((azimuths[m] * Math.PI) / 180))
          .map((x) => impulse(50 - 12 * x, 1 + x / 3)),
    });
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open').click()]);
    await chooser.setFiles({
      name: 'me.sofa',
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(sofa),
    });
    await page.getByText('Opened me.sofa').waitFor();
    await page.evaluate(() => window.headWasRead());
    const kept = () =>
      page.evaluate(async () => {
        const names = await caches.keys();
        const requests = names.length > 0 ? await (await caches.open(names[0])).keys() : [];
        return navigator.serviceWorker.controller && requests.map(({ url }) => url).join();
      });
    await expect.poll(kept).toMatch('hdf5');

    await server.close();
    await page.reload();
    await goTo(page, 'Design');
    await page.locator('[data-figure=loss][data-value]').waitFor();
    expect(await page.locator('osd-headline').getByText('could not be loaded').count()).toBe(0);
  });

  it('works under a sub-path, and then with its server gone', async () => {
    const site = mkdtempSync(join(tmpdir(), 'osd-site-'));
    onTestFinished(() => rmSync(site, { recursive: true }));
    cpSync(process.env.OSD_APP ?? join(ROOT, 'dist/app'), join(site, 'tools/osd'), { recursive: true });
    const server = await serveApp(site, 0);
    const page = await app.openAt(`${server.url}tools/osd/`, { viewport: { width: 700, height: 500 } });
    const loss = async () =>
      Number(await page.locator('[data-figure="loss"]').first().getAttribute('data-value'));
    await expect.poll(loss).toBeGreaterThan(0);
    const online = await loss();
    await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe('activated');

    const kept = await page.evaluate(async () => {
      const cache = await caches.open((await caches.keys())[0]);
      return (await cache.keys()).map(({ url }) => url);
    });
    expect(kept.filter((url) => /assets\/face/.test(url))).toEqual([]);

    await server.close();
    await page.reload();
    await expect.poll(loss).toBe(online);
    await page.evaluate(() => (location.hash = 'view=compare'));
    await page.locator('osd-compare-view table').first().waitFor();
  });
});
