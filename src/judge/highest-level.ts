// How loud each channel plays: the standard programme in it alone, turned up until a driver reaches its limit.
import { atEars } from '../acoustics/plant.ts';
import { responseOf } from '../dsp/filter-matrix.ts';
import { programmeWeight } from '../dsp/levels.ts';
import { USABLE_NYQUIST } from '../dsp/synthesis.ts';
import { logAxis, mean } from '../numeric/axis.ts';
import { fromDb, powerToDb, toDb } from '../numeric/scalar.ts';
import { magnitudeAt } from '../numeric/spectrum.ts';
import type { Task } from '../numeric/task.ts';
import { columnOfMatrix, type TransferMatrix } from '../numeric/transfer-matrix.ts';
import { inputFilters } from '../realise/filters.ts';
import { inputDrive, uncancelledDrive } from '../solve/drive.ts';
import type { Solution } from '../solve/solution.ts';
import { coneTravel, driveLimitDb } from './clean-level.ts';
import { bankOf, type Conditions } from './conditions.ts';

const POINTS = 480;
/** The programme's peaks are 12 dB over its RMS. Limits are rated with a sine, whose peaks are 3 dB over. */
const CREST_DB = 12 - toDb(Math.SQRT2);

export interface HighestLevel {
  /** Sound pressure level at the louder ear, unweighted. */
  levelDb: number;
  /** The driver that sets it. */
  limitedBy: string;
  /** The level that the same drivers give without cancellation. */
  plainLevelDb: number;
}

/** `feeds` are M × 1, on a logarithmic axis. */
function highestOf(
  { rig }: Solution,
  { scene }: Conditions,
  feeds: TransferMatrix,
): Omit<HighestLevel, 'plainLevelDb'> {
  const { frequencies } = feeds;
  const rmsDb = (gainAt: (i: number) => number): number =>
    powerToDb(mean(frequencies.map((f, i) => (programmeWeight(f) * gainAt(i)) ** 2)) + 1e-300);
  const travels = coneTravel(rig, feeds, 0);
  // How far each limit is passed, at a volume of 0 dB.
  const strains = rig.loudspeakers.flatMap((unit, m) => {
    const [travel, xmax] = [travels[m], unit.cone?.xmax];
    const levelDb = rmsDb((i) => magnitudeAt(feeds.at(m, 0), i) / fromDb(driveLimitDb(unit, frequencies[i])));
    return [
      { name: unit.name, db: levelDb },
      ...(travel && xmax ? [{ name: `${unit.name}’s cone travel`, db: rmsDb((i) => travel[i] / xmax) }] : []),
    ];
  });
  const worst = strains.reduce((most, next) => (next.db > most.db + 1e-3 ? next : most));
  const heardDb = Math.max(
    ...atEars(rig, scene, feeds).entries.map((ear) => rmsDb((i) => magnitudeAt(ear, i))),
  );
  return { levelDb: heardDb - worst.db - CREST_DB, limitedBy: worst.name };
}

/** For each input, from 20 Hz to 20 kHz. */
export function* highestLevels(solution: Solution, conditions: Conditions): Task<HighestLevel[]> {
  const axis = logAxis(
    20,
    Math.min(20000, (USABLE_NYQUIST * solution.problem.filter.sampleRate) / 2),
    POINTS,
  );
  const written = (yield* bankOf(solution, conditions.filters)) && (yield* inputFilters(solution));
  const own = written ? responseOf(written, axis) : inputDrive(solution, axis);
  const plain = uncancelledDrive(solution, axis);
  return Array.from({ length: own.columns }, (_, n) => ({
    ...highestOf(solution, conditions, columnOfMatrix(own, n)),
    plainLevelDb: highestOf(solution, conditions, columnOfMatrix(plain, n)).levelDb,
  }));
}
