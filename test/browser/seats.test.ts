import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { decodeDesign, encodeDesign } from '../../src/app/state/links.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { multiway, PRESETS } from '../../src/design/presets.ts';
import { analyse } from '../../src/index.ts';
import { formatDb } from '../../src/numeric/format.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { unfold } from '../support/gestures.ts';

const SOFA = PRESETS.find(({ id }) => id === 'sofa').design;

const handle = (page: Page, id: string) => page.locator(`[data-handle="${id}"]`);
const sceneButton = (page: Page, name: string) => page.locator('osd-scene').getByRole('button', { name });
const separation = (page: Page) => page.locator('[data-figure="separation"]');
const separationDb = async (page: Page) => Number((await separation(page).getAttribute('data-value')) ?? NaN);
const seatsOf = (page: Page) =>
  decodeDesign(new URLSearchParams(new URL(page.url()).hash.slice(1)).get('d') ?? '').seats;

async function type(page: Page, group: string, label: string, text: string) {
  const field = page.locator(group).getByLabel(label).first();
  await field.fill(text);
  await field.press('Enter');
}

describe.skipIf(!chromiumPath)('seats', { timeout: 90_000 }, () => {
  const app = useApp();

  it('solves for where the head is, and warns of too few loudspeakers for a second seat', async () => {
    const design = makeDesign({ ...multiway([120, 30, 10], [800, 3500]), head: { model: 'sphere' } });
    const page = await app.open(`#d=${encodeDesign(design)}`);
    await unfold(page, 'listener');
    await type(page, 'osd-listener-panel', 'Left (cm)', '9');
    const typical = async (judged) =>
      (await analyse(judged, { offset: [0, 0.09, 0], people: true })).people.separationDb.p50;
    await expect.poll(() => separationDb(page)).toBeCloseTo(await typical(design), 6);
    await sceneButton(page, 'Solve for here').click();
    await expect.poll(() => seatsOf(page)).toEqual([{ offset: [0, 0.09, 0], yaw: 0, weight: 1 }]);
    await expect
      .poll(() => separationDb(page))
      .toBeCloseTo(await typical({ ...design, seats: seatsOf(page) }), 6);
    await sceneButton(page, 'Add seat').click();
    await page.getByText('There are too few loudspeakers for 2 seats.').waitFor();
  });

  it('opens a sofa from a link, and drags, turns, types and removes its seats', async () => {
    const page = await app.open(`#d=${encodeDesign(SOFA)}`);
    const second = handle(page, 'seat-1');
    const { seats } = await analyse(SOFA, { people: true });
    await expect
      .poll(() => second.getAttribute('aria-label'))
      .toContain(`${formatDb(seats[1].typicalSeparationDb)} for a typical person`);
    await page.getByText('Stereo cannot separate 2 seats').waitFor();
    await expect.poll(() => separation(page).getAttribute('explanation')).toMatch(/in seat 1$/);

    const { x, y, width, height } = await second.locator('.tag').boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + 40, y + height / 2, { steps: 3 });
    await page.mouse.up();
    await expect.poll(() => seatsOf(page)[1].offset[1]).toBeLessThan(-0.45);
    await page.keyboard.press('Control+z');
    await expect.poll(() => seatsOf(page)).toEqual(SOFA.seats);

    await second.press('Enter');
    await page.keyboard.press('Tab');
    await page.keyboard.press('ArrowLeft');
    await type(page, '[aria-label="Seat 2"]', 'Weight', '2');
    await expect.poll(() => seatsOf(page)[1]).toEqual({ offset: [0, -0.35, 0], yaw: 1, weight: 2 });
    await expect.poll(() => separation(page).getAttribute('explanation')).toMatch(/in seat 2$/);

    const emphasis = page.getByRole('combobox', { name: 'Emphasis' });
    await emphasis.selectOption('hybrid');
    await page.getByText('the hybrid method steers for one listener').waitFor();
    await expect.poll(() => emphasis.inputValue()).toBe('none');

    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => (globalThis as never as { axe: typeof axe }).axe.run());
    expect(violations.map(({ id }) => id)).toEqual([]);

    await second.press('Delete');
    await expect.poll(() => seatsOf(page)).toEqual([SOFA.seats[0]]);
  });
});
