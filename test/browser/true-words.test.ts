// What the page says and does after steps that leave something behind: a link, a dropped panel, a double click.
import { describe, expect, it } from 'vitest';
import { encodeDesign } from '../../src/app/state/links.ts';
import { writeDesign } from '../../src/design/parse.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { design } from '../support/designs.ts';
import { button, designInAddress, enter, goTo, notices, unfold } from '../support/gestures.ts';
import { impulse, writeSofa } from '../support/sofa.ts';

const PAIR = design([60], [], { name: 'Pair', head: { model: 'sphere' } });
const frd = (db) => `100 ${db}\n1000 85\n20000 85\n`;
const RING = Array.from({ length: 36 }, (_, i) => 10 * i);
const person = (size) =>
  writeSofa({
    positions: RING.map((azimuth) => [azimuth, 0, 1.4]),
    ears: (m) =>
      [1, -1]
        .map((side) => side * Math.sin((RING[m] * Math.PI) / 180))
        .map((x) => impulse(50 - size * x, 1 + x / 3)),
  });

async function open(page, files) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Open').first().click(),
  ]);
  await chooser.setFiles(
    Object.entries(files).map(([name, bytes]) => ({ name, mimeType: '', buffer: Buffer.from(bytes) })),
  );
}

describe.skipIf(!chromiumPath)('what the page says', () => {
  const app = useApp();
  const onPair = () =>
    app.open(`#d=${encodeDesign(PAIR)}`, { permissions: ['clipboard-read', 'clipboard-write'] });

  it('compares the designs that were opened together', async () => {
    const page = await onPair();
    await open(
      page,
      Object.fromEntries(['A', 'B'].map((name) => [`${name}.json`, writeDesign({ ...PAIR, name })])),
    );
    await button(page, 'Compare them').click();
    await expect.poll(() => page.locator('osd-compare-table .name').allTextContents()).toEqual(['A', 'B']);
  });

  it('warns of a lone vertical response, and notices another file under a shared comparison’s name', async () => {
    const page = await onPair();
    await open(page, { 'box _V 30.txt': frd(80) });
    await button(page.locator('osd-file-bar'), 'Full range').click();
    await page.getByRole('list', { name: 'Warnings' }).getByText('30° off it, vertically').waitFor();
    await open(page, { 'woofer.frd': frd(80) });
    await button(page.locator('osd-file-bar'), 'Full range').click();
    await expect.poll(() => designInAddress(page).ways[0].driver?.file).toBe('woofer.frd');
    await goTo(page, 'Compare');
    await page.locator('osd-compare-table .name').first().waitFor();
    await button(page, 'Share').click();
    await page.getByText('Send these files with it: woofer.frd.').waitFor();

    const link = await page.evaluate(() => navigator.clipboard.readText());
    const receiver = await app.openAt(link, { serviceWorkers: 'block' });
    await receiver.getByRole('region', { name: 'Missing files' }).waitFor();
    await open(receiver, { 'woofer.frd': frd(70) });
    await receiver.getByRole('region', { name: 'Changed file woofer.frd' }).waitFor();
  });

  it('says that a panel stays behind, and speaks of it only while it is used', async () => {
    const page = await onPair();
    await open(page, { 'ann.sofa': await person(15), 'bo.sofa': await person(17) });
    const bar = page.getByText('The figures are now those of your panel of 2.');
    await bar.waitFor();
    await button(page, 'Share').click();
    await expect.poll(() => notices(page)).toEqual([expect.stringMatching('does not hold your panel')]);
    await button(page, 'Undo').click();
    await bar.waitFor({ state: 'detached' });
  });

  it('takes a double click on Solve for here as one', async () => {
    const page = await onPair();
    await unfold(page, 'listener');
    await enter(page, 'Left (cm)', '9');
    await button(page.locator('osd-scene'), 'Solve for here').dblclick();
    await page.keyboard.press('Enter');
    await expect
      .poll(() => designInAddress(page).seats)
      .toEqual([{ offset: [0, 0.09, 0], yaw: 0, weight: 1 }]);
  });
});
