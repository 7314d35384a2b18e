import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { defaultDesign } from '../../src/design/presets.ts';
import { exportFiles } from '../../src/library/export.ts';
import { chromiumPath, useApp } from '../support/browser.ts';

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
});
