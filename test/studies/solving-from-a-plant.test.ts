import { describe, expect, it } from 'vitest';
import { windowedByFrequency } from '../../src/acoustics/windowed-plant.ts';
import { DEFAULT_SWEEP } from '../../src/studies/measurement/stimulus.ts';
import { DEFAULT_RIG } from '../../src/studies/measurement/virtual-rig.ts';
import { measuredLayoutOf } from '../../src/design/measured-layout.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { placeLoudspeakers } from '../../src/design/placement.ts';
import { defaultDesign } from '../../src/design/presets.ts';
import { spectrumOf } from '../../src/dsp/fft.ts';
import { filtersToWav, plantToWav } from '../../src/formats/wav-matrix.ts';
import { filters, plant } from '../../src/index.ts';
import { plantOnRig, plantReport, solvedFromPlant } from '../../src/library/prototype.ts';
import { contextOf, design, readerOf } from '../support/designs.ts';
import { earlySeparationOfFiles } from '../support/early-separation.ts';

const [ONE, TWO] = ['1.wav', '2.wav'].map((file) => ({ model: 'measured', file }) as const);

async function measuredTwice(measured, sweep = DEFAULT_SWEEP) {
  const [files, context] = [{}, contextOf()];
  for (const seed of [1, 2]) {
    const rig = { ...DEFAULT_RIG, seed, fault: 'none', room: true } as const;
    files[`${seed}.wav`] = (await plantOnRig({ design: measured, sweep, window: 0.3, rig }, context)).bytes;
  }
  return files;
}

it('keeps an echo in the bass, and drops it from the treble', () => {
  // Half as loud, 10 ms late: with it the gain is 1.5 at every multiple of 100 Hz.
  const response = new Float32Array(16384);
  [response[5000], response[5480]] = [1, 0.5];
  const [windowed] = windowedByFrequency([response, response], 5000, 48000, 5);
  const { re, im } = spectrumOf(windowed, 65536);
  const gainAt = (hz: number) =>
    Math.hypot(...[re, im].map((part) => part[Math.round((hz * 65536) / 48000)]));
  expect(gainAt(100)).toBeCloseTo(1.5, 2);
  for (const hz of [1000, 1050, 10000]) expect(gainAt(hz)).toBeCloseTo(1, 2);
});

it('solves filters on the default rig that fit their taps, and hold on a second measurement', async () => {
  const first = defaultDesign();
  const files = await measuredTwice(first);
  const context = contextOf(files);
  const solved = await solvedFromPlant({ design: first, head: ONE }, context);
  const [before, after] = await Promise.all(
    [first, solved].map((own) => plantReport({ design: own, head: TWO }, context)),
  );
  const written = await filters(solved, { readFile: readerOf(files) });
  expect(written.report.warnings).toEqual([]);
  expect(written.report.headroomDb).toBeLessThan(12);
  expect(after.measuredDb).toBeGreaterThan(Math.max(15, before.measuredDb + 3));
  const separate = earlySeparationOfFiles(filtersToWav(written), files['2.wav'], first.band);
  expect(Math.abs(after.measuredDb - separate)).toBeLessThan(1);
}, 120_000);

it.each([
  ['a pair with few taps and a programme', { ways: [{ span: 40, range: [90, 20000] }], input: '5.1' }],
  [
    'centre drivers and a subwoofer',
    { ways: [{ span: 60, centre: true }], bass: { mode: 'subwoofer', frequency: 100, distance: 1 } },
  ],
  ['an array', { loudspeakers: [40, 0, -40].map((azimuth, m) => ({ azimuth, distance: 1 + m / 5 })) }],
])(
  'improves the early separation of %s',
  async (_, fields) => {
    const first = makeDesign({ band: [200, 6000], filter: { sampleRate: 16000, taps: 256 }, ...fields });
    const context = contextOf(await measuredTwice(first, { ...DEFAULT_SWEEP, seconds: 1 }));
    const solved = await solvedFromPlant({ design: first, head: ONE }, context);
    const [before, after] = await Promise.all(
      [first, solved].map((own) => plantReport({ design: own, head: TWO }, context)),
    );
    expect(after.warnings).toEqual([]);
    expect(after.measuredDb).toBeGreaterThan(before.measuredDb + 3);
  },
  60_000,
);

it.each(['swapped-microphones', 'silent-microphone'] as const)('solves nothing from %s', async (fault) => {
  const [pair, sweep] = [design([60]), { ...DEFAULT_SWEEP, seconds: 0.5 }];
  const rig = { ...DEFAULT_RIG, fault, room: false };
  const { bytes, spoilt } = await plantOnRig({ design: pair, sweep, window: 0.1, rig }, contextOf());
  expect(spoilt).toBe(true);
  await expect(solvedFromPlant({ design: pair, head: ONE }, contextOf({ '1.wav': bytes }))).rejects.toThrow(
    /^1.wav: (The ears look swapped|The \w+ ear is silent)/,
  );
});

describe('a plant with a layout', async () => {
  const pair = design([60]);
  const readFile = readerOf({ 'plant.wav': plantToWav(await plant(pair)) });
  const head = { model: 'measured', file: 'plant.wav', layout: measuredLayoutOf(placeLoudspeakers(pair)) };

  it('serves another band or inverse', async () => {
    const { report } = await filters(design([60], [], { head, band: [300, 2000] }), { readFile });
    expect(report.meanSeparationDb).toBeGreaterThan(25);
  });

  it('is refused once a loudspeaker has moved', async () => {
    // 2 × 1.4 m × sin 5°
    await expect(filters(design([40], [], { head }), { readFile })).rejects.toThrow(
      /^plant.wav belongs to another layout: Full range left has moved by 24(\.4)? cm/,
    );
  });
});
