// What a user does on the page, and what can be read from it.
import { readFileSync } from 'node:fs';
import { decodeDesign } from '../../src/app/state/links.ts';
import { readDesign } from '../../src/design/parse.ts';

export const field = (page, name) => page.getByRole('textbox', { name });
export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const handle = (page, id) => page.locator(`[data-handle="${id}"]`);
export const notices = (page) => page.locator('[data-notice]').allTextContents();
export const goTo = (page, view) => button(page.getByRole('navigation', { name: 'Views' }), view).click();
export const viewOf = (page) => page.locator('osd-app nav[aria-label=Views] [aria-current=page]').innerText();

export const designInAddress = (page) =>
  decodeDesign(new URLSearchParams(new URL(page.url()).hash.slice(1)).get('d'));

export async function enter(page, name, text) {
  await field(page, name).fill(text);
  await page.keyboard.press('Enter');
}

export async function savedDesign(page) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Control+s')]);
  return readDesign(readFileSync(await file.path(), 'utf8'));
}

export async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** Presses the middle of something, whatever lies on top of it, and leaves the button down. */
export async function pull(page, locator, right, down) {
  const { x, y } = await centreOf(locator);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 2 });
}

export async function drag(page, locator, right, down) {
  await pull(page, locator, right, down);
  await page.mouse.up();
}

/** Shows a plot of the Design view, under whichever question has it. */
export async function showPlot(page, name) {
  const tabs = page.locator('osd-plot-tabs');
  const plot = button(tabs.getByRole('group', { name: 'Plot', exact: true }), name);
  await tabs.getByRole('tablist').waitFor();
  for (const question of await tabs.getByRole('tab').all()) {
    if (await plot.count()) break;
    await question.click();
  }
  await plot.click();
}

export const unfold = (page, panel) =>
  page.locator(`osd-${panel}-panel details`).evaluate((details) => (details.open = true));
