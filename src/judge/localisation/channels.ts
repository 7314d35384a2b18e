// Where people hear each channel of a programme, how loud, and in what tone. Virtual loudspeakers are fixed in the room,
// so from another seat each is meant to be heard from another direction.
import { BAND_CENTRES, cuesAtEars, cuesOfSource, type Cues } from '../../acoustics/auditory-bands.ts';
import { angleBetween, elevationOf, length, seenFrom, type Vec3 } from '../../acoustics/geometry.ts';
import { lateralOf } from '../../acoustics/heads/interaural.ts';
import type { Scene } from '../../acoustics/plant.ts';
import { programmeWeight } from '../../dsp/levels.ts';
import { USABLE_NYQUIST } from '../../dsp/synthesis.ts';
import { mean } from '../../numeric/axis.ts';
import { powerToDb } from '../../numeric/scalar.ts';
import { eachInTurn, type Task } from '../../numeric/task.ts';
import type { TransferMatrix } from '../../numeric/transfer-matrix.ts';
import type { Solution } from '../../solve/solution.ts';
import { judgedOnce, type Judged } from '../conditions.ts';
import { kWeightedPower } from '../loudness.ts';
import type { PanelConditions } from '../people/hearing.ts';
import { spreadOf, type Spread } from '../people/percentiles.ts';
import { programmeCues } from './at-the-ears.ts';
import { chanceBehind, expectedOf, listenerOf, type Heard } from './listener.ts';

/** Within this many degrees of the ears' axis, or of straight up, there is no front or back. */
const NO_HALF = 10;

/** W²·K² over frequency: each band is as wide as its gammatone, and the programme is given for equal log frequency. */
const LOUDNESS_WEIGHTS = kWeightedPower(Float64Array.from(BAND_CENTRES)).map(
  (k, band) => (k * programmeWeight(BAND_CENTRES[band]) ** 2) / BAND_CENTRES[band],
);

export interface ChannelHeard {
  /** Where it is meant to be, in the head's own axes, and the lateral angle of that. */
  meant: Vec3;
  meantLateralDeg: number;
  lateralDeg: Spread;
  /** Of each person's expected answer. */
  elevationDeg: Spread;
  /** The people's mean chance of hearing it behind if it is meant for the front, or the reverse. Null where neither is meant. */
  wrongHalf: number | null;
  /** The mean angle between where it is meant to be and where it is heard. */
  errorDeg: number;
  /** The same for a real loudspeaker in its place: nobody points perfectly. */
  realErrorDeg: number;
  /** The median, over the centre channel's, or over the mean of all if there is no centre. */
  levelDb: number;
  /** The median RMS over the bands, against a real loudspeaker in its place. */
  toneErrorDb: number;
  /** By each person. */
  answers: Heard[];
}

/** The channels that have a place, in order. */
const placesOf = ({ problem }: Solution): { input: number; position: Vec3 }[] =>
  (problem.programme?.channels ?? []).flatMap((channel, input) =>
    channel.kind === 'placed' ? { input, position: channel.position } : [],
  );

const errorOf = (heard: Heard, meant: Vec3): number =>
  expectedOf(heard, (answer) => angleBetween(answer, meant));

const highestOf = ({ problem }: Solution): number => (USABLE_NYQUIST * problem.filter.sampleRate) / 2;

const meanError = (solution: Solution, { head, pose }: Scene, cues: Cues[]): number =>
  mean(
    placesOf(solution).map(({ input, position }) =>
      errorOf(listenerOf(head).locate(cues[input], highestOf(solution)), seenFrom(pose, position)),
    ),
  );

/** One listener's mean error in degrees over the programme's channels, for M × N filters on `HEARING_AXIS`. */
export const directionError = (solution: Solution, scene: Scene, filters: TransferMatrix): number =>
  meanError(solution, scene, cuesAtEars(solution.rig, scene, filters));

/** The same for the solution's own filters, and the first 5 ms. */
export function* programmeError(solution: Solution, scene: Scene, filters: Judged): Task<number> {
  return meanError(solution, scene, yield* programmeCues(solution, scene, filters));
}

/** One person and one channel. */
interface Trial {
  heard: Heard;
  realErrorDeg: number;
  /** Of the standard programme, K-weighted, on any one scale. */
  loudness: number;
  toneErrorDb: number;
}

function trialOf(solution: Solution, { head }: Scene, cues: Cues, meant: Vec3): Trial {
  const real = cuesOfSource(head, meant);
  const [low, high] = [solution.band[0], Math.min(solution.band[1], highestOf(solution))];
  const inBand = [...BAND_CENTRES.keys()].filter(
    (band) => BAND_CENTRES[band] >= low && BAND_CENTRES[band] <= high,
  );
  const bands = inBand.length > 0 ? inBand : [...BAND_CENTRES.keys()];
  const powerOf = ({ powers: [left, right] }: Cues, band: number): number => left[band] + right[band];
  const differencesDb = bands.map((band) => powerToDb(powerOf(cues, band) / powerOf(real, band)));
  const offsetDb = mean(differencesDb);
  return {
    heard: listenerOf(head).locate(cues, highestOf(solution)),
    realErrorDeg: errorOf(listenerOf(head).locate(real), meant),
    loudness: mean(bands.map((band) => LOUDNESS_WEIGHTS[band] * powerOf(cues, band))),
    toneErrorDb: Math.sqrt(mean(differencesDb.map((db) => (db - offsetDb) ** 2))),
  };
}

function wrongHalfOf(meant: Vec3, answers: Heard[]): number | null {
  const poles: Vec3[] = [
    [0, Math.sign(meant[1]) || 1, 0],
    [0, 0, 1],
  ];
  if (poles.some((pole) => angleBetween(meant, pole) < NO_HALF - 1e-6)) return null;
  const behind = mean(answers.map(chanceBehind));
  return meant[0] < 0 ? 1 - behind : behind;
}

/** For each channel of the programme but the LFE. */
export const channelsHeard = judgedOnce(function* (
  solution,
  { scene, panel, filters }: PanelConditions,
): Task<ChannelHeard[]> {
  const places = placesOf(solution);
  const meant = places.map(({ position }) => seenFrom(scene.pose, position));
  const people = yield* eachInTurn(panel.people, function* ({ head }) {
    const own = scene.with({ head });
    const cues = yield* programmeCues(solution, own, filters);
    return yield* eachInTurn([...places.keys()], function* (n) {
      yield;
      return trialOf(solution, own, cues[places[n].input], meant[n]);
    });
  });
  const centre = places.findIndex(({ position }) => angleBetween(position, [1, 0, 0]) < 1);
  const references = people.map(
    (trials) => trials[centre]?.loudness ?? mean(trials.map(({ loudness }) => loudness)),
  );
  return meant.map((direction, n) => {
    const trials = people.map((own) => own[n]);
    const answers = trials.map(({ heard }) => heard);
    return {
      meant: direction,
      meantLateralDeg: lateralOf(direction),
      lateralDeg: spreadOf(answers.map(({ lateralDeg }) => lateralDeg)),
      elevationDeg: spreadOf(answers.map((heard) => expectedOf(heard, elevationOf))),
      wrongHalf: wrongHalfOf(direction, answers),
      errorDeg: mean(answers.map((heard) => errorOf(heard, direction))),
      realErrorDeg: mean(trials.map(({ realErrorDeg }) => realErrorDeg)),
      levelDb: spreadOf(trials.map(({ loudness }, i) => powerToDb(loudness / references[i]))).p50,
      toneErrorDb: spreadOf(trials.map(({ toneErrorDb }) => toneErrorDb)).p50,
      answers,
    };
  });
});

/** The people's median tone error for one sound in both channels of a pair, against a real loudspeaker straight ahead. */
export function* voiceToneDb(solution: Solution, { scene, panel, filters }: PanelConditions): Task<number> {
  const centre = seenFrom(scene.pose, [length(placesOf(solution)[0].position), 0, 0]);
  const errors = yield* eachInTurn(panel.people, function* ({ head }) {
    const own = scene.with({ head });
    const [voice] = yield* programmeCues(solution, own, filters, true);
    yield;
    return trialOf(solution, own, voice, centre).toneErrorDb;
  });
  return spreadOf(errors).p50;
}
