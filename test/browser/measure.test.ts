import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { afterAll, describe, expect, it } from 'vitest';
import { meanSeparationDb } from '../../src/judge/separation.ts';
import { encodeDesign } from '../../src/app/state/links.ts';
import { TEST_ROOM } from '../../src/design/array-presets.ts';
import type { Design } from '../../src/design/schema.ts';
import { writeWav } from '../../src/formats/wav.ts';
import { analyse, plant } from '../../src/index.ts';
import { sweep, virtualRecording } from '../../src/library/measure.ts';
import { logAxis } from '../../src/numeric/axis.ts';
import { drive } from '../../src/solve/drive.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { unfold } from '../support/gestures.ts';
import { design, loaderOf } from '../support/designs.ts';
import { earlySeparationOfFiles } from '../support/early-separation.ts';

const ON_KEMAR = { head: { model: 'kemar' }, band: [300, 12000] };
const pair = design([60], [], ON_KEMAR);
const SECONDS = 0.5;

const address = (shown: Design) => `#view=measure&d=${encodeDesign(shown)}`;
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const press = (page: Page, name: string) => button(page, name).click();
const figure = async (page: Page, name: string) =>
  Number(await page.locator(`[data-figure="${name}"][data-value]`).getAttribute('data-value'));

async function type(page: Page, label: string, value: number) {
  const field = page.getByLabel(label);
  await field.fill(String(value));
  await field.press('Enter');
}

async function downloaded(page: Page, ask: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent('download'), ask()]);
  return readFileSync(await download.path());
}

/** The separation at the true ears, of filters solved from the plant that the page downloads. */
async function solvedSeparationDb(page: Page, truth: Design) {
  const loader = loaderOf({ 'plant.wav': await downloaded(page, () => press(page, 'Download the plant')) });
  const real = await loader.solution(truth);
  const solved = await loader.solution({ ...truth, head: { model: 'measured', file: 'plant.wav' } });
  return meanSeparationDb(real, real.seat, drive(solved, logAxis(...truth.band, 400)));
}

describe.skipIf(!chromiumPath)('the Measure view', { timeout: 60_000 }, async () => {
  const folder = mkdtempSync(join(tmpdir(), 'osd-measure-'));
  const heard = join(folder, 'ears.wav');
  // The fake microphone starts when it is opened, a little before the page plays.
  const recording = await virtualRecording(pair, await sweep(pair, { seconds: SECONDS }), { latencyMs: 600 });
  writeFileSync(heard, writeWav(recording));
  afterAll(() => rmSync(folder, { recursive: true }));
  const app = useApp({
    args: [
      '--use-fake-device-for-media-stream',
      '--use-fake-ui-for-media-stream',
      `--use-file-for-fake-audio-capture=${heard}%noloop`,
    ],
  });

  it('measures on the virtual rig, and judges and solves with the plant', async () => {
    const twoWay = design([60, 12], [2000], ON_KEMAR);
    const page = await app.open(address(twoWay), { viewport: { width: 800, height: 600 } });
    await type(page, 'Sweep length (s)', SECONDS);
    await press(page, 'Measure on the rig');
    await page.getByText('No faults found.').waitFor();
    // The rig's 137 ms, the travel over 1.4 m, and the simulation's own lead.
    expect(Math.abs((await figure(page, 'latency')) - 145)).toBeLessThan(3);
    const before = await figure(page, 'separation');
    const truth = design([60, 12], [2000], { ...ON_KEMAR, room: { ...TEST_ROOM, invert: false } });
    const real = await analyse(truth);
    expect(Math.abs(before - real.earlySeparationDb)).toBeLessThan(1);
    expect(await solvedSeparationDb(page, truth)).toBeGreaterThan(20);
    await page.evaluate(axe.source);
    expect(await page.evaluate('axe.run().then(({ violations }) => violations.map(({ id }) => id))')).toEqual(
      [],
    );

    await press(page, 'Judge the design on it');
    await press(page, 'Design');
    await unfold(page, 'listener');
    await page.getByText('so it cannot be moved.').waitFor();
    expect(await page.getByLabel('Turn left (°)').isDisabled()).toBe(true);
  });

  it('ends a first visit with written filters that hold on a fresh measurement', async () => {
    const page = await app.open('#view=measure', { viewport: { width: 800, height: 600 } });
    await press(page, 'Measure on the rig');
    const before = await figure(page, 'separation');
    const first = await downloaded(page, () => press(page, 'Download the plant'));
    await press(page, 'Solve new filters from it');
    await page.getByText('so this is a fair figure').waitFor();
    const shown = await figure(page, 'separation');
    expect(shown).toBeGreaterThan(Math.max(15, before + 3));
    expect(await page.getByRole('list', { name: 'Warnings about the filters' }).count()).toBe(0);

    await page.reload();
    expect(await figure(page, 'separation')).toBeCloseTo(shown, 3);
    const second = await downloaded(page, () => press(page, 'Download the plant'));
    expect(second.equals(first)).toBe(false);
    const saved = await downloaded(page, async () => {
      await press(page, 'Export');
      await page.getByRole('menuitem', { name: 'Filters as WAV' }).click();
    });
    expect(Math.abs(shown - earlySeparationOfFiles(saved, second, [200, 16000]))).toBeLessThan(1);
  }, 180_000);

  it('will not use a measurement of another layout', async () => {
    const page = await app.open(address(pair));
    await type(page, 'Sweep length (s)', SECONDS);
    await page.getByRole('combobox', { name: 'Room' }).selectOption('none');
    await press(page, 'Measure on the rig');
    await page.getByText('No faults found.').waitFor();
    await page.evaluate((hash) => (location.hash = hash), address(design([40], [], ON_KEMAR)));
    await page.getByText(/belongs to another layout: Full range left has moved by 24/).waitFor();
    expect(await button(page, 'Solve new filters from it').isDisabled()).toBe(true);
  });

  it('names a fault that is put in, and imports impulse responses', async () => {
    const page = await app.open(address(pair));
    await type(page, 'Sweep length (s)', SECONDS);
    await page.getByRole('combobox', { name: 'Room' }).selectOption('none');
    await page.getByRole('combobox', { name: 'Put in a fault' }).selectOption('swapped-microphones');
    await press(page, 'Measure on the rig');
    expect(await page.getByRole('list', { name: 'Faults' }).innerText()).toMatch(/microphones are swapped/);
    expect(await button(page, 'Solve new filters from it').isDisabled()).toBe(true);
    expect(await page.locator('[data-figure=separation]').count()).toBe(0);

    const { sampleRate, responses } = await plant(pair);
    const files = [1, 0].map((m) => ({
      name: `${m + 9}.wav`,
      mimeType: 'audio/wav',
      buffer: Buffer.from(writeWav({ sampleRate, channels: responses.map((ear) => ear[m]) })),
    }));
    const choose = async (chosen: typeof files) => {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Choose files…')]);
      await chooser.setFiles(chosen);
    };
    await press(page, 'Import files');
    await choose([files[0]]);
    await page.getByText('10.wav: it holds 1 loudspeakers, but the design has 2.').waitFor();
    await choose(files);
    await page.getByText('Read from 9.wav, 10.wav.').waitFor();
    await expect.poll(() => figure(page, 'separation'), { timeout: 10_000 }).toBeGreaterThan(29);
  });

  it('records the microphones while it plays, and stops on Esc', async () => {
    const page = await app.open(address(pair), { viewport: { width: 800, height: 600 } });
    await press(page, 'Microphones');
    await type(page, 'Sweep length (s)', SECONDS);
    expect(await button(page, 'Play and record').isDisabled()).toBe(true);
    await press(page, 'Confirm the map');
    await press(page, 'Play and record');
    await page.getByText(/Recorded at/).waitFor();
    expect(await page.locator('osd-result-step [role=status]').first().innerText()).toMatch(
      /No faults found/,
    );
    expect(await solvedSeparationDb(page, pair)).toBeGreaterThan(20);

    await press(page, 'Play and record');
    const meter = page.getByRole('meter', { name: 'Left microphone' });
    await expect
      .poll(async () => Number(await meter.getAttribute('aria-valuenow')), { timeout: 10_000 })
      .toBeGreaterThan(-30);
    await page.keyboard.press('Escape');
    await page.getByText('Stopped before the end').waitFor();
    expect(await meter.getAttribute('aria-valuenow')).toBe('-80');
    expect(await button(page, 'Download the plant').isEnabled()).toBe(true);
  });
});
