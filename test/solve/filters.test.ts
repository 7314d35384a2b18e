import { describe, expect, it } from 'vitest';
import { SAMPLE_RATES } from '../../src/design/parameters.ts';
import { analyse, filters, plant } from '../../src/index.ts';
import { db, design } from '../support/designs.ts';
import { dtft } from '../support/heads.ts';

const threeWay = (fields = {}) => design([120, 30, 10], [800, 3500], { band: [300, 12000], ...fields });

describe('written filters', () => {
  it.each(SAMPLE_RATES)('cancel the crosstalk of the closed-form plant at %i Hz', async (sampleRate) => {
    const { responses, report } = await filters(
      threeWay({ head: { model: 'free-field', spanCorrection: false }, filter: { sampleRate, taps: 8192 } }),
    );
    for (const f of [400, 900, 3000, 11000]) {
      const [near, far] = [0.065, -0.065].map((ear) => {
        let [re, im] = [0, 0];
        [60, -60, 15, -15, 5, -5].forEach((azimuth, m) => {
          const path = Math.hypot(
            1.4 * Math.cos((azimuth * Math.PI) / 180),
            1.4 * Math.sin((azimuth * Math.PI) / 180) - ear,
          );
          const filter = dtft(responses[m][0], f, sampleRate);
          re += (filter.abs() / path) * Math.cos(filter.arg() - (2 * Math.PI * f * path) / 343);
          im += (filter.abs() / path) * Math.sin(filter.arg() - (2 * Math.PI * f * path) / 343);
        });
        return Math.hypot(re, im);
      });
      expect(db(near / far)).toBeGreaterThan(50);
    }
    expect(report.warnings).toEqual([]);
  });

  it('share one gain that, for sines, brings the loudest output to full scale', async () => {
    const { responses } = await filters(threeWay({ filter: { taps: 512, gainDb: 'sine' } }));
    let peak = 0;
    for (const [left, right] of responses) {
      const sumAt = (f: number) => dtft(left, f, 48000).abs() + dtft(right, f, 48000).abs();
      const coarse = Array.from({ length: 1501 }, (_, i) => sumAt(16 * i));
      const top = 16 * coarse.indexOf(Math.max(...coarse));
      for (let f = top - 16; f <= top + 16; f += 0.25) peak = Math.max(peak, sumAt(f));
    }
    expect(peak).toBeCloseTo(1, 3);
  });

  it('boost nothing outside the band by more than the loss, and keep the bass', async () => {
    const pair = design([10], [], { band: [1000, 8000] });
    const { responses, gain } = await filters(pair);
    const [same, across] = responses[0];
    const gainFor = (sign: number, f: number) =>
      db(
        dtft(
          same.map((v, i) => v + sign * across[i]),
          f,
          48000,
        ).abs() / gain,
      );
    expect(gainFor(-1, 100)).toBeCloseTo((await analyse(pair)).lossDb, 1);
    expect(gainFor(1, 50)).toBeCloseTo(-6, 0);
  });

  it('give the ears a flat response when asked', async () => {
    const flat = design([60], [], {
      head: { model: 'kemar' },
      inverse: { method: 'exact', response: 'flat' },
    });
    const [bank, heard] = await Promise.all([filters(flat), plant(flat)]);
    const levels = [400, 2500, 6000].map((f) => {
      const paths = [0, 1].map((m) =>
        dtft(heard.responses[0][m], f, 48000).mul(dtft(bank.responses[m][0], f, 48000)),
      );
      return db(paths[0].add(paths[1]).abs());
    });
    expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(0.1);
    expect(bank.report.boostDb).toBeGreaterThan(3);
  });

  it('warn when the taps are too few', async () => {
    const { report } = await filters(design([10], [], { band: [50, 8000], filter: { taps: 128 } }));
    expect(report.warnings.join()).toMatch(/128 taps are too few/);
  });
});
