import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { encodeDesign } from '../../src/app/state/links.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { multiway } from '../../src/design/presets.ts';
import { analyse } from '../../src/library/analyse.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { unfold } from '../support/gestures.ts';
import { dropFolder, twoPeople } from '../support/two-people.ts';

const DESIGN = makeDesign({ ...multiway([60, 12], [1500]), head: { model: 'sphere' }, band: [300, 6000] });
const patiently = { timeout: 40_000 };

const tile = (page, name) => page.locator(`[data-figure="${name}"]`);
const expectTile = (page, name, value) =>
  expect
    .poll(async () => Number(await tile(page, name).getAttribute('data-value')), patiently)
    .toBeCloseTo(value, 6);
const rowOf = (page, name) =>
  page
    .getByRole('row', { name: new RegExp(`^${name}`) })
    .locator('.value')
    .first()
    .innerText();

describe.skipIf(!chromiumPath)('the figures for people', { timeout: 120_000 }, () => {
  const app = useApp();
  const open = () => app.open(`#d=${encodeDesign(DESIGN)}`);

  it('stand in one row, are the library’s, and read the same in Compare and Listen', async () => {
    const page = await open();
    const { people, loudnessLostDb, sweetSpot } = await analyse(DESIGN, { people: true });
    await expectTile(page, 'separation', people.separationDb.p50);
    await expectTile(page, 'tone', people.toneErrorDb.p50);
    await expectTile(page, 'sweet-spot', sweetSpot.lateralM[1] - sweetSpot.lateralM[0]);
    const loudness = `${loudnessLostDb.centre.toFixed(1)} to ${loudnessLostDb.side.toFixed(1)}`;
    await tile(page, 'loss')
      .locator('b', { hasText: loudness.replaceAll('-', '−') })
      .waitFor();
    await tile(page, 'separation').getByText('30 measured people, in the seat').waitFor();
    await page.locator('[data-figure="direction"][data-value]').waitFor();
    const shown = await page
      .locator('osd-headline osd-figure')
      .evaluateAll((tiles) =>
        tiles.map((one) => ({ label: one.label, value: one.value, top: one.getBoundingClientRect().top })),
      );
    expect(new Set(shown.map(({ top }) => top)).size).toBe(1);

    await page.getByRole('navigation').getByText('Compare', { exact: true }).click();
    for (const { label, value } of shown)
      await expect.poll(() => rowOf(page, label)).toBe(value.replace(' across', ''));
    await page.getByRole('navigation').getByText('Listen', { exact: true }).click();
    await page.locator('osd-seat-card strong', { hasText: shown[1].value }).waitFor();
    await page.getByRole('combobox', { name: 'Head' }).selectOption({ label: people.each[6].name });
    const heard = `${people.each[6].separationDb.toFixed(1)} dB predicted separation for ${people.each[6].name}`;
    await expect
      .poll(
        async () => (await page.locator('osd-seat-card .separation').innerText()).replace(/\s+/g, ' '),
        patiently,
      )
      .toContain(heard);
  });

  it('are those of a dropped folder, with the timing corrected, after a reload too', async () => {
    const files = await twoPeople();
    const typical = async (correctTiming) => {
      const options = {
        people: { files: Object.keys(files), correctTiming },
        readFile: async (path) => files[path],
      };
      return (await analyse(DESIGN, options)).people.separationDb.p50;
    };
    const [raw, corrected] = [await typical(false), await typical(true)];
    expect(corrected).toBeGreaterThan(raw + 1);

    const page = await open();
    await tile(page, 'loss').waitFor();
    await dropFolder(page, { ...files, 'readme.txt': 'Two people.' });
    await expectTile(page, 'separation', raw);
    await page.getByRole('button', { name: 'Correct the timing' }).click();
    await expectTile(page, 'separation', corrected);

    await page.reload();
    await expectTile(page, 'separation', corrected);
    await tile(page, 'separation').getByText('2 measured people').waitFor();
    await page.getByRole('button', { name: 'Built-in' }).click();
    await tile(page, 'separation').getByText('30 measured people').waitFor();
  });

  it('take a zip, whose people can be the design’s head and the listener', async () => {
    const page = await open();
    await unfold(page, 'listener');
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByRole('button', { name: 'Others…' }).click(),
    ]);
    await chooser.setFiles({
      name: 'club.zip',
      mimeType: 'application/zip',
      buffer: Buffer.from(zipSync(await twoPeople())),
    });
    await page.getByText('your panel of 2').waitFor();
    await page.getByRole('combobox', { name: 'Head model' }).selectOption({ label: 'Your people' });
    await page.getByText('The filters were solved for people on this panel').waitFor();
    await page.getByRole('combobox', { name: 'Listen with another head' }).selectOption({ label: 'bo.sofa' });
    await tile(page, 'separation').getByText('bo.sofa').waitFor();
  });
});
