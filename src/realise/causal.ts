// The ideal filters, made causal, finite and safe.
import { intoRows } from '../dsp/filter-matrix.ts';
import { periodsOf } from '../dsp/synthesis.ts';
import { multiplyBy, type Spectrum } from '../numeric/spectrum.ts';
import type { Task } from '../numeric/task.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import type { Loudspeaker } from '../rig/rig.ts';
import { bassRollOff } from '../rig/roll-off.ts';
import { prepare } from '../solve/drive.ts';
import { onGrid } from '../solve/sampling.ts';
import { Solution } from '../solve/solution.ts';
import { withBassNotched } from './bass-notch.ts';
import { cutFilters, latencyFor, type CutFilters } from './filter-cut.ts';
import { cutCost, leadsUpTo, shortestLead } from './lead.ts';
import { breaksRule, leaksOf, lowerEdge, type Leak } from './protection-check.ts';
import { shapingFor } from './shaping.ts';

/** Seconds. The inverse of longer echoes than these rings as much before its peak as after it. */
const LONG_ECHOES = 0.05;

const isAboveCrossover = ({ feed }: Loudspeaker): boolean =>
  feed.crossover.some(({ pass }) => pass === 'high');

export interface Causal {
  /** What they were cut from: the solution that was asked for, or that with more roll-offs in X. */
  solution: Solution;
  filters: CutFilters;
  /** What they were all multiplied by, at the grid's bins. Centred filters have nothing. */
  shaping: Spectrum | undefined;
  /** The rules of protection that they break. */
  leaks: Leak[];
}

/** Responses for any solution, on any axis. */
export type Drive = (solution: Solution, frequencies: Float64Array) => TransferMatrix;

/** An inverted room needs a long lead. */
const isCentred = ({ rig, problem }: Solution): boolean =>
  problem.scenes[0].scene.plantOf(rig).echoTime > LONG_ECHOES;

/** Cuts a drive to the solution's taps, with the shortest lead that loses nothing unless the solution names one. */
export function* cutDrive(solution: Solution, drive: Drive): Task<Causal> {
  const format = solution.problem.filter;
  const bins = yield* onGrid(solution, (axis) => drive(solution, axis));
  const centred = isCentred(solution);
  const costOf = !centred && format.latency === undefined && cutCost(solution, bins);
  const shaping = centred ? undefined : shapingFor(solution, bins);
  if (shaping) for (const entry of bins.entries) multiplyBy(entry, shaping);
  const periods = intoRows(yield* periodsOf(bins), bins.columns);
  // Control channels have their crossovers still to come, and are checked with those.
  const whole = bins.rows === solution.rig.loudspeakers.length;
  const filtersAt = (lead: number): CutFilters =>
    withBassNotched(solution, cutFilters(format, periods, lead));
  const cutAt = (lead: number): Causal => {
    const filters = filtersAt(lead);
    return { solution, filters, shaping, leaks: whole ? leaksOf(solution, filters).filter(breaksRule) : [] };
  };
  if (format.latency !== undefined)
    return cutAt(Math.min(format.taps - 1, Math.round(format.latency * format.sampleRate)));
  const middle = latencyFor(format, periods);
  if (!costOf) return cutAt(middle);
  const leads = leadsUpTo(middle, format.sampleRate);
  const shortest = yield* shortestLead(solution, leads, (lead) => costOf(filtersAt(lead)));
  const first = cutAt(shortest);
  if (first.leaks.length === 0) return first;
  // A short fade smears sound into a driver's stop band, which a longer lead may mend.
  for (const lead of leads.filter((longer) => longer > shortest)) {
    yield;
    const tried = cutAt(lead);
    if (tried.leaks.length === 0) return tried;
  }
  return first;
}

/** The solution with a roll-off in X for each way above a crossover that gets bass, if one has none yet. The ways below take over. */
function withRollOffs({ solution, leaks }: Causal): Solution | undefined {
  const { rig, problem, band } = solution;
  const groups = leaks
    .filter(({ kind }) => kind === 'bass')
    .map(({ output }) => rig.loudspeakers[output])
    .filter((unit) => !unit.feed.rollOff && isAboveCrossover(unit))
    .map(({ group }) => group);
  if (groups.length === 0) return undefined;
  const loudspeakers = rig.loudspeakers.map((unit) =>
    groups.includes(unit.group)
      ? { ...unit, feed: { ...unit.feed, rollOff: bassRollOff(lowerEdge(rig, unit), band) } }
      : unit,
  );
  return new Solution({ ...rig, loudspeakers }, problem);
}

/** Cuts the filters. Where a crossover lets too much bass through, it solves again with a roll-off in X. */
export function* causalFilters(solution: Solution, drive: Drive): Task<Causal> {
  const cut = yield* cutDrive(solution, drive);
  const guarded = withRollOffs(cut);
  if (!guarded) return cut;
  yield* prepare(guarded);
  const mended = yield* causalFilters(guarded, drive);
  return mended.leaks.length === 0 ? mended : cut;
}
