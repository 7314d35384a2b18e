import { describe, expect, it } from 'vitest';
import { toneErrorDb } from '../../src/judge/tone.ts';
import { analyse } from '../../src/index.ts';
import { logAxis } from '../../src/numeric/axis.ts';
import { overThirdOctaves } from '../../src/numeric/third-octaves.ts';
import { TransferMatrix } from '../../src/numeric/transfer-matrix.ts';
import { lessMean, powerOf, smoothLevelDb } from '../../src/solve/tone-curve.ts';
import { db, design, UNCORRECTED } from '../support/designs.ts';

describe('a sliding third octave', () => {
  it('is centred in log frequency, and cut at the ends, on an uneven axis too', () => {
    const axis = Float64Array.of(100, 101, 150, 400, 410, 1000, 1600);
    const means = overThirdOctaves(axis, axis.map(Math.log2));
    expect(means[0]).toBeCloseTo(Math.log2(100) + 1 / 12, 10);
    expect(means[3]).toBeCloseTo(Math.log2(400), 10);
    expect(means[6]).toBeCloseTo(Math.log2(1600) - 1 / 12, 10);
  });
});

describe('tone', () => {
  const axis = logAxis(250, 16000, 601);
  const ears = new TransferMatrix(axis, 2, 2);
  // Both wanted ears rise 6 dB an octave. The crosstalk brings equal inputs back to flat.
  axis.forEach((f, i) => {
    for (const ear of [0, 1]) {
      ears.at(ear, ear).im[i] = f;
      ears.at(ear, 1 - ear).im[i] = 1 - f;
    }
  });

  const toneOf = (heard, content = undefined) => lessMean(smoothLevelDb(axis, powerOf(heard, content)));

  it('follows the wanted ears, or both inputs together', () => {
    const tone = toneOf(ears);
    expect(tone[400] - tone[300]).toBeCloseTo(db(2), 6);
    expect(toneErrorDb(toneOf(ears, 'centre'))).toBeCloseTo(0, 6);
  });

  it('errs by the RMS of a ramp, and not against a target of that slope at any level', () => {
    expect(toneErrorDb(toneOf(ears))).toBeCloseTo((6 * db(2)) / Math.sqrt(12), 1);
    expect(toneErrorDb(toneOf(ears), axis.map(db))).toBeLessThan(0.1);
  });

  it('is flat in `analyse` for a pair in the free field, in the band and below it', async () => {
    const { curves } = await analyse(design([60], [], { band: [500, 8000] }), {
      frequencies: [400, 700, 5000],
    });
    expect(Math.abs(curves.toneDb[1] - curves.toneDb[2])).toBeLessThan(1e-6);
    expect(curves.toneDb.every((tone) => Math.abs(tone) < 1e-6)).toBe(true);
  });
});

describe('the smoothed loss', () => {
  // One free-field pair: the loss is 1/min|1 ± z|, with z = g·e^{−jkΔl}.
  const [near, far] = [-1, 1].map((side) => Math.hypot(1.4 * Math.cos(Math.PI / 6), 0.7 + side * 0.065));
  const lossDb = (f) => {
    const [g, cosine] = [near / far, Math.cos((2 * Math.PI * f * (far - near)) / 343)];
    return -db(Math.sqrt(1 + g * g - 2 * g * Math.abs(cosine)));
  };
  const smoothed = [...logAxis(500, 16000, 1500)].map((f) => {
    const window = logAxis(Math.max(500, f / 2 ** (1 / 6)), Math.min(16000, f * 2 ** (1 / 6)), 500);
    return window.reduce((sum, at) => sum + lossDb(at), 0) / window.length;
  });
  const pair = (inverse) => analyse(design([60], [], { ...UNCORRECTED, band: [500, 16000], inverse }));

  it('is the closed form’s worst third octave, whatever the inverse', async () => {
    for (const method of ['exact', 'tikhonov'])
      expect((await pair({ method })).smoothedLossDb).toBeCloseTo(Math.max(...smoothed), 1);
  });

  it('sets the limit of `auto`, 1 dB higher', async () => {
    const auto = await pair({ method: 'auto' });
    expect(auto.lossDb).toBeCloseTo(Math.max(...smoothed) + 1, 1);
    expect(auto.curves).toEqual((await pair({ method: 'limit', maxLossDb: auto.lossDb })).curves);
  });
});
