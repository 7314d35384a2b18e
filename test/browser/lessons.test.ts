import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { pairDesign, rivalDesign } from '../../src/studies/lessons/lesson-designs.ts';
import { decodeDesign } from '../../src/app/state/links.ts';
import { analyse, discretise, plant } from '../../src/index.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { closedFormSnrDb, OSD_SPANS } from '../support/converter-noise.ts';

const button = (page: Page, name: string) =>
  page.locator('osd-learn-view').getByRole('button', { name, exact: true });
const press = (page: Page, name: string) => button(page, name).click();
const slide = (page: Page, name: string, value: number) =>
  page.getByRole('slider', { name, exact: true }).fill(String(value));

/** The numbers of one figure, once they are those of the controls as they stand. */
async function read(page: Page, label: string) {
  await page.locator('.experiment[aria-busy=false] > .readings').waitFor();
  const texts = await page.locator(`osd-figure[label="${label}"] b`).allTextContents();
  return texts.map((text) => parseFloat(text.replace('−', '-')));
}

async function expectFigure(page: Page, label: string, expected: number[], within = 0.051) {
  const shown = await read(page, label);
  expect(shown).toHaveLength(expected.length);
  shown.forEach((value, i) =>
    expect(Math.abs(value - expected[i]), `${label}: ${value}`).toBeLessThan(within),
  );
}

const lossAt = async (design: Parameters<typeof analyse>[0], frequency: number) =>
  (await analyse(design, { frequencies: [frequency] })).curves.lossDb[0];

/** The level of an impulse response at one frequency. */
function levelDb(taps: Float32Array, cyclesPerSample: number) {
  const [re, im] = [Math.cos, Math.sin].map((wave) =>
    taps.reduce((sum, x, i) => sum + x * wave(2 * Math.PI * cyclesPerSample * i), 0),
  );
  return 20 * Math.log10(Math.hypot(re, im));
}

/** Plays a sound, and gives the level in dB of each channel that the page started. */
async function hear(page: Page, name: string) {
  const started = page.evaluate(
    () =>
      new Promise<number[]>((resolve) => {
        const { start } = AudioBufferSourceNode.prototype;
        AudioBufferSourceNode.prototype.start = function (...when) {
          AudioBufferSourceNode.prototype.start = start;
          start.apply(this, when);
          const channels = [0, 1].map((ear) => this.buffer?.getChannelData(ear) ?? new Float32Array(1));
          resolve(channels.map((x) => 10 * Math.log10(x.reduce((sum, v) => sum + v * v, 1e-20) / x.length)));
        };
      }),
  );
  await press(page, name);
  const levels = await started;
  expect(await button(page, name).getAttribute('aria-pressed')).toBe('true');
  return levels;
}

describe.skipIf(!chromiumPath)('the lessons', () => {
  const app = useApp();

  async function begin(lesson: number, answer: string, verdict = 'Right.') {
    const page = await app.open(`#view=learn&lesson=${lesson}`, { viewport: { width: 1000, height: 700 } });
    const why = page.locator('osd-lesson-question > p').first();
    await why.waitFor({ state: 'attached' });
    expect(await why.isVisible()).toBe(false);
    await press(page, answer);
    await page.locator('.verdict').getByText(verdict).waitFor();
    expect(await why.isVisible()).toBe(true);
    return page;
  }

  /** Checks the page with axe, and gives the design that "Open this in Design" puts in the address. */
  async function finish(page: Page) {
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run());
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    // The Design view's 3D scene is slow to start, and has its own tests.
    await page.route('**/design-view*', (route) =>
      route.fulfill({ contentType: 'text/javascript', body: '' }),
    );
    await press(page, 'Open this in Design');
    const fields = new URLSearchParams(await page.evaluate(() => location.hash.slice(1)));
    expect(fields.has('view')).toBe(false);
    return decodeDesign(fields.get('d') ?? '');
  }

  it('1: shows and plays crosstalk', async () => {
    const page = await begin(1, 'Almost nothing', 'Not quite.');
    await slide(page, 'Span', 90);
    await slide(page, 'Frequency', 12);
    const { responses, sampleRate } = await plant(pairDesign(90, 'sphere'));
    const [near, far] = responses.map(([taps]) => levelDb(taps, 2000 / sampleRate));
    await expectFigure(page, 'Separation', [near - far]);
    const [left, right] = await hear(page, 'On loudspeakers');
    expect(left - right).toBeGreaterThan(1);
    expect(left - right).toBeLessThan(12);
    expect(await finish(page)).toEqual(pairDesign(90, 'sphere'));
  });

  it('2: cancels at the right ear', async () => {
    const page = await begin(2, 'Much louder');
    const { curves } = await analyse(pairDesign(60), { frequencies: [250] });
    // One input draws equally on the two singular values: left² + right² = (σ₁² + σ₂²)/2.
    const largest = 10 ** (curves.lossDb[0] / 20);
    const outputs = [...(await read(page, 'Left loudspeaker')), ...(await read(page, 'Right loudspeaker'))];
    expect(Math.hypot(...outputs)).toBeCloseTo(
      Math.hypot(largest, largest / curves.condition[0]) / Math.SQRT2,
      1,
    );
    await page.getByRole('img', { name: /^Right ear.*add up to 0\.00/ }).waitFor();
    const [left, right] = await hear(page, 'Cancelled');
    expect(left - right).toBeGreaterThan(40);
    await press(page, 'Off');
    await expectFigure(page, 'Right loudspeaker', [0]);
    expect(await finish(page)).toEqual(pairDesign(60));
  });

  it('3: measures the noise that the closed form gives', async () => {
    const page = await begin(3, 'It stays, and the tone sinks towards it');
    const osd = discretise({ ways: 3, nu: 0.7, crossover: 'brick-wall' });
    await press(page, '150 Hz');
    for (const bits of [16, 12, 8]) {
      await press(page, `${bits} bits`);
      await expectFigure(
        page,
        'Signal to noise',
        [[60], OSD_SPANS].map((spans) => closedFormSnrDb(spans, 150, bits)),
        1,
      );
    }
    await expectFigure(page, 'Dynamic range loss', [
      await lossAt(pairDesign(60), 150),
      await lossAt(osd, 150),
    ]);
    const shown = await read(page, 'Tone at the ear');
    const [[quiet], [loud]] = [await hear(page, 'Stereo'), await hear(page, 'OSD')];
    expect(Math.abs(loud - quiet - (shown[1] - shown[0]))).toBeLessThan(0.2);
    expect(await finish(page)).toEqual(osd);
  });

  it('4: finds the valley', async () => {
    const page = await begin(4, 'Closer together');
    await slide(page, 'Frequency', 12);
    await expectFigure(page, 'Dynamic range loss', [await lossAt(pairDesign(60), 2000)]);
    const [loss] = await read(page, 'Dynamic range loss');
    await page.locator('osd-valley-map .place', { hasText: `: ${loss.toFixed(1)} dB` }).waitFor();
    const [[ridge], [valley]] = [await hear(page, 'This span'), await hear(page, 'The best span')];
    expect(valley - ridge).toBeGreaterThan(10);
    const span = Math.round((await read(page, 'Best span'))[0]);
    await slide(page, 'Span', span);
    await expectFigure(page, 'Quarter waves, n', [1]);
    await expectFigure(page, 'Dynamic range loss', [await lossAt(pairDesign(span), 2000)]);
    await page.locator('osd-valley-map osd-plot').waitFor();
    expect(await finish(page)).toEqual(pairDesign(span));
  });

  it('5: steps through the paper’s three designs', async () => {
    const page = await begin(5, 'Cancellation down to lower notes');
    for (const [name, ways, nu] of [
      ['1 way', 1, 0.998],
      ['2 ways', 2, 0.92],
      ['3 ways', 3, 0.7],
    ] as const) {
      await press(page, name);
      await slide(page, 'Reach, ν', nu);
      const design = discretise({ ways, nu, crossover: 'brick-wall' });
      await expectFigure(page, 'Dynamic range loss', [(await analyse(design)).lossDb]);
      await expectFigure(page, 'Lowest note', [design.band[0]], 0.51);
    }
    const [left, right] = await hear(page, 'These steps');
    expect(left - right).toBeGreaterThan(30);
    expect((await finish(page)).ways).toHaveLength(3);
  });

  it('6: moves the head, changes it, and enters a room', async () => {
    const page = await begin(6, 'The array of four');
    await slide(page, 'Head moved', 4);
    const listening = { offset: [0, 0.04, 0], people: true } as const;
    const results = await Promise.all(
      (['stereo', 'osd', 'array'] as const).map((rival) => analyse(rivalDesign(rival, false), listening)),
    );
    await expectFigure(
      page,
      'Separation, typical person',
      results.map(({ people }) => people.separationDb.p50),
    );
    await expectFigure(
      page,
      'Dynamic range loss',
      results.map(({ lossDb }) => lossDb),
    );
    const [left, right] = await hear(page, '3-way OSD');
    expect(left - right).toBeGreaterThan(3);
    await press(page, 'The dummy head');
    await press(page, 'A small room');
    const [stereo, osd, array] = await read(page, 'Dynamic range loss');
    expect(array).toBeLessThan(Math.min(stereo, osd) - 10);
    expect(await finish(page)).toEqual(rivalDesign('array', true));
  });

  it('goes from lesson to lesson and on to the gallery, keeping the address in step', async () => {
    const page = await app.open('#view=learn&lesson=nonsense');
    await page.getByRole('link', { name: 'Next: Cancelling it' }).click();
    await expect.poll(() => page.url()).toContain('#view=learn&lesson=2');
    await page.evaluate(() => (location.hash = 'view=learn&lesson=gallery'));
    await page.locator('osd-gallery:defined').waitFor({ state: 'attached' });
  });

  it('shows every reading on a projector', async () => {
    const page = await app.open('#view=learn&projector=1', { viewport: { width: 1280, height: 800 } });
    for (let lesson = 1; lesson <= 7; lesson++) {
      await page.getByRole('link', { name: new RegExp(`^${lesson}`) }).click();
      const { y, height } = await page.locator('.experiment[aria-busy=false]:has(> .readings)').boundingBox();
      expect(y + height, `lesson ${lesson}`).toBeLessThan(800);
    }
  });
});
