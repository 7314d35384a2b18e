import { lossDbOf, plotAxis } from '../judge/curves.ts';
import { discretise, type Discretisation } from '../studies/discretisation.ts';
import { Judge, type Verdict } from '../studies/optimiser/judge.ts';
import { OBJECTIVES, type Objective } from '../studies/optimiser/objectives.ts';
import { searchDesign, tradeOff } from '../studies/optimiser/optimise.ts';
import { swayOverSeats } from '../studies/optimiser/people-search.ts';
import { SearchSpace } from '../studies/optimiser/search-space.ts';
import type { PeopleFigures } from '../judge/people/hearing.ts';
import { warningsOf } from '../studies/warnings.ts';
import { withoutRoom } from '../design/following.ts';
import { BUILT_IN_PANEL, isPanel, loadPanel, type PanelSpec } from '../design/heads/people.ts';
import { parseDesign } from '../design/parse.ts';
import type { Design } from '../design/schema.ts';
import { applicable, formatDb } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';
import type { Task } from '../numeric/task.ts';
import { lossChangePlot } from '../plots/optimiser-plots.ts';
import type { Curve, LinePlot } from '../plots/plot.ts';
import { contextFor, type AnyDesign, type Context, type Designed, type Options } from './context.ts';
import { panelOf, peopleHearing, type PeopleOption } from './people.ts';
import type { ResourceLoader } from './resource-loader.ts';

export interface OptimiseOptions extends Options {
  /** `balanced` by default. */
  objective?: Objective;
  /** Who judges for the objective `people`. By default the design's own panel, or else the built-in one. */
  people?: PeopleOption;
  /** These stand over the design's own limits for this search, and are not written into the result. */
  limits?: Design['limits'];
}

export interface Optimised {
  design: Design;
  lossDb: number;
  /** From side to side, in metres. */
  sweetSpotM: number;
  widthM: number;
  /** For the objective `people`: what its panel hears of the result, in the first seat. */
  people?: PeopleFigures;
  warnings: string[];
}

/** The design with the given limits laid over its own. */
export function withLimits(design: Design, limits: Design['limits'] = {}): Design {
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  return parseDesign({ ...design, limits: { ...design.limits, ...Object.fromEntries(given) } });
}

/** What a search aims for. `panel` counts only for the objective `people`. */
export interface Aim {
  objective: Objective;
  panel?: PanelSpec;
}

export function checkedAim(options: Pick<OptimiseOptions, 'objective' | 'people'>): Aim {
  const { objective = 'balanced' } = options;
  if (!OBJECTIVES.includes(objective))
    throw new InputError(`objective: "${objective}" is not one of ${OBJECTIVES.join(', ')}.`);
  return { objective, panel: panelOf(options.people) };
}

const judgingPanel = ({ head }: Design, panel: PanelSpec | undefined): PanelSpec =>
  panel ?? (head.model === 'people' ? head : BUILT_IN_PANEL);

/** Moves the spans and crossover frequencies, and keeps everything else. */
export async function optimise(input: AnyDesign, options: OptimiseOptions = {}): Promise<Optimised> {
  const aim = checkedAim(options);
  if (aim.panel && aim.objective !== 'people')
    throw new InputError('people: a panel judges the search only with the objective "people".');
  const start = parseDesign(input);
  const limited = withLimits(start, options.limits);
  const context = contextFor<Verdict>(options);
  const best = await optimisedDesign({ design: limited, ...aim }, context);
  const { lossDb, sweetSpotM, widthM } = best;
  const design = { ...start, ways: best.design.ways, crossovers: best.design.crossovers };
  const roomless = withoutRoom(design);
  const panel = aim.objective === 'people' && judgingPanel(design, aim.panel);
  const heard = panel && (await peopleHearing({ design: roomless, panel }, context.part(1, 1)));
  const notes = applicable([
    start.room &&
      'The search leaves the room out, and so do these figures. Analyse the result to see it in the room.',
    isPanel(start.head) &&
      !panel &&
      'The search used the panel’s typical head alone. These figures are for the filters over the whole panel.',
    lossDb > (limited.limits?.maxLossDb ?? Infinity) &&
      'Over the whole panel, the result breaks the loss budget.',
  ]);
  return {
    design,
    lossDb,
    sweetSpotM,
    widthM,
    ...(heard && { people: heard.figures }),
    warnings: [...notes, ...warningsOf(roomless, await context.solution(roomless))],
  };
}

export interface Preview {
  present: Verdict;
  proposed: Verdict | undefined;
  plot: LinePlot;
  warnings: string[];
}

/** Loads what a search needs. */
export async function searchFor(
  { design, objective, panel }: Designed & Aim,
  loader: ResourceLoader,
  onBest?: (best: Verdict) => void,
): Promise<Task<Verdict>> {
  const goal = objective === 'people' ? await loadPanel(judgingPanel(design, panel), loader) : objective;
  return searchDesign(design, await loader.resources(design), goal, onBest);
}

/** Each better design is sent ahead. */
export const optimisedDesign = async (request: Designed & Aim, context: Context<Verdict>): Promise<Verdict> =>
  context.run(await searchFor(request, context.loader, context.emit));

/** The curve is sent ahead as it grows. */
export async function tradeOffCurve(
  { design }: { design: Design },
  context: Context<Verdict[]>,
): Promise<Verdict[]> {
  return context.run(tradeOff(design, await context.loader.resources(design), context.emit));
}

/** A design beside a proposal for it. Limits that plainly conflict are an error here, before any search. */
export async function optimiserPreview(
  { design, proposal, panel }: { design: Design; proposal: Design | undefined; panel?: PanelSpec },
  context: Context,
): Promise<Preview> {
  const space = new SearchSpace(design);
  const judge = new Judge(design, await context.loader.resources(design));
  const lossOf = (candidate: Design): Omit<Curve, 'label'> => {
    const solution = judge.solutionOf(candidate);
    const x = plotAxis(solution);
    return { x, y: lossDbOf(solution, x) };
  };
  const people = await loadPanel(judgingPanel(design, panel), context.loader);
  const verdictOn = async (candidate: Design): Promise<Verdict> => ({
    ...judge.verdictOn(candidate, true),
    withSwayDb: (await context.run(swayOverSeats(candidate, judge, people))).medianDb,
  });
  const proposed = proposal && (await verdictOn(proposal));
  const budgetDb = design.limits?.maxLossDb ?? Infinity;
  const warnings = applicable([
    !space.allows(design) &&
      'The design breaks its limits as it is now, so one that keeps them may do worse.',
    proposed &&
      proposed.lossDb > budgetDb &&
      `This proposal is over the loss budget of ${formatDb(budgetDb)}.`,
    design.room && 'The search leaves the room out, and so do these figures.',
    ...(proposal ? warningsOf(proposal, judge.solutionOf(proposal)) : []),
  ]);
  return {
    present: await verdictOn(design),
    proposed,
    plot: lossChangePlot(proposal ?? design, lossOf(design), proposal && lossOf(proposal)),
    warnings,
  };
}

export const paperDesign = async (request: Discretisation): Promise<Design> => discretise(request);
