import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { encodeDesign } from '../../src/app/state/links.ts';
import { defaultDesign } from '../../src/design/presets.ts';
import { exportFiles } from '../../src/library/export.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { design } from '../support/designs.ts';
import { button } from '../support/gestures.ts';

describe.skipIf(!chromiumPath)('the Export menu', { timeout: 90_000 }, () => {
  const app = useApp();

  it("downloads the library's files as a zip", async () => {
    const page = await app.open('', { viewport: { width: 390, height: 844 } });
    await page.getByRole('button', { name: 'Export', exact: true }).click();
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: /^CamillaDSP/ }).click(),
    ]);
    const zip = unzipSync(readFileSync(await file.path()));
    const { files } = await exportFiles(defaultDesign(), { to: 'camilladsp' });
    expect(file.suggestedFilename()).toMatch(/-camilladsp\.zip$/);
    expect(Object.keys(zip)).toEqual(files.map(({ name }) => name));
    for (const { name, content } of files) {
      if (typeof content === 'string') expect(strFromU8(zip[name])).toBe(content);
      else expect(zip[name].length).toBe(content.length);
    }
  });

  it('asks for the device, refuses what endangers a driver, and marks what is forced', async () => {
    const unsafe = design([60, 10], [2500], { filter: { sampleRate: 96000, taps: 64 } }, 'bessel-4');
    const page = await app.open(`#d=${encodeDesign(unsafe)}`);
    await page
      .getByRole('list', { name: 'Warnings' })
      .getByText(/High \w+ would get bass/)
      .waitFor();
    const downloads = [];
    page.on('download', (file) => downloads.push(file));
    await button(page, 'Export').click();
    await page.getByRole('menuitem', { name: /^Equalizer APO/ }).click();
    await page.locator('osd-device-dialog input').fill('UMC1820');
    await page.keyboard.press('Enter');
    await page.getByText('Not exported').waitFor();
    expect(downloads).toEqual([]);
    await button(page, 'Export all the same').click();
    await expect.poll(() => downloads.length).toBe(1);
    const zip = Object.entries(unzipSync(readFileSync(await downloads[0].path())));
    const texts = zip.filter(([name]) => name.endsWith('.txt')).map(([, bytes]) => strFromU8(bytes));
    expect(texts.join()).toContain('Device: UMC1820');
    for (const text of texts) expect(text).toContain('DANGER');
  });
});
