import { describe, expect, it } from 'vitest';
import { Crossfader, FADE_SECONDS } from '../../src/dsp/crossfader.ts';
import { seededRandom } from '../../src/numeric/random.ts';
import { noise, stream } from '../support/stream.ts';

const RATE = 48000;
const FADE = FADE_SECONDS * RATE;
const steady = new Float32Array(24000).fill(1);

function voice(gain: number, delay = 0, ceiling = Infinity) {
  const taps = new Float32Array(delay + 1).fill(gain, delay);
  return { spec: { kind: 'fir', filters: { sampleRate: RATE, responses: [[taps]] } }, ceiling };
}

function play(first, input: Float32Array, changes = {}, volume = 1) {
  const fader = new Crossfader(first, 128, RATE);
  fader.setVolume(volume);
  return stream(fader, [input], (frame) => changes[frame] && fader.change(changes[frame]))[0];
}

const largestStep = (signal: Float32Array) =>
  Math.max(...signal.slice(1).map((x, i) => Math.abs(x - signal[i])));
/** The steepest slope of half a cosine that rises by one over the fade. */
const SLOPE = (1.001 * Math.PI) / 2 / FADE;

describe('the cross-fader', () => {
  it('is silent until it is given a volume, and then fades in', () => {
    expect(play(voice(1), steady, {}, 0).every((x) => x === 0)).toBe(true);
    const output = play(voice(1), steady);
    expect(output[0]).toBe(0);
    expect(output[FADE]).toBeCloseTo(1, 6);
    expect(largestStep(output)).toBeLessThan(SLOPE);
  });

  it('changes to an equal filter of another capacity without a trace, as the new one fills first', () => {
    const input = noise(24000, seededRandom(1));
    const longer = voice(1, 4000);
    longer.spec.filters.responses[0][0] = new Float32Array(9000).fill(1, 4000, 4001);
    const changed = play(voice(1, 4000), input, { 6400: longer });
    const kept = play(voice(1, 4000), input);
    expect(Math.max(...changed.map((x, i) => Math.abs(x - kept[i])))).toBeLessThan(1e-6);
  });

  it.each([1000, 4000])('has a pose’s filters of %i taps wholly in play after 640 frames', (delay) => {
    const output = play(voice(1, delay), steady, { 6400: { ...voice(3, delay), glides: true } });
    for (const frames of [0, 160, 320, 640, 5000])
      expect(output[6400 + frames]).toBeCloseTo(1 + 2 * Math.min(1, frames / 640), 5);
  });

  it('glides through changes that come faster than it fades, and ends on the last', () => {
    const output = play(voice(1), steady, { 3840: voice(0.5, 700), 3968: voice(9), 5120: voice(0.25) });
    expect(largestStep(output)).toBeLessThan(SLOPE);
    expect(Math.max(...output)).toBeCloseTo(1, 5);
    expect(output.at(-1)).toBeCloseTo(0.25, 6);
  });

  it('holds each voice to its own ceiling, even in the fade', () => {
    const output = play(voice(2, 0, 0.5), steady, { 3840: voice(10, 0, 0.1) });
    expect(output.slice(FADE).every((x) => Math.abs(x - 1) < 1e-5)).toBe(true);
  });
});
