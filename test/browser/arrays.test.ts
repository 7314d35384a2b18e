import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { describe, expect, it } from 'vitest';
import { readDesign } from '../../src/design/parse.ts';
import { chromiumPath, useApp } from '../support/browser.ts';

const patiently = { timeout: 30_000 };
const choose = (page, name, value) => page.getByRole('combobox', { name, exact: true }).selectOption(value);
const click = (page, name) => page.getByRole('button', { name, exact: true }).click();

async function saved(page) {
  const [file] = await Promise.all([page.waitForEvent('download'), click(page, 'Save')]);
  return readDesign(readFileSync(await file.path(), 'utf8'));
}

describe.skipIf(!chromiumPath)('arrays and rooms in the app', { timeout: 90_000 }, () => {
  const app = useApp();

  it('edits an array, and shows the power going to the emphasised loudspeaker', async () => {
    const page = await app.open();
    await choose(page, 'Layout', 'loudspeakers');
    await click(page, 'Remove Loudspeaker 5');
    await page.getByRole('textbox', { name: 'Loudspeaker 4 azimuth' }).fill('100');
    await page.keyboard.press('Enter');
    await page.locator('[data-handle=loudspeaker-4]').press('ArrowLeft');
    const share = async () => Number(await page.locator('[data-share]').nth(4).getAttribute('data-share'));
    const plain = await share();
    await choose(page, 'Emphasis', 'flat');
    await expect.poll(share, patiently).toBeGreaterThan(1.5 * plain);
    expect(await saved(page)).toMatchObject({
      loudspeakers: [{}, {}, {}, {}, { azimuth: 101 }],
      emphasis: { mode: 'flat', loudspeaker: 4 },
    });
  });

  it('loses separation to a wall that the filters do not know of', async () => {
    const page = await app.open();
    const figure = page.locator('[data-figure=separation][data-value]');
    const separation = async () => Number(await figure.getAttribute('data-value'));
    const open = await separation();
    await page.getByRole('heading', { name: 'Room' }).click();
    await click(page, 'Just a wall');
    await expect.poll(separation, patiently).toBeLessThan(open - 1);
    expect(await figure.getAttribute('explanation')).toMatch(/first 5 ms/);
    const ignored = await separation();
    await page.getByRole('checkbox', { name: 'The filters invert the room' }).check();
    await expect.poll(separation, patiently).not.toBe(ignored);
    await choose(page, 'Layout', 'loudspeakers');
    await page.evaluate(axe.source);
    expect(await page.evaluate('axe.run().then(({ violations }) => violations.map(({ id }) => id))')).toEqual(
      [],
    );
  });
});
