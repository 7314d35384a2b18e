// What the band decides for the filters at every frequency: how far they may boost, and where they stop.
import { largest, logAxis, mean, type Band } from '../numeric/axis.ts';
import { fromDb } from '../numeric/scalar.ts';
import type { GainRule, Svd } from '../numeric/svd/svd.ts';
import { finish, type Task } from '../numeric/task.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { bypassControl } from '../rig/routing.ts';
import { gainRule, inverseOf } from './inverse.ts';
import { sampled } from './sampling.ts';
import { cancels, kept, keptTask, type Solution } from './solution.ts';
import { curveOf } from './stack.ts';
import { resolvingAxis, worstLossIn, worstLossSearch, worstOf } from './worst-loss.ts';

/** "Full control" of the bass reaches down to here, in Hz. */
const LOWEST_AUDIBLE = 20;

interface Flattening {
  /** The level that the ears hear everywhere: the mean of r in dB over the band. */
  level: number;
  /** The most that level/r reaches in the band, within the problem's limit. */
  boost: number;
}

export const flattening = keptTask(function* (solution): Task<Flattening> {
  const referenceOn = (axis: Float64Array): Float64Array => curveOf(solution, axis, ({ scale }) => scale);
  const level = Math.exp(mean(referenceOn(logAxis(...solution.band, 256)).map(Math.log)));
  const references = yield* sampled(solution, referenceOn, resolvingAxis(solution, solution.band));
  return {
    level,
    boost: Math.min(largest(references.map((r) => level / r)), fromDb(solution.problem.maxBoostDb)),
  };
});

/** What Ĥ is multiplied by at each frequency, given r there: level/r for a flat response, and nothing for any other. */
export function equalisation(solution: Solution, reference: Float64Array): Float64Array | undefined {
  if (solution.problem.response !== 'flat') return undefined;
  const { level, boost } = flattening(solution).value;
  const lift = new Float64Array(reference.length);
  for (let i = 0; i < lift.length; i++) lift[i] = level < boost * reference[i] ? level / reference[i] : boost;
  return lift;
}

/** The inverse's gains for the singular values of `svd`, with the equalisation. */
export function equalisedRule(
  solution: Solution,
  svd: Pick<Svd, 'frequencies' | 'scale'>,
  rule = gainRule(inverseOf(solution)),
): GainRule {
  const lift = equalisation(solution, svd.scale);
  if (!lift) return rule;
  return (values) => {
    const gains = rule(values);
    for (let i = 0; i < gains.length; i++) gains[i] *= lift[i];
    return gains;
  };
}

/** The worst ‖H‖₂ in a band, equalisation included. */
function* worstGainIn(solution: Solution, band: Band): Task<number> {
  if (solution.problem.response !== 'flat') {
    const search = band === solution.band ? worstLossSearch(solution).task() : worstLossIn(solution, band);
    return fromDb((yield* search).lossDb);
  }
  yield* flattening(solution).task();
  const gains = (axis: Float64Array): Float64Array =>
    curveOf(solution, axis, (svd) => svd.norm(equalisedRule(solution, svd)));
  return (yield* worstOf(solution, gains, band)).value;
}

/** The band's worst gain. Above the band the filters stop here. */
export const gainCeiling = keptTask((solution) => worstGainIn(solution, solution.band));

/** Where the filters stop below the band: at its worst gain, unless the bass has a budget or full control. */
const bassCeiling = kept((solution): number => {
  const { bassBudgetDb, band } = solution.problem;
  if (typeof bassBudgetDb === 'number') return fromDb(bassBudgetDb);
  const inBand = gainCeiling(solution).value;
  if (bassBudgetDb !== 'full' || band[0] <= LOWEST_AUDIBLE) return inBand;
  return Math.max(inBand, finish(worstGainIn(solution, [LOWEST_AUDIBLE, band[0]])));
});

/** The most that ‖H‖₂ may be at each frequency. There is no limit in the band, so an axis inside it gets none. */
export function gainCeilings(solution: Solution, frequencies: Float64Array): Float64Array | undefined {
  const [low, high] = solution.band;
  let ceilings: Float64Array | undefined;
  let below: number | undefined;
  let above: number | undefined;
  for (let i = 0; i < frequencies.length; i++) {
    if (frequencies[i] >= low && frequencies[i] <= high) continue;
    ceilings ??= new Float64Array(frequencies.length).fill(Infinity);
    ceilings[i] =
      frequencies[i] < low ? (below ??= bassCeiling(solution)) : (above ??= gainCeiling(solution).value);
  }
  return ceilings;
}

/** H, K × 2, before any emphasis: flat if the problem asks, and capped outside the band. */
export const plainInverse = (solution: Solution, svd: Svd): TransferMatrix =>
  cancels(solution)
    ? svd.solve(equalisedRule(solution, svd), gainCeilings(solution, svd.frequencies))
    : bypassControl(solution.rig, svd.frequencies);
