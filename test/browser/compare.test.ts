import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import axe from 'axe-core';
import { describe, expect, it } from 'vitest';
import { readDesign } from '../../src/design/parse.ts';
import { analyse } from '../../src/library/analyse.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { ROOT } from '../support/outside.ts';

const TV_BAR = join(ROOT, 'examples/tv-bar.json');
const poll = (read) => expect.poll(read, { timeout: 80_000 });
const button = (page, name) => page.getByRole('button', { name, exact: true });
const names = (page) => page.locator('osd-compare-table .name').allTextContents();
const row = (page, label) =>
  page.locator('osd-compare-table tr', { hasText: label }).locator('.value').allTextContents();

async function choose(page, target, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), target.click()]);
  await chooser.setFiles(files);
}

async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFile(await download.path(), 'utf8');
}

describe.skipIf(!chromiumPath)('the Compare view', () => {
  const app = useApp();

  it('chooses between 2 and 3 ways for a 1.2 m bar at 2.5 m', async () => {
    const page = await app.open('#view=compare');
    await choose(page, button(page, 'Open'), TV_BAR);
    await page.locator('osd-how-many-ways', { hasText: 'TV bar' }).waitFor();
    await page.getByRole('combobox', { name: 'Aim for' }).selectOption('The least loss');
    await button(page, 'How many ways?').click();
    await poll(() => row(page, 'All of them')).toEqual(['4', '6', '8']);
    expect(await page.getByRole('list', { name: 'Notes' }).textContent()).toMatch(
      /1 way: the limits conflict/,
    );
    for (const width of await row(page, 'Width')) expect(parseFloat(width)).toBeLessThanOrEqual(110);
    const [two, three] = (await row(page, 'Dynamic range loss')).map(parseFloat);
    // The bass sets the loss, and it is the same pair at the ends of the bar that plays it.
    expect(three).toBe(two);
    expect(await page.locator('.verdict').textContent()).toMatch(
      /The third way.*needs two more drivers\. In loss.*too small to matter.*All lose most at 200 Hz/,
    );
    expect(await saved(page, 'Download the table as CSV')).toContain('Drivers,,lower,4,6,8');

    await button(page, 'Open 2 ways in Design').click();
    await page.locator('osd-design-view').waitFor();
    const design = readDesign(await saved(page, 'Save'));
    expect(design.mount).toMatchObject({ type: 'bar', distance: 2.5 });
    expect(design.ways.map(({ driver }) => driver.diameter)).toEqual([0.07, 0.025]);
    expect(design.crossovers[0].frequency).toBeGreaterThanOrEqual(2000);
    expect((await analyse(design)).lossDb).toBeCloseTo(two, 1);
    await page.goBack();
    await page.getByRole('list', { name: 'Notes' }).getByText('1 way: the limits conflict').waitFor();
  }, 100_000);

  it('starts beside stereo, adds, removes, cancels and survives a reload, with nothing for axe to find', async () => {
    const page = await app.open('#view=compare', { viewport: { width: 390, height: 844 } });
    await poll(() => row(page, 'All of them')).toEqual(['6', '2']);
    await button(page, 'Add a design').click();
    await page.getByRole('menuitem', { name: 'Stereo dipole' }).click();
    await button(page, 'Add a design').click();
    await choose(page, page.getByRole('menuitem', { name: 'From files' }), TV_BAR);
    await poll(() => names(page)).toHaveLength(4);
    await button(page, 'Remove 3-way for a real head').click();
    await button(page, 'Remove TV bar').click();
    await button(page, 'Undo').click();
    await button(page, 'How many ways?').click();
    await button(page, 'Cancel').click();
    await button(page, 'How many ways?').waitFor();

    await page.reload();
    await page.getByText('Stereo dipole: Its head was changed from Free field to KEMAR.').waitFor();
    expect(await names(page)).toEqual(['Stereo ±30°', 'Stereo dipole', 'TV bar']);
    const widths = page.locator('osd-compare-table tr', { hasText: 'Width' }).locator('td');
    // 2 × 1.4 m × sin 5°.
    expect(await widths.filter({ hasText: 'best' }).locator('.value').allTextContents()).toEqual(['24.4 cm']);
    expect(await page.locator('osd-plot').count()).toBe(3);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run());
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }, 100_000);
});
