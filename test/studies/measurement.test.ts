import { describe, expect, it } from 'vitest';
import { deconvolve } from '../../src/studies/measurement/deconvolve.ts';
import { DEFAULT_SWEEP, makeStimulus, type Signals } from '../../src/studies/measurement/stimulus.ts';
import { DEFAULT_RIG, recordOnRig } from '../../src/studies/measurement/virtual-rig.ts';
import { meanSeparationDb } from '../../src/judge/separation.ts';
import { TEST_ROOM, testRoom } from '../../src/design/array-presets.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { spectrumOf } from '../../src/dsp/fft.ts';
import { responseOf } from '../../src/dsp/filter-matrix.ts';
import { plantToWav } from '../../src/formats/wav-matrix.ts';
import { analyse, filters, plant } from '../../src/index.ts';
import { logAxis } from '../../src/numeric/axis.ts';
import { powerAt } from '../../src/numeric/spectrum.ts';
import { finish } from '../../src/numeric/task.ts';
import { drive } from '../../src/solve/drive.ts';
import { contextOf, design, loaderOf, readerOf } from '../support/designs.ts';

const MEASURED = { head: { model: 'measured', file: 'plant.wav' } } as const;
const threeWay = (fields = {}) =>
  design([120, 30, 8], [800, 3500], { head: { model: 'kemar' }, band: [300, 12000], ...fields });
const solution = await loaderOf().solution(threeWay({ room: { ...TEST_ROOM, invert: false } }));
const QUICK = { ...DEFAULT_SWEEP, seconds: 0.5, gap: 0.4 };
const stimulus = makeStimulus(solution.rig, 48000, QUICK);
const record = (played = stimulus, rig = {}) =>
  finish(recordOnRig(solution.rig, solution.seat, played, { ...DEFAULT_RIG, ...rig }));
const clean = record();
const withChannels = (signals: Signals, change: (channels: Float32Array[]) => Float32Array[]) => ({
  ...signals,
  channels: change(signals.channels),
});
const scaledAt = (index: number, gain: number) => (channels: Float32Array[]) =>
  channels.map((channel, i) => (i === index ? channel.map((v) => gain * v) : channel));
const faultsOf = (recording: Signals) => finish(deconvolve(solution.rig, stimulus, recording)).faults;

describe('sweep, deconvolve, solve', () => {
  it.each([
    ['a 3-way', threeWay(), 'exponential', 137],
    ['a 3-way, by the time-stretched pulse', threeWay(), 'tsp', 2345.6],
    ['a 3-way in a room', threeWay({ room: TEST_ROOM }), 'exponential', 900],
    ['an array in a room', makeDesign(testRoom(4)), 'exponential', 0],
  ] as const)('separates the true ears of %s by 20 dB', async (_, truth, signal, latencyMs) => {
    const real = await loaderOf().solution(truth);
    const played = makeStimulus(real.rig, truth.filter.sampleRate, { ...QUICK, seconds: 1, signal });
    const recording = finish(recordOnRig(real.rig, real.seat, played, { snrDb: 40, latencyMs, seed: 7 }));
    const measurement = finish(deconvolve(real.rig, played, recording));
    expect(measurement.faults).toEqual([]);
    expect(Math.abs(measurement.latencyMs - latencyMs - 8)).toBeLessThan(2);
    const solved = await loaderOf({ 'plant.wav': plantToWav(measurement.plant) }).solution({
      ...truth,
      ...MEASURED,
    });
    expect(meanSeparationDb(real, real.seat, drive(solved, logAxis(...truth.band, 400)))).toBeGreaterThan(20);
  });

  it.each([0.002, 0.005, 0.01])('hears every loudspeaker through a window of %f s', (window) => {
    for (const latencyMs of [137, 150]) {
      const { faults, plant } = finish(
        deconvolve(solution.rig, stimulus, record(stimulus, { latencyMs }), window),
      );
      expect(faults).toEqual([]);
      expect(plant.responses[0][0].length / 48000).toBeLessThan(window + 0.011);
    }
  });

  it('takes out the drift between two clocks', () => {
    const slow = withChannels(clean, (channels) =>
      channels.map((channel) =>
        channel.map((_, i) => {
          const at = i / (1 + 30e-6);
          let sum = 0;
          for (let k = Math.floor(at) - 7; k <= Math.floor(at) + 8; k++) {
            const x = Math.PI * (at - k);
            sum += (channel[k] ?? 0) * (x === 0 ? 1 : Math.sin(x) / x) * Math.cos(x / 16) ** 2;
          }
          return sum;
        }),
      ),
    );
    expect(Math.abs(finish(deconvolve(solution.rig, stimulus, slow)).driftPpm - 30)).toBeLessThan(0.5);
  });

  it('refuses a recording that was stopped early', () => {
    const short = withChannels(clean, (channels) =>
      channels.map((channel) => channel.subarray(0, channel.length - 60000)),
    );
    expect(() => faultsOf(short)).toThrow(/does not hold the whole stimulus/);
  });
});

describe('faults', () => {
  const clip = (limit: number, gain: number) => (channels: Float32Array[]) => [
    channels[0].map((v) => Math.max(-limit, Math.min(limit, gain * v))),
    channels[1].map((v) => (gain * v) / 5),
  ];
  it.each([
    ['clipping', /left microphone is clipping/, () => withChannels(clean, clip(1, 5))],
    ['clipping', /left microphone is clipping/, () => withChannels(clean, clip(0.15, 1))],
    ['silent-microphone', /right microphone is silent/, () => withChannels(clean, scaledAt(1, 0))],
    ['silent-microphone', /left microphone is silent/, () => withChannels(clean, scaledAt(0, 0.003))],
    [
      'silent-microphone',
      /Both microphones/,
      () => withChannels(clean, (channels) => channels.map((c) => c.map(() => 0))),
    ],
    ['swapped-microphones', /swapped/, () => withChannels(clean, ([left, right]) => [right, left])],
    ['reversed-polarity', /One microphone/, () => withChannels(clean, scaledAt(1, -1))],
    ['reversed-polarity', /Low left and Low right/, () => record(withChannels(stimulus, scaledAt(1, -1)))],
    ['reversed-polarity', /High left and High right/, () => record(withChannels(stimulus, scaledAt(4, -1)))],
    ['silent-loudspeaker', /from Low left\./, () => record(withChannels(stimulus, scaledAt(0, 1e-9)))],
    [
      'swapped-loudspeakers',
      /Mid left and Mid right/,
      () => record(withChannels(stimulus, ([a, b, c, d, ...rest]) => [a, b, d, c, ...rest])),
    ],
    ['poor-snr', /Signal-to-noise/, () => record(stimulus, { snrDb: 8 })],
  ])('%s is named: %s', (kind, message, recording) => {
    expect(faultsOf(recording())).toEqual([{ kind, message: expect.stringMatching(message) }]);
  });
});

it.each(['exponential', 'tsp'] as const)('the %s sweep gives a tweeter no bass', (signal) => {
  const tweeter = spectrumOf(makeStimulus(solution.rig, 48000, { ...QUICK, signal }).channels[4], 2 ** 19);
  const powers = Array.from(tweeter.re, (_, k) => powerAt(tweeter, k));
  const bin = (f: number) => Math.round((f / 48000) * 2 ** 19);
  const bass = Math.max(...powers.slice(0, bin(3500 / 4)));
  expect(10 * Math.log10(bass / powers[bin(12000)])).toBeLessThan(-30);
});

describe('a measured plant', () => {
  const driven = threeWay({
    room: { ...TEST_ROOM, invert: true },
    ways: [120, 30, 8].map((span, i) => ({
      span,
      distance: 1.4 - 0.1 * i,
      driver: { diameter: 0.05, resonance: 200 },
    })),
  });

  it('holds its drivers and room, which are not applied twice', async () => {
    const readFile = readerOf({ 'plant.wav': plantToWav(await plant(driven)) });
    const options = { readFile, frequencies: [400, 900, 3000, 7000] };
    const [measured, simulated] = [
      await analyse({ ...driven, ...MEASURED }, options),
      await loaderOf().solution(driven),
    ];
    const heard = await contextOf({ 'plant.wav': await readFile('plant.wav') }).scene(driven, {
      listener: MEASURED.head,
    });
    expect(meanSeparationDb(simulated, heard)).toBeGreaterThan(29.5);
    expect(measured.sweetSpot.lateralM).toEqual([0, 0]);
    await expect(analyse({ ...driven, ...MEASURED }, { readFile, yaw: 5 })).rejects.toThrow(
      /cannot be moved/,
    );
  });

  it('does not turn a second of silence into latency', async () => {
    const { sampleRate, responses } = await plant(threeWay());
    const late = responses.map((row) =>
      row.map((response) => Float32Array.from([...new Float32Array(sampleRate), ...response])),
    );
    const bank = await filters(
      { ...threeWay(), ...MEASURED },
      { readFile: readerOf({ 'plant.wav': plantToWav({ sampleRate, responses: late }) }) },
    );
    expect(bank.latency).toBe(2048);
    const real = await loaderOf().solution(threeWay());
    expect(meanSeparationDb(real, real.seat, responseOf(bank, logAxis(300, 12000, 400)))).toBeGreaterThan(
      29.5,
    );
  });

  it('must have the loudspeakers of its design', async () => {
    const readFile = readerOf({ 'plant.wav': plantToWav(await plant(design([60]))) });
    await expect(analyse({ ...threeWay(), ...MEASURED }, { readFile })).rejects.toThrow(
      /plant.wav: it holds 2 loudspeakers.*has 6/,
    );
  });
});
