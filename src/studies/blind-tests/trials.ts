// The order of a blind test. Azimuths are in degrees, positive to the left.
import { seededRandom, type Random } from '../../numeric/random.ts';

/** From right to left. */
export const DIRECTION_SETS = {
  kaminuma: [-150, -120, -90, -60, -30, 0, 30, 60, 90, 120, 150, 180],
  miyabe: [-150, -120, -60, -30, 30, 60, 120, 150],
  yuyama: [-90, -60, -30, 0, 30, 60, 90],
};

/** 0 is the current design, and 1 the one it is compared with. */
export type Contender = 0 | 1;

export interface XabTrial {
  azimuth: number;
  /** Which one plays as A. The other is B. */
  a: Contender;
  x: Contender | 'original';
}

interface Run {
  seed: number;
  mode: 'headphones' | 'loudspeakers';
  /** By Contender. */
  names: string[];
  azimuths: number[];
}

/** A run that was left early has fewer answers than trials. */
export interface LocalisationRun extends Run {
  kind: 'localisation';
  trials: { azimuth: number }[];
  answers: number[];
  /** A model's chance of each answer, [presented][perceived] by `azimuths`. */
  predicted?: number[][];
}

export interface XabRun extends Run {
  kind: 'xab';
  trials: XabTrial[];
  answers: ('A' | 'B')[];
}

export type BlindRun = LocalisationRun | XabRun;

export const otherThan = (contender: Contender): Contender => (contender === 0 ? 1 : 0);

/** Fisher-Yates. */
function shuffled<T>(items: T[], random: Random): T[] {
  const result = [...items];
  for (let i = result.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

/** Every direction twice, as in Kaminuma's test. One shuffle of the whole, so that few can be had by elimination. */
export const localisationTrials = (azimuths: number[], seed: number): LocalisationRun['trials'] =>
  shuffled([...azimuths, ...azimuths], seededRandom(seed)).map((azimuth) => ({ azimuth }));

/** Every direction in both orders. Loudspeakers cannot play the original, so there X is each design equally often. */
export function xabTrials(azimuths: number[], mode: Run['mode'], seed: number): XabTrial[] {
  const random = seededRandom(seed);
  const trials = ([0, 1] as const).flatMap((a) =>
    shuffled(azimuths, random).map((azimuth, i): XabTrial => ({
      azimuth,
      a,
      x: mode === 'headphones' ? 'original' : i % 2 ? a : otherThan(a),
    })),
  );
  return shuffled(trials, random);
}
