import { describe, expect, it } from 'vitest';
import { PRESETS } from '../../src/design/presets.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { enter, showPlot } from '../support/gestures.ts';
import { dropFolder, twoPeople } from '../support/two-people.ts';

const SCREENS = [
  { width: 1280, height: 800 },
  { width: 1366, height: 650 },
];
const LEAST_PLOT_PX = 140;
const FIRST_INVERTED = PRESETS.find(({ design }) => design.room?.invert);

/** Runs in the page. Notes each word that is painted past the edge of its canvas. */
function watchCanvases() {
  const cut = (window.cutWords = []);
  const { fillText } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    const ink = this.measureText(text);
    const corners = [
      new DOMPoint(x - ink.actualBoundingBoxLeft, y - ink.actualBoundingBoxAscent),
      new DOMPoint(x + ink.actualBoundingBoxRight, y + ink.actualBoundingBoxDescent),
    ].map((corner) => corner.matrixTransform(this.getTransform()));
    const { width, height } = this.canvas;
    if (corners.some((at) => at.x < -1 || at.y < -1 || at.x > width + 1 || at.y > height + 1)) cut.push(text);
    fillText.call(this, text, x, y);
  };
}

/** Runs in the page, once the next frame is painted. The heights of the plots in these cards, and their words that are cut off. */
async function survey(cards) {
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
  const inside = (root) =>
    [...root.querySelectorAll('*')].flatMap((one) => [
      one,
      ...(one.shadowRoot ? inside(one.shadowRoot) : []),
    ]);
  const [heights, cut] = [[], window.cutWords.splice(0)];
  for (const card of cards) {
    const frame = card.getBoundingClientRect();
    for (const element of inside(card)) {
      const box = element.getBoundingClientRect();
      if (element.matches('.surface')) heights.push(box.height);
      const words = [...element.childNodes].some(
        (node) => node.nodeType === Node.TEXT_NODE && node.data.trim(),
      );
      // The legend of a large array scrolls.
      if (!words || box.width <= 1 || element.closest('.legend:has(li:nth-child(12))')) continue;
      const { bottom, right } = (element.closest('.legend') ?? card).getBoundingClientRect();
      const outside =
        box.left < frame.left - 1 ||
        box.top < frame.top - 1 ||
        box.right > right + 1 ||
        box.bottom > Math.min(bottom, frame.bottom) + 1;
      if (outside || element.scrollWidth > element.clientWidth + 1) cut.push(element.textContent.trim());
    }
  }
  return { heights, cut };
}

describe.skipIf(!chromiumPath)('room for the plots', () => {
  const app = useApp();

  it(
    'leaves no label clipped and no plot low, in any tab of any preset',
    { timeout: 1_500_000 },
    async () => {
      const page = await app.open('', { viewport: SCREENS[0] });
      await page.evaluate(watchCanvases);
      // Painting the scene without a graphics card would take most of the time.
      await page.locator('osd-scene').evaluate((scene) => scene.remove());
      const tabs = page.locator('osd-plot-tabs');
      const cards = page.locator('osd-design-view').locator('.frame.map, .frame.plots');
      const waiting = tabs.locator('[aria-busy="true"]').or(tabs.getByText('Calculating…'));
      const faults = [];
      let [screens, plots] = [SCREENS, 0];
      await page.locator('[data-figure=separation][data-value]').waitFor();
      await expect.poll(() => page.locator('[aria-busy="true"]').count()).toBe(0);
      for (const { name } of PRESETS) {
        // Each person and each trial costs a room that the filters invert a new set of echoes, and takes no more space.
        if (name === FIRST_INVERTED.name) {
          await dropFolder(page, await twoPeople());
          await page.getByText('2 measured people').first().waitFor();
          await showPlot(page, 'Tolerance');
          await enter(page, 'Trials', '3');
        }
        await page.getByRole('button', { name: 'Presets' }).click();
        await page
          .getByRole('menuitem')
          .filter({ has: page.getByText(name, { exact: true }) })
          .click();
        for (const question of await tabs.getByRole('tab').all()) {
          await question.dispatchEvent('click');
          for (const tab of await tabs
            .getByRole('group', { name: 'Plot', exact: true })
            .getByRole('button')
            .all()) {
            await tab.dispatchEvent('click');
            await expect.poll(() => waiting.count(), { timeout: 120_000, interval: 30 }).toBe(0);
            for (const screen of screens) {
              await page.setViewportSize(screen);
              const { heights, cut } = await cards.evaluateAll(survey);
              const place = `${name}, ${await tab.innerText()}, ${screen.width} px`;
              faults.push(...cut.map((words) => `${place}: "${words}" is cut`));
              faults.push(
                ...heights.filter((px) => px < LEAST_PLOT_PX).map((px) => `${place}: a plot ${px} px high`),
              );
              plots += heights.length;
            }
            // The next tab starts at the size that this one ended with.
            screens = screens.toReversed();
          }
        }
      }
      expect(faults).toEqual([]);
      expect(plots).toBeGreaterThan(SCREENS.length * PRESETS.length * 12);
    },
  );
});
