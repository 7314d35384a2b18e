import { describe, expect, it } from 'vitest';
import { spectrumOf } from '../../src/dsp/fft.ts';
import { peakGains, pinkGain } from '../../src/dsp/levels.ts';
import { burstsAtEar, movingNoise, pinkNoise } from '../../src/dsp/signals.ts';
import { finish } from '../../src/numeric/task.ts';

const matrix = (...rows: number[][][]) => ({
  sampleRate: 8000,
  responses: rows.map((row) => row.map((taps) => Float32Array.from(taps))),
});

describe('test signals', () => {
  it('pink noise has equal power in each octave', () => {
    const { re, im } = spectrumOf(pinkNoise(32768, 32768), 32768);
    const octave = (hz: number) =>
      re.slice(hz, 2 * hz).reduce((sum, x, k) => sum + x ** 2 + im[hz + k] ** 2, 0);
    expect(octave(250) / octave(4000)).toBeCloseTo(1, 2);
  });

  it.each([0, 1])('bursts at ear %i leave the other silent', (ear) => {
    expect(burstsAtEar(ear, 8000).map((signal) => signal.some((x) => x !== 0))).toEqual([
      ear === 0,
      ear === 1,
    ]);
  });

  it('noise that moves among equal sources is unbroken, across the loop too', () => {
    const [left] = finish(movingNoise(matrix(Array(4).fill([0, 1]), Array(4).fill([0])), 1));
    const still = pinkNoise(8000, 8000);
    expect(Math.max(...left.map((x, i) => Math.abs(x - still.at(i - 1))))).toBeLessThan(1e-6);
  });
});

describe('levels', () => {
  it('the peak gain is the worst row at its worst frequency', () => {
    expect(peakGains(matrix([[1], [1]], [[1, -1], [0.5]])).sine).toBeCloseTo(2.5, 6);
  });

  it('the pink gain of a·x + b·y is √(a² + b² + ab)', () => {
    expect(pinkGain(matrix([[2], [1]]))).toBeCloseTo(Math.sqrt(7), 6);
  });
});
