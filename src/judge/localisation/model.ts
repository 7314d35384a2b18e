// From two ear signals to a lateral angle, by comparing their cues with those of the listener's own head.
import { fromSpherical } from '../../acoustics/geometry.ts';
import type { Head } from '../../acoustics/heads/head.ts';
import { indexOfLargest, linearAxis, type Band } from '../../numeric/axis.ts';
import { InputError } from '../../numeric/input-error.ts';
import type { Task } from '../../numeric/task.ts';
import { sourceResponses } from '../../realise/responses.ts';
import { auditoryBands, bandCues, type BandCues } from './cues.ts';
import { drumTaps, through } from './signals.ts';

/** Hz. */
const HEARD_BAND = [250, 8000];
/** Hz. Above it the ear does not follow the waveform, and only level counts. */
const PHASE_LIMIT = 1400;
/** How much a band's time difference counts against its level difference: where both exist, time dominates. */
const PHASE_WEIGHT = 10;
const LEVEL_SPREAD_DB = 3;
/** Degrees, metres, and noise other than any that is judged. */
const CALIBRATION = { step: 5, distance: 1.5, seed: 1000 };
const ANGLES = linearAxis(-90, 90, 180 / CALIBRATION.step + 1);

/** Degrees from the median plane, positive to the left. A source behind gets the angle of its mirror image in front. */
export type Localiser = (ears: Float32Array[]) => number;

function likeness(heard: BandCues, known: BandCues, centre: number): number {
  const level = Math.exp(-0.5 * ((heard.levelDb - known.levelDb) / LEVEL_SPREAD_DB) ** 2);
  if (centre > PHASE_LIMIT) return level;
  const { re, im } = known.phase;
  return level + (PHASE_WEIGHT * (heard.phase.re * re + heard.phase.im * im)) / Math.hypot(re, im);
}

/** The top of a parabola through the best score and its neighbours. */
function bestAngle(scores: number[]): number {
  const best = indexOfLargest(scores);
  if (best === 0 || best === scores.length - 1) return ANGLES[best];
  const [before, here, after] = scores.slice(best - 1, best + 2);
  const curvature = 2 * here - before - after;
  return ANGLES[best] + (curvature > 0 ? (CALIBRATION.step * (after - before)) / (2 * curvature) : 0);
}

/** Learns a head's cues from drum taps in free space, in the auditory bands that lie within `band`. */
export function* calibrate(
  head: Head,
  [low, high]: Band,
  sampleRate: number,
  speedOfSound: number,
): Task<Localiser> {
  const centres = auditoryBands(Math.max(low, HEARD_BAND[0]), Math.min(high, HEARD_BAND[1]));
  if (centres.length === 0) {
    throw new InputError(
      `band: the localisation model listens from ${HEARD_BAND[0]} to ${HEARD_BAND[1]} Hz, and the band lies outside that.`,
    );
  }
  const cuesOf = (ears: Float32Array[]): BandCues[] =>
    centres.map((centre) => bandCues(ears, centre, sampleRate));
  const sound = drumTaps([low, high], sampleRate, CALIBRATION.seed);
  const table: BandCues[][] = [];
  for (const angle of ANGLES) {
    const source = fromSpherical(angle, 0, CALIBRATION.distance);
    const filters = sourceResponses(head, [source], sampleRate, speedOfSound);
    table.push(cuesOf(through({ kind: 'fir', filters }, [sound])));
    yield;
  }
  return (ears) => {
    if (ears.every((ear) => ear.every((sample) => sample === 0)))
      throw new InputError('the ears hear nothing, so there is no direction to predict.');
    const heard = cuesOf(ears);
    return bestAngle(
      table.map((known) => centres.reduce((sum, hz, b) => sum + likeness(heard[b], known[b], hz), 0)),
    );
  };
}
