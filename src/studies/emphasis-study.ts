// The plain inverse and both fixed emphases, side by side.
import type { Pose } from '../acoustics/geometry.ts';
import { plantMatrix } from '../acoustics/plant.ts';
import { linearAxis, logAxis, mean } from '../numeric/axis.ts';
import { powerToDb } from '../numeric/scalar.ts';
import { powerAt, type Spectrum } from '../numeric/spectrum.ts';
import type { Task } from '../numeric/task.ts';
import { multiply } from '../numeric/transfer-matrix.ts';
import { drive, prepare } from '../solve/drive.ts';
import type { Solution } from '../solve/solution.ts';
import { lessMean } from '../solve/tone-curve.ts';
import { overSixthOctaves } from '../judge/smoothing.ts';

const MODES = ['plain', 'matched', 'flat'] as const;
const POINTS = 2048;

export interface EmphasisOutcome {
  mode: (typeof MODES)[number];
  shares: number[];
  /** The power of all loudspeakers together, for white noise in the band. */
  totalDb: number;
  frequencies: Float64Array;
  /** The chosen loudspeaker's filters, in power over both inputs. */
  responseDb: Float64Array;
  /** The power at both ears away from the seat, about its own mean. A measured head cannot leave the seat. */
  awayDb: Float64Array | undefined;
}

const powerOf = (entries: readonly Spectrum[]): Float64Array =>
  entries[0].re.map((_, i) => entries.reduce((sum, entry) => sum + powerAt(entry, i), 0));

/** Each loudspeaker's share of the ideal filters' power, over both inputs and a linear axis across the band. */
export function powerShares(solution: Solution): number[] {
  const filters = drive(solution, linearAxis(...solution.band, POINTS));
  const powers = solution.rig.loudspeakers.map((_, m) => mean(powerOf([filters.at(m, 0), filters.at(m, 1)])));
  const total = powers.reduce((sum, power) => sum + power, 0);
  return powers.map((power) => (total > 0 ? power / total : 0));
}

/** Curves are power means over a sixth of an octave. */
export function* emphasisStudy(solution: Solution, loudspeaker: number, away: Pose): Task<EmphasisOutcome[]> {
  const frequencies = logAxis(...solution.band, POINTS);
  const levels = (entries: readonly Spectrum[]): Float64Array =>
    overSixthOctaves(frequencies, powerOf(entries), 'mean').map(powerToDb);
  const moved = solution.seat.simulated ? solution.seat.with({ pose: away }) : undefined;
  if (moved) yield* moved.plantOf(solution.rig).prepare();
  const paths = moved && plantMatrix(solution.rig, moved, frequencies);
  const outcomes: EmphasisOutcome[] = [];
  for (const mode of MODES) {
    const variant = solution.with({ emphasis: mode === 'plain' ? undefined : { mode, loudspeaker } });
    yield;
    yield* prepare(variant);
    const filters = drive(variant, frequencies);
    outcomes.push({
      mode,
      shares: powerShares(variant),
      totalDb: powerToDb(mean(powerOf(drive(variant, linearAxis(...solution.band, POINTS)).entries))),
      frequencies,
      responseDb: levels([filters.at(loudspeaker, 0), filters.at(loudspeaker, 1)]),
      awayDb: paths && lessMean(levels(multiply(paths, filters).entries)),
    });
  }
  return outcomes;
}
