import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { describe, expect, it } from 'vitest';
import { readDesign } from '../../src/design/parse.ts';
import { optimise } from '../../src/library/optimise.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { ROOT } from '../support/outside.ts';

const patiently = { timeout: 40_000 };
const DESK_BAR = join(ROOT, 'examples/desk-bar.json');
/** From the ears straight ahead to the bar. */
const AHEAD_M = 0.7;

const button = (page, name) => page.getByRole('button', { name, exact: true });
const dialog = (page) => page.getByRole('dialog', { name: 'Optimise' });
const status = (page, text) => dialog(page).getByRole('status').filter({ hasText: text }).waitFor(patiently);
const previewed = async (page, key) => parseFloat(await page.locator(`[data-preview=${key}]`).innerText());
const spacingOf = ({ span }) => 2 * AHEAD_M * Math.tan((span * Math.PI) / 360);

async function type(page, name, text) {
  await page.getByRole('textbox', { name }).fill(text);
  await page.keyboard.press('Enter');
}

/** The page itself presses Cancel, as soon as the status reads so: a press from outside would race the search. */
async function pressAndCancelAt(page, text) {
  await dialog(page)
    .locator('.bottom')
    .evaluate((row, awaited) => {
      const observer = new MutationObserver(() => {
        if (row.querySelector('[role=status]').textContent !== awaited) return;
        observer.disconnect();
        row.querySelector('button').click();
      });
      observer.observe(row, { subtree: true, childList: true, characterData: true });
    }, text);
  await button(page, 'Optimise').click();
}

async function saved(page) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('ControlOrMeta+s')]);
  return readDesign(readFileSync(await file.path(), 'utf8'));
}

describe.skipIf(!chromiumPath)('the optimiser', { timeout: 90_000 }, () => {
  const app = useApp();

  async function openOn(file, options = {}) {
    const page = await app.open('', { reducedMotion: 'reduce', ...options });
    if (file) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open').click()]);
      await chooser.setFiles(file);
      await page.getByRole('button', { name: 'Undo', disabled: false }).waitFor();
    }
    await button(page, 'Optimise…').click();
    await page.locator('[data-preview=lossDb]').waitFor();
    return page;
  }

  it('designs a desk bar 60 cm wide at 70 cm, with tweeters kept above 2 kHz', async () => {
    const page = await app.open('', { reducedMotion: 'reduce' });
    await button(page, 'Presets').click();
    await page.getByRole('menuitem', { name: 'Desk bar' }).click();
    await type(page, 'Low spacing', '52');
    await type(page, 'High spacing', '10');
    await page.locator('osd-drivers-panel summary').click();
    await page.getByRole('combobox', { name: 'Driver model' }).selectOption('Piston');
    await type(page, 'Diameter', '8');
    await page.getByRole('combobox', { name: 'Drivers of way' }).selectOption('High');
    await page.getByRole('combobox', { name: 'Driver model' }).selectOption('Piston');
    await type(page, 'Diameter', '3');
    await page.getByRole('checkbox', { name: 'Usable range' }).check();
    await type(page, 'Lowest', '2k');
    await button(page, 'Optimise…').click();
    await type(page, 'Greatest width', '52');
    await button(page, 'Optimise').click();
    await status(page, /Found|Done/);
    await button(page, 'Apply').click();
    await dialog(page).waitFor({ state: 'detached' });

    const { ways, crossovers } = await saved(page);
    expect(spacingOf(ways[0]) + 0.08).toBeLessThanOrEqual(0.6 + 1e-9);
    expect(spacingOf(ways[1])).toBeGreaterThanOrEqual(0.03);
    expect(spacingOf(ways[0]) - spacingOf(ways[1])).toBeGreaterThanOrEqual(0.08 + 0.03);
    expect(crossovers[0].frequency).toBeGreaterThanOrEqual(2000);

    await button(page, 'Undo').click();
    const undone = await saved(page);
    expect(undone.ways.map(spacingOf)).toEqual([expect.closeTo(0.52, 3), expect.closeTo(0.1, 3)]);
    expect(undone.limits).toEqual({ maxWidth: 0.52 });
    // The library, given the same start, finds the same design.
    const { design } = await optimise(undone, { objective: 'people' });
    expect({ ways, crossovers }).toEqual({ ways: design.ways, crossovers: design.crossovers });
  });

  it('previews and applies points of the curve by mouse and keyboard, on a phone in the dark', async () => {
    const page = await openOn(DESK_BAR, { colorScheme: 'dark' });
    await page.setViewportSize({ width: 390, height: 844 });
    await button(page, 'Optimise').click();
    await status(page, 'Done');
    // Only the body scrolls: nobody could scroll the frame back to its title and Close.
    expect(await dialog(page).evaluate((frame) => frame.scrollHeight - frame.clientHeight)).toBe(0);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run());
    expect(violations.map(({ id, nodes }) => [id, nodes.map(({ target }) => target.join())])).toEqual([]);
    expect(
      await dialog(page)
        .locator('.body')
        .evaluate((box) => box.scrollWidth - box.clientWidth),
    ).toBe(0);

    const points = page.getByRole('radiogroup', { name: 'Designs on the curve' }).getByRole('radio');
    const expectPreviewOf = async (point) => {
      const lossDb = parseFloat(await point.getAttribute('aria-label'));
      await expect.poll(() => previewed(page, 'lossDb')).toBe(lossDb);
      await dialog(page).locator('.result[aria-busy=false]').waitFor();
      return lossDb;
    };
    await points.first().click();
    await expectPreviewOf(points.first());
    await page.keyboard.press('ArrowRight');
    expect(await points.nth(1).isChecked()).toBe(true);
    const lossDb = await expectPreviewOf(points.nth(1));
    const sweetCm = await previewed(page, 'sweetSpotM');
    await button(page, 'Apply').click();
    const headline = async (name) =>
      Number(await page.locator(`[data-figure=${name}][data-value]`).getAttribute('data-value'));
    await expect.poll(() => headline('loss'), patiently).toBeCloseTo(lossDb, 1);
    await expect.poll(async () => 100 * (await headline('sweet-spot')), patiently).toBeCloseTo(sweetCm, 1);
  });

  it('keeps the best so far when cancelled, and changes nothing when closed', async () => {
    const page = await openOn();
    await pressAndCancelAt(page, 'Searching. This is the best so far.');
    await status(page, 'Cancelled. This is the best so far');
    expect(await button(page, 'Apply').isEnabled()).toBe(true);
    await page.keyboard.press('Escape');
    await dialog(page).waitFor({ state: 'detached' });
    expect(await button(page, 'Undo').isDisabled()).toBe(true);
    expect(await button(page, 'Optimise…').evaluate((opener) => opener.matches(':focus'))).toBe(true);
  });

  it('has nothing to apply when cancelled before it has found anything', async () => {
    const page = await openOn();
    await pressAndCancelAt(page, 'Searching.');
    await status(page, /^Cancelled\.$/);
    expect(await button(page, 'Apply').isDisabled()).toBe(true);
    expect(await button(page, 'Optimise').isEnabled()).toBe(true);
  });

  it('says in place which limits conflict, and why a value is refused', async () => {
    const page = await openOn(DESK_BAR);
    const expectAlerts = (...texts) =>
      expect
        .poll(() => dialog(page).getByRole('alert').allInnerTexts(), patiently)
        .toEqual(texts.map((text) => expect.stringMatching(text)));
    await type(page, 'Greatest width', '5');
    await expectAlerts(/need a spacing of 8 cm.*width limit is 5 cm/);
    expect(await button(page, 'Optimise').isDisabled()).toBe(true);
    await type(page, 'Greatest width', '52');
    await expectAlerts();
    await type(page, 'Greatest width', 'wide');
    await expectAlerts(/wide/);
    await type(page, 'Greatest width', '52');
    await page.getByRole('checkbox', { name: 'Loss budget' }).check();
    await type(page, 'Loss budget', '2');
    await button(page, 'Optimise').click();
    await expectAlerts(/loss budget is 2.0 dB, but the least/);
    expect(await button(page, 'Apply').isDisabled()).toBe(true);
  });
});
