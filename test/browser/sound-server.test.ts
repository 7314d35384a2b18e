import type { Page } from 'playwright-core';
import { describe, expect, it, vi } from 'vitest';
import { writeWav } from '../../src/formats/wav.ts';
import { finish } from '../../src/numeric/task.ts';
import { standaloneFilters } from '../../src/realise/filters.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { db, design, loaderOf } from '../support/designs.ts';
import { openDesign, press, status } from '../support/listening.ts';
import { hasSoundServer, useSoundServer } from '../support/sound-server.ts';

const RATE = 48000;
const POSITIONS = 'front-left front-right front-center lfe rear-left rear-right side-left side-right'.split(
  ' ',
);
const DESIGN = design([160, 60, 20, 8], [500, 1500, 4500], { band: [300, 16000] });
const NAMES = ['Low', 'Low mid', 'High mid', 'High'].flatMap((way) => [`${way} left`, `${way} right`]);
/** Each driver's channel. None is on its own number, and a tweeter is on the LFE position. */
const MAP = [5, 7, 0, 6, 1, 2, 3, 4];
/** For each input, a tone in every way. All have whole periods in a window. */
const TONES = [
  [300, 900, 2700, 9000],
  [400, 1100, 3100, 14000],
];
const WINDOW = 2400;
const AMPLITUDE = 0.2;
const PATIENCE = { timeout: 30_000, interval: 200 };

function gainAt(signal: Float32Array, hz: number) {
  let [re, im] = [0, 0];
  signal.forEach((x, i) => {
    re += x * Math.cos((2 * Math.PI * hz * i) / RATE);
    im += x * Math.sin((2 * Math.PI * hz * i) / RATE);
  });
  return Math.hypot(re, im);
}
const energy = (signal: Float32Array) => signal.reduce((sum, x) => sum + x * x, 0);

describe.skipIf(!chromiumPath || !hasSoundServer)('playback on PulseAudio', () => {
  const server = useSoundServer(POSITIONS, RATE);
  const app = useApp({ audible: true, env: server.env });

  async function openRig() {
    const page = await app.open('#view=listen');
    await expect
      .poll(() => page.locator('osd-output-card header span').textContent())
      .toBe('8 channels at 48 kHz');
    await openDesign(page, DESIGN);
    await press(page, 'Loudspeakers');
    await page.getByText('from 4.5 kHz').first().waitFor();
    return page;
  }
  const outputOf = (page: Page, name: string) => page.getByLabel(`Output for ${name}`);

  it('puts each driver on its mapped channel, unmixed, with treble intact on the LFE position', async () => {
    const latest = server.record();
    const page = await openRig();
    for (const [m, name] of NAMES.entries()) await outputOf(page, name).selectOption({ index: MAP[m] });
    await press(page, 'Confirm the map');
    const channels = TONES.map((tones) =>
      Float32Array.from({ length: RATE }, (_, i) =>
        tones.reduce((sum, hz) => sum + AMPLITUDE * Math.sin((2 * Math.PI * hz * i) / RATE), 0),
      ),
    );
    const buffer = Buffer.from(writeWav({ sampleRate: RATE, channels }));
    await page.getByLabel('Audio file').setInputFiles({ name: 'tones.wav', mimeType: 'audio/wav', buffer });
    await press(page, 'Binaural');
    await press(page, 'Play');

    const bank = finish(standaloneFilters(await loaderOf().solution(DESIGN)));
    const level = (0.1 * AMPLITUDE) / bank.gain;
    const wanted = bank.responses.map((row) =>
      TONES.flatMap((tones, n) => tones.map((hz) => level * gainAt(row[n], hz))),
    );
    // A busy machine drops buffers, so this waits for one window without a gap. No window could hide mixing or a filter.
    const hears = (trims: number[]) =>
      vi.waitFor(() => {
        const recorded = latest(WINDOW);
        const errorsDb = wanted.map((tones, m) => {
          const errors = TONES.flat().map((hz, t) =>
            Math.abs((2 * gainAt(recorded[MAP[m]], hz)) / WINDOW - trims[m] * tones[t]),
          );
          return db(Math.max(...errors) / Math.max(...tones));
        });
        expect(Math.max(...errorsDb), `errors in dB: ${errorsDb.map(Math.round)}`).toBeLessThan(-80);
      }, PATIENCE);
    await hears([1, 1, 1, 1, 1, 1, 1, 1]);

    await page.getByLabel('Trim High left').fill('-20');
    await page.keyboard.press('Enter');
    await page.getByLabel('Mute Low right').check();
    await hears([1, 0, 1, 1, 1, 1, 0.1, 1]);
    await page.getByLabel('Solo High left').check();
    await hears([0, 0, 0, 0, 0, 0, 0.1, 0]);
    await page.keyboard.press('Escape');
    await expect.poll(() => status(page)).toBe('Silent');
    await hears([0, 0, 0, 0, 0, 0, 0, 0]);

    await page.reload();
    await openDesign(page, DESIGN);
    await press(page, 'Loudspeakers');
    await page.getByText('from 4.5 kHz').first().waitFor();
    await press(page, 'Confirm the map');
    expect(await outputOf(page, 'High left').inputValue()).toBe('Output 4');
    expect(await page.getByLabel('Trim High left').inputValue()).toBe('-20');
  }, 120_000);

  it('finds crossed cables with the channel check', async () => {
    const latest = server.record();
    const page = await openRig();
    const card = page.locator('osd-channel-check');
    const soundsOnly = (channel: number) =>
      vi.waitFor(
        async () => {
          const energies = latest(RATE / 4).map(energy);
          // Outputs share a single-precision FFT in pairs, which leaves rounding noise over 100 dB down.
          const sounding = energies.flatMap((e, c) => (e > 1e-10 * Math.max(...energies) ? [c] : []));
          if (sounding.length === 0 && (await status(page)) === 'Silent') await press(page, 'Play again');
          expect(sounding).toEqual([channel]);
        },
        { ...PATIENCE, interval: 1000 },
      );
    await press(page, 'Check the channels');
    await card.getByText('High left on output 7').waitFor();
    await soundsOnly(6);
    await press(page, 'Wrong driver, or none');
    await press(page, 'Low left');
    await card.getByText('High left on output 1').waitFor();
    await soundsOnly(0);
    await press(page, 'Correct driver');
    await press(page, 'Wrong driver, or none');
    await card.getByRole('button', { name: 'Output 2' }).waitFor();
    expect(await card.getByRole('button', { name: 'Output 1' }).count()).toBe(0);
    await press(page, 'Play again');
    for (let left = 7; left > 0; left--) await press(page, 'Correct driver');
    await page.getByText('Confirmed.').waitFor();
    expect(await outputOf(page, 'Low left').inputValue()).toBe('Output 7');
    expect(await outputOf(page, 'High left').inputValue()).toBe('Output 1');
  }, 120_000);
});
