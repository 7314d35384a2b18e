import { readFile } from 'node:fs/promises';
import axe from 'axe-core';
import { describe, expect, it } from 'vitest';
import { encodeDesign } from '../../src/app/state/links.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { analyse } from '../../src/library/analyse.ts';
import { tolerance } from '../../src/library/tolerance.ts';
import { formatDb } from '../../src/numeric/format.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { showPlot } from '../support/gestures.ts';

const valueOf = async (slider) => Number(await slider.getAttribute('aria-valuenow'));
const poll = (read) => expect.poll(read, { timeout: 20000 });

async function middleOf(locator) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

async function hold(page, handle, right, down) {
  const [x, y] = await middleOf(handle);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 3 });
}

/** Grids and words are grey; only data has colour. */
const colouredPixels = (canvas) =>
  canvas.evaluate((element) => {
    const { data } = element.getContext('2d').getImageData(0, 0, element.width, element.height);
    let count = 0;
    for (let i = 0; i < data.length; i += 4)
      if (data[i + 3] > 128 && Math.abs(data[i] - data[i + 2]) > 80) count++;
    return count;
  });

describe.skipIf(!chromiumPath)('the plots', () => {
  const app = useApp();

  async function open(options) {
    const page = await app.open('', options);
    const map = page.locator('osd-span-map');
    await map.locator('osd-plot[aria-busy="false"] canvas').waitFor();
    const slider = (name) => map.getByRole('slider', { name });
    const area = await slider('Frequency cursor').boundingBox();
    return { page, map, area, tread: slider('Mid span'), riser: slider('Low to Mid crossover') };
  }

  it('sets a span by its tread, as one undo step, without working the map out again', async () => {
    const { page, map, area, tread } = await open();
    const before = await valueOf(tread);
    const grid = await map.locator('osd-plot').evaluateHandle((element) => element.plot.grid);
    const loss = () => page.locator('[data-figure="loss"]').first().getAttribute('data-value');
    const lossBefore = await loss();
    await hold(page, tread, 0, -60);
    expect(await tread.innerText()).toMatch(/° · .* cm/);
    await page.mouse.up();
    expect(await valueOf(tread)).toBeCloseTo(180 * (Math.sqrt(before / 180) + 60 / area.height) ** 2, 0);
    await poll(loss).not.toBe(lossBefore);
    expect(
      await map.locator('osd-plot[aria-busy="false"]').evaluate((e, old) => e.plot.grid === old, grid),
    ).toBe(true);
    await page.keyboard.press('Control+z');
    await poll(() => valueOf(tread)).toBe(before);
  });

  it('sets a crossover by its riser; Esc cancels, Shift is finer, and keys work', async () => {
    const { page, area, riser } = await open();
    const before = await valueOf(riser);
    await hold(page, riser, 30, 0);
    expect((await valueOf(riser)) / before).toBeCloseTo((20000 / 50) ** (30 / area.width), 2);
    await page.keyboard.press('Escape');
    await page.mouse.up();
    expect(await valueOf(riser)).toBe(before);

    await page.keyboard.down('Shift');
    await hold(page, riser, 30, 0);
    await page.mouse.up();
    await page.keyboard.up('Shift');
    const fine = await valueOf(riser);
    expect(fine / before).toBeCloseTo((20000 / 50) ** ((0.15 * 30) / area.width), 2);
    await riser.press('ArrowLeft');
    expect((await valueOf(riser)) / fine).toBeCloseTo(2 ** (-1 / 24), 2);
  });

  it('follows a finger on a phone', async () => {
    const { page, area, tread } = await open({ viewport: { width: 390, height: 844 }, hasTouch: true });
    const before = await valueOf(tread);
    const [x, y] = await middleOf(tread);
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x, y });
    await touch('touchMove', { x, y: y - 40 });
    await touch('touchEnd');
    await poll(() => valueOf(tread)).toBeCloseTo(180 * (Math.sqrt(before / 180) + 40 / area.height) ** 2, 0);
  });

  it('draws every tab, with nothing for axe to find', async () => {
    const { page } = await open();
    await page.evaluate(axe.source);
    const tabs = page.locator('osd-plot-tabs');
    const counts = {
      Loss: 1,
      Condition: 1,
      Separation: 1,
      'Sweet spot': 2,
      Tolerance: 1,
      Drive: 1,
      Radiation: 2,
      Filters: 2,
      'Filter check': 2,
    };
    for (const [name, count] of Object.entries(counts)) {
      await showPlot(page, name);
      await poll(() => tabs.locator('canvas').count()).toBe(count);
      for (const canvas of await tabs.locator('canvas').all())
        await poll(() => colouredPixels(canvas)).toBeGreaterThan(100);
      const { violations } = await tabs.evaluate((element) =>
        window.axe.run([element, element.getRootNode().querySelector('osd-span-map')]),
      );
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    }
  });

  it('gives the library’s tolerance study and sweet spot, and offers only the tabs that apply', async () => {
    const design = makeDesign({ ways: [{ span: 20 }] });
    const page = await app.open(`#d=${encodeDesign(design)}`, { viewport: { width: 390, height: 844 } });
    const [right, left] = (await analyse(design)).sweetSpot.lateralM;
    const figure = page.locator('[data-figure="sweet-spot"]');
    await poll(async () => Number(await figure.getAttribute('data-value'))).toBeCloseTo(left - right, 6);

    const tabs = page.locator('osd-plot-tabs');
    await tabs.getByRole('tab', { name: 'Drivers' }).click();
    const offered = tabs.getByRole('group', { name: 'Plot', exact: true }).getByRole('button');
    expect(await offered.allInnerTexts()).toEqual(['Max level', 'Amplifiers', 'Radiation']);
    await showPlot(page, 'Tolerance');
    await tabs.getByLabel('Gain (dB)').fill('2');
    await page.keyboard.press('Enter');
    const { p50 } = (await tolerance(design, { gainDb: 2 })).meanSeparationDb;
    await poll(() => tabs.locator('dd.value').first().innerText()).toBe(`${p50.toFixed(1)} dB`);

    // Every question is in sight on a phone, and each remembers its plot.
    expect(await tabs.getByRole('tablist').evaluate((list) => list.scrollWidth - list.clientWidth)).toBe(0);
    await tabs.getByRole('tab', { name: 'Cost' }).click();
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('ArrowRight');
    await tabs.getByRole('button', { name: 'Tolerance', pressed: true }).waitFor();
  });

  it('reads the map from the model, on a ridge that is narrower than its cells', async () => {
    const design = makeDesign({ ways: [{ span: 60 }], head: { model: 'free-field' } });
    const page = await app.open(`#d=${encodeDesign(design)}`);
    const cursor = page.locator('osd-span-map').getByRole('slider', { name: 'Frequency cursor' });
    await cursor.press('End');
    // Above the band no way gives a span to read at.
    while ((await valueOf(cursor)) > 9000) await cursor.press('ArrowLeft');
    for (let step = 0; step < 8; step++) {
      await cursor.press('ArrowLeft');
      const frequencies = [await valueOf(cursor)];
      const [lossDb] = (await analyse(design, { frequencies })).curves.lossDb;
      await poll(() => cursor.getAttribute('aria-valuetext')).toContain(`60°: ${formatDb(lossDb)}`);
    }
  });

  it('shares one frequency cursor, and saves a plot in three forms', async () => {
    const { page, map } = await open();
    const tabs = page.locator('osd-plot-tabs');
    const [onPlot, onMap] = [tabs, map].map((host) => host.getByRole('slider', { name: 'Frequency cursor' }));
    await onMap.click({ position: { x: 10, y: 200 } });
    const clicked = await valueOf(onMap);
    expect(clicked).toBeLessThan(100);
    expect(await valueOf(onPlot)).toBe(clicked);
    await onPlot.press('ArrowRight');
    expect(await valueOf(onMap)).toBeGreaterThan(clicked);

    for (const [format, start] of [
      ['SVG', '<svg'],
      ['PNG', 'PNG'],
      ['CSV', 'Frequency (Hz),'],
    ]) {
      await tabs.getByRole('button', { name: 'Save plot' }).click();
      const [file] = await Promise.all([
        page.waitForEvent('download'),
        tabs.getByRole('button', { name: format }).click(),
      ]);
      expect(file.suggestedFilename()).toBe(`dynamic-range-loss.${format.toLowerCase()}`);
      expect((await readFile(await file.path(), 'utf8')).slice(0, 20)).toContain(start);
    }
  });
});
