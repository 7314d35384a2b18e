// The plain inverse and both fixed emphases, side by side.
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
import { clearance, moved } from '../judge/sweet-spot.ts';

const MODES = ['plain', 'matched', 'flat'] as const;
const POINTS = 2048;
/** Metres to the left of the seat, where there is room. */
const AWAY = 0.3;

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

export interface EmphasisStudy {
  /** The emphasised loudspeaker. */
  chosen: number;
  name: string;
  /** Metres from the seat to where `awayDb` is heard. */
  shift: number;
  outcomes: EmphasisOutcome[];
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

/** For the design's own emphasised loudspeaker, or else `selected`. Curves are power means over a sixth of an octave. */
export function* emphasisStudy(solution: Solution, selected = 0): Task<EmphasisStudy> {
  const { rig, seat, problem } = solution;
  const loudspeaker = problem.emphasis?.loudspeaker ?? (selected < rig.channels ? selected : 0);
  const shift = Math.min(AWAY, clearance(rig, seat));
  const frequencies = logAxis(...solution.band, POINTS);
  const levels = (entries: readonly Spectrum[]): Float64Array =>
    overSixthOctaves(frequencies, powerOf(entries), 'mean').map(powerToDb);
  const away = seat.simulated ? seat.with({ pose: moved(seat.pose, 'lateral', shift) }) : undefined;
  if (away) yield* away.plantOf(rig).prepare();
  const paths = away && plantMatrix(rig, away, frequencies);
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
  return { chosen: loudspeaker, name: rig.loudspeakers[loudspeaker].name, shift, outcomes };
}
