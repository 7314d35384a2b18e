import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { serveApp } from '../../src/cli/static-server.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { ROOT } from '../support/outside.ts';

describe.skipIf(!chromiumPath)('the built app', () => {
  const app = useApp();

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
