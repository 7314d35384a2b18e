import { describe, expect, it } from 'vitest';
import { NO_TRIM, channelTrimsOf } from '../../src/audio/trims.ts';
import { Trimmer } from '../../src/dsp/trimmer.ts';
import { stream } from '../support/stream.ts';

const RATE = 48000;
const taps = (...trims) => channelTrimsOf(trims.map((trim) => ({ trim: { ...NO_TRIM, ...trim } })));

describe('trims', () => {
  it('scale, invert and delay each output', () => {
    const trimmer = new Trimmer(
      taps({}, { gainDb: -20, inverted: true, delayMs: 1 }, { delayMs: 20 }),
      128,
      RATE,
    );
    const output = stream(
      trimmer,
      [1, 1, 1].map((x) => Float32Array.of(x)),
    );
    const spikes = output.map((signal) => [...signal.entries()].filter(([, x]) => x !== 0));
    expect(spikes).toEqual([[[0, 1]], [[48, Math.fround(-0.1)]], [[960, 1]]]);
  });

  it('silence all but the solos, and a muted solo too', () => {
    expect(taps({}, { solo: true }, { solo: true, muted: true }).map(({ gain }) => gain)).toEqual([0, 1, 0]);
  });

  it('change without a click, however fast the changes come', () => {
    const step = (2 * Math.PI * 100) / RATE;
    const tone = Float32Array.from({ length: RATE }, (_, i) => Math.sin(step * i));
    const trimmer = new Trimmer(taps({}), 128, RATE);
    const changes = [{ inverted: true }, { delayMs: 7.3 }, { muted: true }, { gainDb: -6 }];
    const [output] = stream(trimmer, [tone], (frame) =>
      trimmer.change(taps(frame < RATE / 2 ? changes[(frame / 128) % 4] : { inverted: true })),
    );
    // The tone's own slope, plus that of a raised cosine from +1 to −1 in 2400 samples.
    const steepest = output
      .subarray(1, RATE)
      .reduce((most, x, i) => Math.max(most, Math.abs(x - output[i])), 0);
    expect(steepest).toBeLessThan(step + Math.PI / 2400);
    expect(output[RATE - 100]).toBe(-tone[RATE - 100]);
  });
});
