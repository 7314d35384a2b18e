import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, describe, expect, it } from 'vitest';
import { readWav, writeWav } from '../../src/formats/wav.ts';
import { seededRandom } from '../../src/numeric/random.ts';
import { toDb } from '../../src/numeric/scalar.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { CLI } from '../support/cli.ts';
import { openDesign, press, status } from '../support/listening.ts';
import { ROOT } from '../support/outside.ts';
import { noise } from '../support/stream.ts';
import { maskedWav } from '../support/wav-files.ts';

const RATE = 48000;
const FRAMES = 36000;
/** The limiter looks one block ahead. */
const LOOK_AHEAD = 128;
const DESIGN = {
  format: 'osd-design',
  version: 1,
  ways: [{ span: 120 }, { span: 30 }, { span: 10 }],
  crossovers: [800, 3500].map((frequency) => ({ frequency, type: 'LR4' })),
  band: [300, 12000],
};

/** Stands a six-channel OfflineAudioContext in for the sound card. Runs in the page. */
const OFFLINE_DEVICE = `
  window.AudioContext = function () {
    const context = (window.offline = new OfflineAudioContext(6, ${FRAMES}, ${RATE}));
    context.resume = context.suspend = async () => {};
    return context;
  };`;

const level = async (page: Page, name: string) =>
  Number(await page.getByRole('meter', { name }).getAttribute('aria-valuenow'));

describe.skipIf(!chromiumPath)('listening', () => {
  const app = useApp({ args: ['--use-fake-device-for-media-stream'] });
  const folder = mkdtempSync(join(tmpdir(), 'osd-audio-'));
  const path = (name: string) => join(folder, name);
  afterAll(() => rmSync(folder, { recursive: true }));

  // Silence at the start lets the fade-in pass, and at the end the filters' tail.
  const channels = [1, 2].map((seed) =>
    noise(FRAMES, seededRandom(seed), 0.3)
      .fill(0, 0, 6000)
      .fill(0, FRAMES - 6000),
  );
  writeFileSync(path('in.wav'), writeWav({ sampleRate: RATE, channels }));
  writeFileSync(path('design.json'), JSON.stringify(DESIGN));

  async function openOnSixChannels() {
    const page = await app.open('#view=listen');
    await page.addInitScript(OFFLINE_DEVICE);
    await page.reload();
    await openDesign(page, DESIGN);
    await press(page, 'Loudspeakers');
    await page.getByText('from 3.5 kHz').first().waitFor();
    await page.getByLabel('Audio file').setInputFiles(path('in.wav'));
    await press(page, 'Binaural');
    await page.getByRole('slider', { name: 'Volume' }).fill('0');
    return page;
  }

  async function render(page: Page): Promise<number[][]> {
    await press(page, 'Confirm the map');
    await press(page, 'Play');
    await expect.poll(() => status(page)).toMatch(/Playing/);
    const json = await page.evaluate(async () => {
      const buffer = await window.offline.startRendering();
      return JSON.stringify([0, 1, 2, 3, 4, 5].map((channel) => [...buffer.getChannelData(channel)]));
    });
    return JSON.parse(json);
  }

  const peak = (signal) => signal.reduce((most, x) => Math.max(most, Math.abs(x)), 0);

  it('plays what `osd render` writes, on the outputs that the map names', async () => {
    const cli = join(ROOT, 'dist/cli/osd.js');
    execFileSync(process.execPath, [cli, 'render', 'design.json', 'in.wav', '-o', 'out.wav'], {
      cwd: folder,
      stdio: 'pipe',
    });
    const written = readWav(readFileSync(path('out.wav'))).channels;
    const page = await openOnSixChannels();
    await page.getByLabel('Output for Low left').selectOption('Output 6');
    await page.locator('osd-map-card').getByText('Low left and High right are both on output 6.').waitFor();
    await page.getByLabel('Output for High right').selectOption('Output 1');
    const played = await render(page);
    [5, 1, 2, 3, 4, 0].forEach((channel, m) => {
      const error = played[channel].slice(LOOK_AHEAD).map((x, i) => x - written[m][i]);
      expect(peak(written[m])).toBeGreaterThan(0.001);
      expect(toDb(peak(error) / peak(written[m]))).toBeLessThan(-100);
    });
    await page.getByText('Headroom holds the volume').waitFor();

    await press(page, 'Headphones');
    await page
      .locator('osd-output-card')
      .getByText('output 1 of this device is mapped to High right')
      .waitFor();
  });

  it('keeps bass from the tweeters in plain stereo, and stops when the ways change', async () => {
    const bass = Float32Array.from(
      { length: FRAMES },
      (_, i) => 0.5 * Math.sin((2 * Math.PI * 100 * i) / RATE),
    );
    writeFileSync(path('bass.wav'), writeWav({ sampleRate: RATE, channels: [bass] }));
    const page = await openOnSixChannels();
    await page.getByLabel('Audio file').setInputFiles(path('bass.wav'));
    await page.getByText('bass.wav').waitFor();
    await press(page, 'B: plain stereo');
    const [woofer, , , , tweeter] = (await render(page)).map((signal) => peak(signal.slice(8000)));
    // LR4 at 3500 Hz is 124 dB down at 100 Hz; a filter of finite length leaks more than that.
    expect(toDb(tweeter / woofer)).toBeLessThan(-80);

    await openDesign(page, { ...DESIGN, ways: DESIGN.ways.slice(1), crossovers: DESIGN.crossovers.slice(1) });
    await expect.poll(() => status(page)).toBe('Silent');
    await page.getByRole('button', { name: 'Confirm the map' }).waitFor();
  });

  it('shows wiring only for loudspeakers, and predicts the side that plays', async () => {
    const page = await app.open('#view=listen');
    await openDesign(page, { format: 'osd-design', version: 1, ways: [{ span: 20 }] });
    const wiring = page.locator('osd-map-card, osd-channel-check, osd-trims-card');
    const predicted = async () => parseFloat(await page.locator('osd-seat-card strong').innerText());
    // In the free field only the longer path weakens the far ear, whose half spacing the span correction widens.
    const shadowDb = (span) => {
      const half = (span * Math.PI) / 360;
      const ear = (0.13 * (1 + (2 * half) / Math.PI)) / 2;
      const [across, ahead] = [1.4 * Math.sin(half), 1.4 * Math.cos(half)];
      return toDb(Math.hypot(across + ear, ahead) / Math.hypot(across - ear, ahead));
    };
    await press(page, 'B: plain stereo');
    await expect.poll(predicted).toBeCloseTo(shadowDb(60), 1);
    expect(await wiring.count()).toBe(0);
    await press(page, 'Loudspeakers');
    await expect.poll(predicted).toBeCloseTo(shadowDb(20), 1);
    expect(await wiring.count()).toBe(2);
    await press(page, 'Confirm the map');
    await page.locator('osd-trims-card').waitFor();
  });

  it('lets the collapse outside the sweet spot be heard on headphones, and Esc silences', async () => {
    const page = await app.open('#view=listen');
    await openDesign(page, DESIGN);
    await press(page, 'Loudspeakers');
    await page
      .locator('osd-output-card')
      .getByText('This design needs 6 output channels, and this device has 2.')
      .waitFor();
    await press(page, 'Listen on headphones');
    await press(page, 'Left ear');
    expect(await status(page)).toBe('Silent');
    await press(page, 'Play');
    const separation = async () => {
      const [left, right] = await page
        .getByRole('meter')
        .evaluateAll((meters) => meters.map((meter) => Number(meter.ariaValueNow)));
      return left > -40 ? left - right : NaN;
    };
    await expect.poll(separation).toBeGreaterThan(20);
    await page.getByRole('slider', { name: 'Sideways' }).fill('0.2');
    await expect.poll(separation).toBeLessThan(8);
    await press(page, 'Back to the seat');
    await expect.poll(separation).toBeGreaterThan(20);
    await press(page, 'B: plain stereo');
    await expect.poll(separation).toBeLessThan(8);
    await page.keyboard.press('Escape');
    await expect.poll(() => status(page)).toBe('Silent');
    expect(await level(page, 'Left ear')).toBe(-80);
  });

  it('stops for a change of device, and then plays on the new one', async () => {
    const page = await app.open('#view=listen', { permissions: ['microphone'] });
    await press(page, 'Left ear');
    await press(page, 'Play');
    await expect.poll(() => status(page)).toMatch(/Playing/);
    await press(page, 'Find devices');
    const devices = page.getByRole('combobox', { name: 'Device' });
    const [chosen] = await devices.selectOption({ index: 1 });
    await expect.poll(() => devices.getAttribute('aria-busy')).toBe('false');
    expect(await status(page)).toBe('Silent');
    await press(page, 'Play');
    await expect.poll(() => level(page, 'Left ear')).toBeGreaterThan(-40);
    expect(await devices.inputValue()).toBe(chosen);
  });

  it('plays a surround file by its channel mask, as osd render does', async () => {
    // 5.1.2: the last four channels are not where their numbers would put them.
    const sound = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) =>
      noise(FRAMES, seededRandom(seed), 0.3)
        .fill(0, 0, 6000)
        .fill(0, FRAMES - 6000),
    );
    writeFileSync(path('film.wav'), maskedWav(sound, 0x560f));
    const page = await openOnSixChannels();
    await page.getByLabel('Audio file').setInputFiles(path('film.wav'));
    await page.getByText('The file says where its channels are, and plays as 7.1.4.').waitFor();
    const played = await render(page);
    execFileSync(
      process.execPath,
      [CLI, 'render', path('design.json'), path('film.wav'), '-o', path('film-out.wav')],
      { stdio: 'ignore' },
    );
    readWav(readFileSync(path('film-out.wav'))).channels.forEach((expected, m) => {
      let [error, power] = [0, 0];
      for (let i = 0; i < FRAMES - LOOK_AHEAD; i++) {
        error += (played[m][i + LOOK_AHEAD] - expected[i]) ** 2;
        power += expected[i] ** 2;
      }
      expect(toDb(error / power) / 2).toBeLessThan(-90);
    });
  });

  it('tours the channels, and moves a virtual pair by a drag', async () => {
    const page = await app.open('#view=listen');
    await press(page, 'Tour');
    await press(page, 'Play');
    await page.locator('g.sounding[data-channel=FR]').waitFor();
    await expect.poll(() => level(page, 'Right ear')).toBeGreaterThan(-55);
    await press(page, '7.1.4');
    await page.locator('g.sounding[data-channel=BL]').waitFor();
    await press(page, 'Stereo');
    const plan = await page.getByRole('img', { name: /virtual loudspeakers/ }).boundingBox();
    await page.locator('g[data-channel=FL]').hover();
    await page.mouse.down();
    await page.mouse.move(plan.x, plan.y, { steps: 3 });
    await page.mouse.up();
    await page.getByLabel('Virtual loudspeaker', { exact: true }).selectOption('FR');
    expect(await page.locator('osd-virtual-loudspeakers').getByLabel('Azimuth').inputValue()).toMatch(
      /^[-−]45$/,
    );
    const virtual = page.locator('osd-virtual-loudspeakers');
    await virtual.getByLabel('Stereo width').fill('70');
    await page.keyboard.press('Enter');
    await expect.poll(() => virtual.getByLabel('Azimuth').inputValue()).toMatch(/^[-−]70$/);
    await virtual.getByText(/A centred voice is \d\.\d dB off/).waitFor();
    await expect.poll(() => status(page)).toMatch(/Playing/);
  });

  it('says that a live input has too few channels', async () => {
    const page = await app.open('#view=listen', { permissions: ['microphone'] });
    await press(page, 'Live input');
    await press(page, '7.1.4');
    await press(page, 'Play');
    await page.getByText(/of the 12 channels that are needed/).waitFor();
  });

  it('names a file that is not audio, and says what it assumes of one with no positions', async () => {
    const page = await app.open('#view=listen');
    await page.getByLabel('Audio file').setInputFiles(path('design.json'));
    await page.getByText('design.json: this browser cannot read it as audio.').waitFor();
    writeFileSync(path('quad.wav'), writeWav({ sampleRate: RATE, channels: [...channels, ...channels] }));
    await page.getByLabel('Audio file').setInputFiles(path('quad.wav'));
    await page.getByText('The file names no positions, so it is taken as').waitFor();
    expect(await page.getByText('cannot read it as audio').count()).toBe(0);
  });
});
