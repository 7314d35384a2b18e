// A modelled listener with a still head, who compares what reaches the ears with what their own head gives from each
// direction. The polar angle follows Baumgartner, Majdak and Laback, "Modeling sound-source localization in sagittal
// planes for human listeners" (2014). docs/direction.md has the steps.
import {
  BAND_CENTRES,
  cuesOfSource,
  HEARING_AXIS,
  PHASE_BANDS,
  type Cues,
} from '../../acoustics/auditory-bands.ts';
import { scale, type Vec3 } from '../../acoustics/geometry.ts';
import type { Head } from '../../acoustics/heads/head.ts';
import { fromInteraural } from '../../acoustics/heads/interaural.ts';
import { indexOfLargest, interpolate, weightedSum } from '../../numeric/axis.ts';
import { memoise, memoiseByValue } from '../../numeric/memo.ts';
import { quantile } from '../../numeric/quantile.ts';
import { powerToDb, TAU, toDegrees, toRadians, wrapDegrees } from '../../numeric/scalar.ts';

/** The answers that the listener can give, in degrees round the ears' axis. */
export const POLAR_STEP = 11.25;
export const POLAR_ANGLES = Array.from({ length: 25 }, (_, i) => -45 + POLAR_STEP * i);

const bothSides = (angles: number[]): number[] => [...angles.map((angle) => -angle).reverse(), 0, ...angles];
/** The lateral angles at which the listener knows their own spectra, and their own phases. */
export const RING_LATERALS = bothSides([5, 10, 15, 20, 25, 30, 35, 40, 45, 55, 65, 80]);
const PHASE_LATERALS = [-90, ...RING_LATERALS, 90];
const PHASE_SINES = PHASE_LATERALS.map((angle) => Math.sin(toRadians(angle)));
const AHEAD = PHASE_LATERALS.indexOf(0);
/** Metres. */
const KNOWN_DISTANCE = 1.5;
/** A direction that lies more degrees than this from any that was measured is no answer. */
const WIDEST_GAP = 15;

/** Under 450 Hz no head's phase reaches half a turn, so those bands leave no doubt which turn it is. */
const SURE_BANDS = BAND_CENTRES.findIndex((hertz) => hertz > 450);
/** The band at 700 Hz, from which spectra count. */
const FIRST_SPECTRAL = BAND_CENTRES.findIndex((hertz) => hertz > 690);
const [PHASE_AXIS, SPECTRAL_AXIS] = [
  HEARING_AXIS.filter((f) => f < 2200),
  HEARING_AXIS.filter((f) => f > 300),
];

/** The paper's Γ per dB, S in dB, Φ and ε in degrees. */
const [SELECTIVITY, SENSITIVITY, EAR_WEIGHTING, SCATTER] = [6, 0.5, 13, 17];

export interface Heard {
  /** Positive to the left. */
  lateralDeg: number;
  /** The chance of each of `POLAR_ANGLES`. They sum to 1. */
  chances: Float64Array;
  /** The least distance from any of the listener's own directions, in dB. */
  mismatchDb: number;
}

/** The rise in dB from each band to the next, with falls set to zero. */
function risesOf(powers: Float64Array): Float64Array {
  const rises = new Float64Array(powers.length - FIRST_SPECTRAL - 1);
  for (let i = 0; i < rises.length; i++) {
    const ratio = powers[FIRST_SPECTRAL + i + 1] / (powers[FIRST_SPECTRAL + i] + 1e-300);
    if (ratio > 1) rises[i] = powerToDb(ratio);
  }
  return rises;
}

function distanceDb(a: Float64Array, b: Float64Array, count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += Math.abs(a[i] - b[i]);
  return sum / count;
}

/** [answer][perceived]: the weight of each answer, for each polar angle that was perceived. */
const scatterAt = memoiseByValue((lateral: number): Float64Array[] => {
  const spread = SCATTER / Math.cos(toRadians(lateral));
  return POLAR_ANGLES.map((answer) =>
    Float64Array.from(POLAR_ANGLES, (polar) => Math.exp(-0.5 * (wrapDegrees(answer - polar) / spread) ** 2)),
  );
});

const medianOf = (values: number[]): number => quantile(Float64Array.from(values).sort(), 0.5);

/** The turn of `phase` that lies nearest to `near`. */
const nearestTurn = (phase: number, near: number): number => phase + TAU * Math.round((near - phase) / TAU);

/** The sine of the lateral angle nearest the middle whose own phase fits, or else of the one that comes closest. */
function sineFitting(own: number[], phase: number): number {
  for (let out = 1; out <= AHEAD; out++)
    for (let side = -1; side <= 1; side += 2) {
      const [inner, outer] = [AHEAD + side * (out - 1), AHEAD + side * out];
      const along = (phase - own[inner]) / (own[outer] - own[inner]);
      if (along >= 0 && along <= 1)
        return PHASE_SINES[inner] + along * (PHASE_SINES[outer] - PHASE_SINES[inner]);
    }
  return PHASE_SINES[indexOfLargest(own.map((known) => -Math.abs(known - phase)))];
}

export class Listener {
  /** [band][lateral angle], unwrapped from straight ahead. */
  private readonly phases: number[][];

  /** [polar angle][ear]: the rises of each direction that the listener knows at a lateral angle. */
  private readonly ringAt = memoiseByValue((lateral: number): (Float64Array[] | undefined)[] => {
    const head = this.head.coarse?.() ?? this.head;
    const sources = POLAR_ANGLES.map((polar) => scale(fromInteraural(lateral, polar), KNOWN_DISTANCE));
    const gaps = sources.map((source) => head.gapAt?.(source) ?? 0);
    const widest = Math.min(...gaps) + WIDEST_GAP;
    return sources.map((source, i) =>
      gaps[i] > widest ? undefined : cuesOfSource(head, source, SPECTRAL_AXIS).powers.map(risesOf),
    );
  });

  constructor(private readonly head: Head) {
    const coarse = head.coarse?.() ?? head;
    const known = PHASE_LATERALS.map(
      (lateral) => cuesOfSource(coarse, scale(fromInteraural(lateral, 0), KNOWN_DISTANCE), PHASE_AXIS).phases,
    );
    this.phases = Array.from({ length: PHASE_BANDS }, (_, band) => {
      const own = known.map((phases) => phases[band]);
      for (const side of [-1, 1])
        for (let i = AHEAD + side; i >= 0 && i < own.length; i += side)
          own[i] = nearestTurn(own[i], own[i - side]);
      return own;
    });
  }

  /** The median over the bands of the angle whose own phase fits. The lower bands settle the turn of each higher one. */
  private lateralOf({ phases }: Cues): number {
    const sines: number[] = [];
    let expected = 0;
    this.phases.forEach((own, band) => {
      if (band === SURE_BANDS) expected = medianOf(sines);
      sines.push(sineFitting(own, nearestTurn(phases[band], interpolate(PHASE_SINES, own, expected))));
    });
    return toDegrees(Math.asin(medianOf(sines)));
  }

  /** `highest` is the frequency in Hz at which the sound ends. */
  locate(cues: Cues, highest = Infinity): Heard {
    const lateralDeg = this.lateralOf(cues);
    const lateral =
      RING_LATERALS[indexOfLargest(RING_LATERALS.map((angle) => -Math.abs(angle - lateralDeg)))];
    const [rises, scatter] = [cues.powers.map(risesOf), scatterAt(lateral)];
    const count = BAND_CENTRES.findLastIndex((hertz) => hertz < highest) - FIRST_SPECTRAL;
    const ofLeft = 1 / (1 + Math.exp(-lateralDeg / EAR_WEIGHTING));
    const ring = this.ringAt(lateral);
    const similarities = new Float64Array(ring.length);
    let mismatchDb = Infinity;
    for (let i = 0; i < ring.length; i++) {
      const known = ring[i];
      if (!known) continue;
      const left = distanceDb(rises[0], known[0], count);
      const right = distanceDb(rises[1], known[1], count);
      similarities[i] = ofLeft * similarityAt(left) + (1 - ofLeft) * similarityAt(right);
      mismatchDb = Math.min(mismatchDb, ofLeft * left + (1 - ofLeft) * right);
    }
    const chances = new Float64Array(ring.length);
    let total = 0;
    for (let answer = 0; answer < ring.length; answer++) {
      if (ring[answer]) chances[answer] = weightedSum(scatter[answer], similarities);
      total += chances[answer];
    }
    for (let answer = 0; answer < ring.length; answer++) chances[answer] /= total;
    return { lateralDeg, chances, mismatchDb };
  }
}

/** 1 − 1/(1 + e^(−Γ(d − S))), in a form that never rounds to 0. */
const similarityAt = (distanceDb: number): number =>
  1 / (1 + Math.exp(Math.min(600, SELECTIVITY * (distanceDb - SENSITIVITY))));

export const listenerOf = memoise((head: Head) => new Listener(head));

/** The mean of something over the answers that a listener may give, each a direction of unit length. */
export function expectedOf({ lateralDeg, chances }: Heard, valueOf: (answer: Vec3) => number): number {
  const [y, across] = [Math.sin(toRadians(lateralDeg)), Math.cos(toRadians(lateralDeg))];
  let sum = 0;
  for (let i = 0; i < chances.length; i++)
    sum += chances[i] * valueOf([across * ROUND_EARS[i][0], y, across * ROUND_EARS[i][2]]);
  return sum;
}

const ROUND_EARS = POLAR_ANGLES.map((polar) => fromInteraural(0, polar));

/** The chance of an answer behind the ears. One straight overhead counts half. */
export const chanceBehind = ({ chances }: Heard): number =>
  chances.reduce((sum, chance, i) => sum + (chance * (1 + Math.sign(POLAR_ANGLES[i] - 90))) / 2, 0);

/** `count` answers, each standing for an equal share of the chances, as directions of unit length. `phase` is from 0 to 1. */
export function drawnAnswers({ lateralDeg, chances }: Heard, count: number, phase: number): Vec3[] {
  return Array.from({ length: count }, (_, draw) => {
    let [left, i] = [(draw + phase) / count, 0];
    while (i < chances.length - 1 && left >= chances[i]) left -= chances[i++];
    return fromInteraural(lateralDeg, POLAR_ANGLES[i] + POLAR_STEP * (Math.min(1, left / chances[i]) - 0.5));
  });
}
