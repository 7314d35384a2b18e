import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { decodeDesign, encodeDesign } from '../../src/app/state/links.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { multiway } from '../../src/design/presets.ts';
import { ResourceLoader } from '../../src/library/resource-loader.ts';
import { worstLoss } from '../../src/solve/worst-loss.ts';
import { chromiumPath, useApp } from '../support/browser.ts';

const START = makeDesign({ ...multiway([120, 30, 10], [800, 3500]), band: [300, 12000] });
const LINK = `#d=${encodeDesign(START)}`;
const PATIENCE = { timeout: 15000 };
const loader = new ResourceLoader(() => Promise.reject(new Error('no files')));

const handle = (page: Page, id: string) => page.locator(`[data-handle="${id}"]`);
const labelOf = (page: Page, id: string) => handle(page, id).getAttribute('aria-label');
const button = (page: Page, name: string) =>
  page.locator('osd-scene').getByRole('button', { name, exact: true });
const designOf = (page: Page) =>
  decodeDesign(new URLSearchParams(new URL(page.url()).hash.slice(1)).get('d') ?? '');
const figure = async (page: Page, name: string) =>
  Number(await page.locator(`[data-figure="${name}"]`).getAttribute('data-value'));

async function centreOf(page: Page, id: string) {
  const box = await handle(page, id).boundingBox();
  if (!box) throw new Error(`${id} is not on the screen`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** Leaves the button down. */
async function pull(page: Page, id: string, right: number, down: number) {
  const { x, y } = await centreOf(page, id);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 4 });
}

async function expectLossOf(page: Page, design: typeof START) {
  const { lossDb } = worstLoss(await loader.solution(design));
  await expect.poll(() => figure(page, 'loss'), PATIENCE).toBeCloseTo(lossDb, 6);
  return lossDb;
}

describe.skipIf(!chromiumPath)('the scene', { timeout: 60000 }, () => {
  const app = useApp();

  it('moves a bar with its drivers in place, drags a subwoofer, and marks overlaps', async () => {
    const ways = [0.6, 0.07].map((spacing) => ({ spacing, driver: { diameter: 0.08 } }));
    const bass = { mode: 'subwoofer', azimuth: 60, distance: 0.8 };
    const bar = makeDesign({
      mount: { type: 'bar', distance: 0.7 },
      ways,
      crossovers: [{ frequency: 2000 }],
      bass,
    });
    const page = await app.open(`#d=${encodeDesign(bar)}`);
    await handle(page, 'way-0-left').press('ArrowUp');
    await expect.poll(() => labelOf(page, 'way-0-left')).toContain('60 cm apart · 75 cm away');
    expect(await page.locator('osd-scene .clash').count()).toBe(2);
    await pull(page, 'subwoofer', 0, 30);
    await page.mouse.up();
    await expect.poll(() => designOf(page).bass?.['azimuth']).toBeGreaterThan(63);
  });

  it('stands a continuous pair at the cursor’s frequency, and maps its sweet spot', async () => {
    const head = { model: 'free-field', spanCorrection: false };
    const page = await app.open(`#d=${encodeDesign(makeDesign({ head, continuous: { n: 1 } }))}`);
    // 2·asin(343 / (4 × 0.13 × 1500))
    await expect.poll(() => labelOf(page, 'track-left'), PATIENCE).toContain('1.5 kHz · 52.2°');
    await pull(page, 'track-left', 30, 0);
    await page.mouse.up();
    const cursor = page.locator('osd-span-map').getByRole('slider', { name: 'Frequency cursor' });
    expect(Number(await cursor.getAttribute('aria-valuenow'))).toBeGreaterThan(1600);
    await button(page, 'Sweet spot').click();
    await page.locator('osd-scene .caption', { hasText: /15 dB, [\d.]+ cm wide/ }).waitFor();
  });

  it('brings the fields, the figures and the map along while the pointer is still down', async () => {
    const page = await app.open(LINK);
    const before = await expectLossOf(page, START);
    await pull(page, 'way-1-left', -50, 5);
    const span = async () => Number(await page.getByLabel('Mid span (°)').inputValue());
    await expect.poll(span, PATIENCE).toBeGreaterThan(45);
    const shown = async () =>
      Number(/Mid ([\d.]+)°/.exec(await page.locator('osd-span-map .legend').innerText())?.[1]);
    await expect.poll(shown, PATIENCE).toBeGreaterThan(45);
    await expect
      .poll(async () => Math.abs((await figure(page, 'loss')) - before), PATIENCE)
      .toBeGreaterThan(0.5);
    await page.mouse.up();
  });

  it('drags a pair to the library’s loss, as one undo step', async () => {
    const page = await app.open(LINK);
    const before = await expectLossOf(page, START);
    const twin = await centreOf(page, 'way-1-right');
    await pull(page, 'way-1-left', -50, 5);
    expect(await page.locator('osd-scene .readout').innerText()).toMatch(
      /Mid left [\d.]+° · [\d.]+ cm apart/,
    );
    await page.mouse.up();
    await expect.poll(() => designOf(page).ways?.[1].span).toBeGreaterThan(45);
    expect((await centreOf(page, 'way-1-right')).x).toBeGreaterThan(twin.x + 30);
    expect(Math.abs((await expectLossOf(page, designOf(page))) - before)).toBeGreaterThan(0.5);

    await page.keyboard.press('Control+z');
    await expectLossOf(page, START);
    await expect.poll(() => designOf(page)).toEqual(START);
  });

  it('cancels with Esc, moves finely with Shift, and changes distance with Alt', async () => {
    const page = await app.open(LINK);
    const span = async () => Number(/([\d.]+)°/.exec((await labelOf(page, 'way-1-left')) ?? '')?.[1]);
    await pull(page, 'way-1-left', -40, 0);
    const coarse = (await span()) - 30;
    await page.keyboard.press('Escape');
    await page.mouse.move(500, 400);
    await page.mouse.up();
    expect(await span()).toBe(30);
    expect(await page.getByRole('button', { name: 'Undo' }).isDisabled()).toBe(true);

    await page.keyboard.down('Shift');
    await pull(page, 'way-1-left', -40, 0);
    await page.mouse.up();
    await page.keyboard.up('Shift');
    expect(((await span()) - 30) / coarse).toBeCloseTo(0.2, 1);

    await page.keyboard.down('Alt');
    await pull(page, 'way-0-left', 30, 15);
    await page.mouse.up();
    await expect.poll(() => designOf(page).ways?.[0].distance).toBeLessThan(1.3);
    expect(designOf(page).ways?.[0].span).toBe(120);
  });

  it('shows the null at the far ear, and loses it when the head is moved or turned', async () => {
    const page = await app.open(LINK);
    const farEar = () => page.locator('[data-ear="1"]').innerText();
    await button(page, 'Close-up').click();
    await expect.poll(farEar, PATIENCE).toContain('under −60 dB');
    await pull(page, 'head', -80, 0);
    await page.mouse.up();
    expect(await labelOf(page, 'head')).toMatch(/[\d.]+ cm left/);
    await expect.poll(farEar, PATIENCE).not.toContain('under');
    await expect.poll(() => figure(page, 'separation'), PATIENCE).toBeLessThan(20);
    await pull(page, 'head-turn', 60, 0);
    await page.mouse.up();
    expect(await labelOf(page, 'head-turn')).toMatch(/[\d.]+° right/);
    await button(page, 'Reset').click();
    await expect.poll(farEar, PATIENCE).toContain('under −60 dB');
  });

  it('works by keyboard, and adds and removes pairs', async () => {
    const page = await app.open(LINK);
    await handle(page, 'way-2-right').press('ArrowRight');
    await handle(page, 'way-2-right').press('ArrowUp');
    await expect.poll(() => designOf(page).ways?.[2]).toMatchObject({ span: 10.5, distance: 1.45 });
    await button(page, 'Remove pair').press('Enter');
    await expect.poll(() => designOf(page).ways?.map(({ span }) => span)).toEqual([120, 30]);
    await button(page, 'Add pair').press('Enter');
    await expect.poll(() => designOf(page).ways).toHaveLength(3);
  });

  it('passes axe-core', async () => {
    const page = await app.open(LINK);
    await handle(page, 'way-1-left').focus();
    await page.evaluate(axe.source);
    const { violations } = await page
      .locator('osd-scene')
      .evaluate((scene) => (window as unknown as { axe: typeof axe }).axe.run(scene));
    expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
  });

  it('follows a finger', async () => {
    const page = await app.open(LINK, { viewport: { width: 390, height: 844 }, hasTouch: true });
    await handle(page, 'way-0-left').scrollIntoViewIfNeeded();
    const { x, y } = await centreOf(page, 'way-0-left');
    const screen = await page.context().newCDPSession(page);
    await screen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
    await screen.send('Input.dispatchTouchEvent', {
      type: 'touchMove',
      touchPoints: [{ x: x - 5, y: y + 30 }],
    });
    await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect.poll(() => designOf(page).ways?.[0].span).toBeGreaterThan(130);
  });

  it('draws only while waves move, and they stand still under reduced motion', async () => {
    const page = await app.open(LINK);
    await page.locator('osd-scene [aria-label*="Left ear"][aria-busy="false"]').waitFor();
    const drawsInTenFrames = () =>
      page.evaluate(async () => {
        const gl = WebGL2RenderingContext.prototype;
        const { clear } = gl;
        let draws = 0;
        gl.clear = function (mask) {
          draws++;
          clear.call(this, mask);
        };
        for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
        gl.clear = clear;
        return draws;
      });
    await expect.poll(drawsInTenFrames, PATIENCE).toBe(0);
    await button(page, 'Waves').click();
    expect(await drawsInTenFrames()).toBeGreaterThan(5);
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await expect.poll(drawsInTenFrames, PATIENCE).toBe(0);
  });
});

describe.skipIf(!chromiumPath)('the scene without WebGL', { timeout: 60000 }, () => {
  const app = useApp({ args: ['--disable-3d-apis'] });

  it('says so, and the rest of the page works', async () => {
    const page = await app.open(LINK);
    await page.getByText('The 3D view needs WebGL').waitFor();
    await button(page, 'Remove pair').click();
    await expect.poll(() => designOf(page).ways).toHaveLength(2);
    await expectLossOf(page, designOf(page));
  });
});
