// A tone for the left ear, through a converter at each output: what dynamic range loss costs in noise.
import { convolveAll } from '../../dsp/convolver.ts';
import { tapsOf } from '../../dsp/filter-matrix.ts';
import { seededRandom, type Random } from '../../numeric/random.ts';
import { clamp, powerToDb, TAU } from '../../numeric/scalar.ts';
import { magnitudeAt } from '../../numeric/spectrum.ts';
import type { Task } from '../../numeric/task.ts';
import { plantResponses } from '../../realise/responses.ts';
import { drive } from '../../solve/drive.ts';
import type { Solution } from '../../solve/solution.ts';

export interface ToneSettings {
  frequency: number;
  bits: number;
  seconds: number;
}

export interface HeardTone {
  sampleRate: number;
  /** The steady sound at each ear. One loudspeaker alone at full scale gives an amplitude of about 1. */
  ears: Float32Array[];
  /** What the left ear gets from the loudspeakers on the left, and from the others. */
  sides: Float32Array[];
  /** Of the tone at the left ear. */
  amplitude: number;
  /** The tone over everything else at the left ear. */
  snrDb: number;
}

/** The distance between neighbouring values of a converter whose full scale is ±1. */
export const stepOf = (bits: number): number => 2 ** (1 - bits);

/** Rounds to a converter's values, with triangular dither of ±1 step: the error is then white, with power step²/4. */
export function quantise(signal: Float32Array, bits: number, random: Random): Float32Array {
  const step = stepOf(bits);
  return signal.map((x) => clamp(step * Math.round(x / step + random() - random()), -1, 1 - step));
}

/** Each output's samples, with the largest just so far under full scale that its dither cannot clip. */
export function quantisedTone(
  solution: Solution,
  { frequency, bits }: ToneSettings,
  frames: number,
): Float32Array[] {
  const filters = drive(solution, Float64Array.of(frequency));
  const feeds = solution.rig.loudspeakers.map((_, m) => filters.at(m, 0));
  const gain = (1 - 2 * stepOf(bits)) / Math.max(...feeds.map((feed) => magnitudeAt(feed, 0)));
  const turn = (TAU * frequency) / solution.problem.filter.sampleRate;
  const random = seededRandom(1);
  return feeds.map(({ re, im }) => {
    const tone = new Float32Array(frames).map(
      (_, i) => gain * (re[0] * Math.cos(turn * i) - im[0] * Math.sin(turn * i)),
    );
    return quantise(tone, bits, random);
  });
}

/** Fits a sine of `turn` radians a sample by least squares. What is left over is the noise. */
function measureTone(signal: Float32Array, turn: number): Pick<HeardTone, 'amplitude' | 'snrDb'> {
  const dot = (a: ArrayLike<number>, b: Float64Array): number => b.reduce((sum, x, i) => sum + x * a[i], 0);
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => Float64Array.from(signal, (_, i) => wave(turn * i)));
  const [cc, ss, cs, xc, xs] = [
    dot(cos, cos),
    dot(sin, sin),
    dot(cos, sin),
    dot(signal, cos),
    dot(signal, sin),
  ];
  const a = (xc * ss - xs * cs) / (cc * ss - cs * cs);
  const b = (xs * cc - xc * cs) / (cc * ss - cs * cs);
  const noise = cos.map((_, i) => signal[i] - a * cos[i] - b * sin[i]);
  const amplitude = Math.hypot(a, b);
  return { amplitude, snrDb: powerToDb(amplitude ** 2 / 2 / (dot(noise, noise) / signal.length)) };
}

export function* toneThroughConverters(solution: Solution, settings: ToneSettings): Task<HeardTone> {
  const paths = yield* plantResponses(solution.rig, solution.seat, solution.problem.filter.sampleRate);
  const { sampleRate } = paths;
  const settled = tapsOf(paths);
  const frames = settled + Math.round(settings.seconds * sampleRate);
  const outputs = quantisedTone(solution, settings, frames);
  const halves: Float32Array[][] = [];
  for (const left of [true, false]) {
    const onSide = (_: unknown, m: number): boolean =>
      (solution.rig.loudspeakers[m].role === 'left') === left;
    const responses = paths.responses.map((row) => row.filter(onSide));
    const heard = yield* convolveAll({ sampleRate, responses }, outputs.filter(onSide));
    halves.push(heard.map((ear) => ear.subarray(settled, frames)));
  }
  const ears = halves[0].map((half, ear) => half.map((x, i) => x + halves[1][ear][i]));
  return {
    sampleRate,
    ears,
    sides: halves.map(([leftEar]) => leftEar),
    ...measureTone(ears[0], (TAU * settings.frequency) / sampleRate),
  };
}
