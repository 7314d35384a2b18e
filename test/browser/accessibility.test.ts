import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { encodeDesign } from '../../src/app/state/links.ts';
import { PRESETS } from '../../src/design/presets.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { showPlot } from '../support/gestures.ts';

const [array] = PRESETS.filter(({ id }) => id === 'line-array');
const LESSON_IS_SOLVED = '.experiment[aria-busy=false] > .readings';
const PLOT = 'osd-plot canvas';

/** A view's link, and what is there once it has drawn its results. */
const VIEWS: [name: string, link: string, ...drawn: string[]][] = [
  ['Design with ways', '', `osd-plot-tabs ${PLOT}`, `osd-span-map ${PLOT}`],
  ['Design with an array', `d=${encodeDesign(array.design)}`, `osd-plot-tabs ${PLOT}`],
  ['Compare', 'view=compare', `.plots[aria-busy=false] ${PLOT}`],
  ['Listen', 'view=listen', 'osd-seat-card strong:has-text("dB")'],
  ['Measure', 'view=measure', 'osd-use-step button'],
  ...[1, 2, 3, 4, 5, 6].map((n): [string, string, string] => [
    `lesson ${n}`,
    `view=learn&lesson=${n}`,
    LESSON_IS_SOLVED,
  ]),
  ['the gallery', 'view=learn&lesson=gallery', `osd-paper-figure ${PLOT}`],
];

async function graveViolations(page: Page) {
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => [id, nodes.map(({ target }) => target.join())]);
}

describe.skipIf(!chromiumPath)('accessibility', { timeout: 60_000 }, () => {
  // The 3D scene is slow to draw, and scene.test.ts gives it to axe.
  const app = useApp({ args: ['--disable-gpu', '--disable-webgl'] });

  it.each(VIEWS)('axe finds nothing serious in %s, light or dark', async (_, link, ...drawn) => {
    const page = await app.open(`#${link}`);
    for (const selector of drawn) await page.locator(selector).first().waitFor();
    await page.evaluate(axe.source);
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      expect(await graveViolations(page), colorScheme).toEqual([]);
    }
  });

  it('draws the separation of a measured listener, and says why it cannot be moved', async () => {
    const page = await app.open('#view=measure');
    const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
    await page.getByLabel('Sweep length (s)').fill('0.5');
    await press('Measure on the rig');
    await press('Judge the design on it');
    await press('Design');
    await showPlot(page, 'Separation');
    await page.locator('osd-plot-tabs .legend').getByText('At the seat, virtual-plant.wav').waitFor();
    await press('Listen');
    await page.getByText('so it cannot be moved.').waitFor();
    expect(await page.getByRole('slider', { name: 'Sideways' }).isDisabled()).toBe(true);
  });

  it('takes projector mode from a link, and changes it by the button and the key', async () => {
    const page = await app.open('#view=learn&lesson=4&projector=1');
    const button = page.getByRole('button', { name: 'Projector mode' });
    const rootPx = () => page.evaluate(() => parseFloat(getComputedStyle(document.documentElement).fontSize));
    /** The plot's margin holds its axis labels, and is worked out at each drawing. */
    const marginPx = () =>
      page
        .locator('osd-plot-canvas .data[style*=left]')
        .first()
        .evaluate((data) => parseFloat(data.style.left));
    const large = await marginPx();
    expect(await rootPx()).toBe(20);
    expect(await button.getAttribute('aria-pressed')).toBe('true');
    expect(await page.getByRole('link', { name: /^Next/ }).getAttribute('href')).toContain('projector=1');

    await button.click();
    expect(await rootPx()).toBe(16);
    expect(page.url()).not.toContain('projector');
    await expect.poll(marginPx).toBeCloseTo((large * 16) / 20);

    await page.keyboard.press('Shift+P');
    await page.getByRole('button', { name: 'Design', exact: true }).click();
    expect(await rootPx()).toBe(20);
    expect(page.url()).toContain('projector=1');
  });
});
