import { lossDbOf, plotAxis } from '../analysis/curves.ts';
import { discretise, type Discretisation } from '../analysis/discretisation.ts';
import { Judge, type Verdict } from '../analysis/optimiser/judge.ts';
import { OBJECTIVES, type Objective } from '../analysis/optimiser/objectives.ts';
import { searchDesign, tradeOff } from '../analysis/optimiser/optimise.ts';
import { SearchSpace } from '../analysis/optimiser/search-space.ts';
import { warningsOf } from '../analysis/warnings.ts';
import { parseDesign } from '../design/parse.ts';
import type { Design } from '../design/schema.ts';
import { formatDb } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';
import { lossChangePlot } from '../plots/optimiser-plots.ts';
import type { Curve, LinePlot } from '../plots/plot.ts';
import { Context, type AnyDesign, type Options } from './context.ts';
import { ResourceLoader } from './resource-loader.ts';

export interface OptimiseOptions extends Options {
  /** `balanced` by default. */
  objective?: Objective;
  /** These stand over the design's own limits for this search, and are not written into the result. */
  limits?: Design['limits'];
}

export interface Optimised {
  design: Design;
  lossDb: number;
  /** From side to side, in metres. */
  sweetSpotM: number;
  widthM: number;
  warnings: string[];
}

/** The design with the given limits laid over its own. */
export function withLimits(design: Design, limits: Design['limits'] = {}): Design {
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  return parseDesign({ ...design, limits: { ...design.limits, ...Object.fromEntries(given) } });
}

export function checkedObjective({ objective = 'balanced' }: Pick<OptimiseOptions, 'objective'>): Objective {
  if (OBJECTIVES.includes(objective)) return objective;
  throw new InputError(`objective: "${objective}" is not one of ${OBJECTIVES.join(', ')}.`);
}

/** Moves the spans and crossover frequencies, and keeps everything else. */
export async function optimise(input: AnyDesign, options: OptimiseOptions = {}): Promise<Optimised> {
  const objective = checkedObjective(options);
  const start = parseDesign(input);
  const context = new Context<Verdict>(new ResourceLoader(options.readFile), options);
  const {
    design: found,
    lossDb,
    sweetSpotM,
    widthM,
  } = await optimisedDesign({ design: withLimits(start, options.limits), objective }, context);
  const design = { ...start, ways: found.ways, crossovers: found.crossovers };
  const roomless = { ...design, room: undefined };
  const notes = start.room
    ? ['The search leaves the room out, and so do these figures. Analyse the result to see it in the room.']
    : [];
  return {
    design,
    lossDb,
    sweetSpotM,
    widthM,
    warnings: [...notes, ...warningsOf(roomless, await context.solution(roomless))],
  };
}

export interface Preview {
  present: Verdict;
  proposed: Verdict | undefined;
  plot: LinePlot;
  warnings: string[];
}

/** Each better design is sent ahead. */
export async function optimisedDesign(
  { design, objective }: { design: Design; objective: Objective },
  context: Context<Verdict>,
): Promise<Verdict> {
  return context.run(searchDesign(design, await context.loader.resources(design), objective, context.emit));
}

/** The curve is sent ahead as it grows. */
export async function tradeOffCurve(
  { design }: { design: Design },
  context: Context<Verdict[]>,
): Promise<Verdict[]> {
  return context.run(tradeOff(design, await context.loader.resources(design), context.emit));
}

/** A design beside a proposal for it. Limits that plainly conflict are an error here, before any search. */
export async function optimiserPreview(
  { design, proposal }: { design: Design; proposal: Design | undefined },
  context: Context,
): Promise<Preview> {
  const space = new SearchSpace(design);
  const judge = new Judge(design, await context.loader.resources(design));
  const lossOf = (candidate: Design): Omit<Curve, 'label'> => {
    const solution = judge.solutionOf(candidate);
    const x = plotAxis(solution);
    return { x, y: lossDbOf(solution, x) };
  };
  const proposed = proposal && judge.verdictOn(proposal, true);
  const budgetDb = design.limits?.maxLossDb ?? Infinity;
  const warnings = [
    !space.allows(design) &&
      'The design breaks its limits as it is now, so one that keeps them may do worse.',
    proposed &&
      proposed.lossDb > budgetDb &&
      `This proposal is over the loss budget of ${formatDb(budgetDb)}.`,
    design.room && 'The search leaves the room out, and so do these figures.',
    ...(proposal ? warningsOf(proposal, judge.solutionOf(proposal)) : []),
  ];
  return {
    present: judge.verdictOn(design, true),
    proposed,
    plot: lossChangePlot(proposal ?? design, lossOf(design), proposal && lossOf(proposal)),
    warnings: warnings.filter((warning) => typeof warning === 'string'),
  };
}

export const paperDesign = async (request: Discretisation): Promise<Design> => discretise(request);
