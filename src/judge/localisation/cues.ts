// What the two ears differ by in each auditory band, at the moments when a new wavefront arrives.
import { powerToDb, TAU } from '../../numeric/scalar.ts';

export interface BandCues {
  /** The mean of e^{j·(left phase − right phase)}. It is shorter than 1 when the onsets disagree. */
  phase: { re: number; im: number };
  /** Left over right. */
  levelDb: number;
}

const GAMMATONE_ORDER = 4;
/** Seconds between looks at a band's output. */
const LOOK = 0.00025;
/** Seconds in which the memory of an earlier sound's power falls to 1/e. An echo under it has no say. */
const SUPPRESSION = 0.03;

/** Glasberg and Moore's equivalent rectangular bandwidth, in Hz. */
const bandwidth = (hertz: number): number => 24.7 + 0.108 * hertz;

/** Centres one bandwidth apart, in Hz. */
export function auditoryBands(low: number, high: number): number[] {
  const centres: number[] = [];
  for (let hertz = low; hertz <= high; hertz += bandwidth(hertz)) centres.push(hertz);
  return centres;
}

/** A gammatone filter's complex output at every `hop`th sample, as re, im, re, im… Its gain is arbitrary. */
function gammatone(signal: Float32Array, centre: number, sampleRate: number, hop: number): Float64Array {
  const radius = Math.exp((-TAU * 1.019 * bandwidth(centre)) / sampleRate);
  const poleRe = radius * Math.cos((TAU * centre) / sampleRate);
  const poleIm = radius * Math.sin((TAU * centre) / sampleRate);
  const state = new Float64Array(2 * GAMMATONE_ORDER);
  const output = new Float64Array(2 * Math.floor(signal.length / hop));
  for (let look = 0, i = 0; look < output.length; look += 2) {
    for (const end = i + hop; i < end; i++) {
      // The offset keeps a decay out of the slow subnormal numbers.
      let re = signal[i] + 1e-30;
      let im = 0;
      for (let s = 0; s < state.length; s += 2) {
        re += poleRe * state[s] - poleIm * state[s + 1];
        im += poleRe * state[s + 1] + poleIm * state[s];
        state[s] = re;
        state[s + 1] = im;
      }
    }
    output[look] = state[state.length - 2];
    output[look + 1] = state[state.length - 1];
  }
  return output;
}

/**
 * The precedence effect: each moment counts by the amount that it rises above the fading peak of what came before,
 * times the share of its amplitude that is new. So the foot of an onset counts most, and a decay not at all.
 */
export function bandCues(ears: Float32Array[], centre: number, sampleRate: number): BandCues {
  const hop = Math.max(1, Math.round(LOOK * sampleRate));
  const [left, right] = ears.map((ear) => gammatone(ear, centre, sampleRate, hop));
  const fading = Math.exp(-hop / (SUPPRESSION * sampleRate) / 2);
  let [held, total, re, im, leftSum, rightSum] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < left.length; i += 2) {
    const leftPower = left[i] ** 2 + left[i + 1] ** 2;
    const rightPower = right[i] ** 2 + right[i + 1] ** 2;
    const amplitude = Math.sqrt(leftPower + rightPower);
    held *= fading;
    if (amplitude <= held) continue;
    const weight = (amplitude - held) ** 2 / amplitude;
    held = amplitude;
    const product = Math.sqrt(leftPower * rightPower) + 1e-100;
    total += weight;
    re += (weight * (left[i] * right[i] + left[i + 1] * right[i + 1])) / product;
    im += (weight * (left[i + 1] * right[i] - left[i] * right[i + 1])) / product;
    leftSum += weight * leftPower;
    rightSum += weight * rightPower;
  }
  return { phase: { re: re / total, im: im / total }, levelDb: powerToDb(leftSum) - powerToDb(rightSum) };
}
