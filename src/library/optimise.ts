import { lossDbOf, plotAxis } from '../judge/curves.ts';
import { discretise, type Discretisation } from '../studies/discretisation.ts';
import { Judge, type Verdict } from '../studies/optimiser/judge.ts';
import { isForPanel, OBJECTIVES, type Objective } from '../studies/optimiser/objectives.ts';
import { searchDesign, tradeOff } from '../studies/optimiser/optimise.ts';
import { SearchSpace } from '../studies/optimiser/search-space.ts';
import type { PeopleFigures } from '../judge/people/hearing.ts';
import { warningsOf } from '../studies/warnings.ts';
import { withPlacedInput } from '../design/judging.ts';
import { checkOptions } from '../design/options.ts';
import { ignoringEchoes } from '../design/surroundings.ts';
import type { Figures } from '../figures/table.ts';
import type { LoudnessLost } from '../judge/loudness.ts';
import { BUILT_IN_PANEL, isPanel, loadPanel, type PanelSpec } from '../design/heads/people.ts';
import { parseDesign } from '../design/parse.ts';
import type { Design } from '../design/schema.ts';
import { applicable, formatDb } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';
import type { Task } from '../numeric/task.ts';
import { lossChangePlot } from '../plots/optimiser-plots.ts';
import type { Curve, LinePlot } from '../plots/plot.ts';
import { contextFor, type AnyDesign, type Context, type Designed, type Options } from './context.ts';
import { figuresOf } from './figures.ts';
import { panelOf, peopleHearing, type PeopleOption } from './people.ts';
import type { ResourceLoader } from './resource-loader.ts';

export interface OptimiseOptions extends Options {
  /** `balanced` by default. */
  objective?: Objective;
  /** Who judges for the objectives `people` and `direction`. By default the design's own panel, or else the built-in one. */
  people?: PeopleOption;
  /** These stand over the design's own limits for this search, and are not written into the result. */
  limits?: Design['limits'];
}

/** What a proposal is weighed by. */
const WEIGHED = ['lossDb', 'loudnessLostDb', 'sideLoudnessLostDb', 'sweetSpotM', 'widthM'] as const;
const AIMED = { people: 'swaySeparationDb', direction: 'directionErrorDeg' } as const;
/** In dB. A proposal that loses this much more loudness than its start says so. */
const NOTICEABLE_DB = 0.05;

export interface Optimised {
  design: Design;
  lossDb: number;
  /** From side to side, in metres. */
  sweetSpotM: number;
  widthM: number;
  loudnessLostDb: LoudnessLost;
  /** Of the result and of the start, as `analyse` gives them. */
  figures: Weighed;
  startFigures: Weighed;
  /** For the objectives `people` and `direction`: what the panel hears of the result, in the first seat. */
  people?: PeopleFigures;
  warnings: string[];
}

export type Weighed = Partial<Figures['figures']>;

/** The design with the given limits laid over its own. */
export function withLimits(design: Design, limits: Design['limits'] = {}): Design {
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  return parseDesign({ ...design, limits: { ...design.limits, ...Object.fromEntries(given) } });
}

/** What a search aims for. `panel` counts only for the objectives that people judge. */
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

async function weigh({ design, objective, panel }: Designed & Aim, context: Context): Promise<Weighed> {
  const keys = [...(isForPanel(objective) ? [AIMED[objective]] : []), ...WEIGHED];
  const asked = { design: ignoringEchoes(design), panel: judgingPanel(design, panel), keys };
  return (await figuresOf(asked, context)).figures;
}

/** What a proposal costs that its objective may not show. */
function proposalNotes(start: Design, before: Weighed, after: Weighed | undefined): string[] {
  const [worst] = (['sideLoudnessLostDb', 'loudnessLostDb'] as const)
    .map((key) => ({ key, from: before[key] ?? 0, to: after?.[key] ?? -Infinity }))
    .sort((a, b) => b.to - b.from - (a.to - a.from));
  return applicable([
    worst.to > worst.from + NOTICEABLE_DB &&
      `This proposal loses more loudness than its start: ${formatDb(worst.to)} for ${formatDb(worst.from)}, with a sound ${worst.key === 'loudnessLostDb' ? 'in the centre' : 'at the side'}.`,
    start.room?.invert &&
      'The search and these figures are for filters that leave the echoes alone. Analyse the result to see it with the room inverted.',
  ]);
}

/** Moves the spans and crossover frequencies, and keeps everything else. */
export async function optimise(input: AnyDesign, options: OptimiseOptions = {}): Promise<Optimised> {
  checkOptions(options, ['objective', 'people', 'limits']);
  const aim = checkedAim(options);
  if (aim.panel && !isForPanel(aim.objective))
    throw new InputError(
      'people: a panel judges the search only with the objective "people" or "direction".',
    );
  const start = parseDesign(input);
  const limited = withLimits(start, options.limits);
  const context = contextFor<Verdict>(options);
  const best = await optimisedDesign({ design: limited, ...aim }, context.part(0, 0.9));
  const design = { ...start, ways: best.design.ways, crossovers: best.design.crossovers };
  const [startFigures, figures] = await context
    .part(0.9, 1)
    .each([start, design], (own, part) => weigh({ design: own, ...aim }, part));
  const judged = ignoringEchoes(design);
  const panel = isForPanel(aim.objective) && judgingPanel(design, aim.panel);
  const heard = panel && (await peopleHearing({ design: judged, panel }, context.part(1, 1)));
  const notes = applicable([
    isPanel(start.head) &&
      !panel &&
      'The search used the panel’s typical head alone. These figures are for the filters over the whole panel.',
    best.lossDb > (limited.limits?.maxLossDb ?? Infinity) &&
      'Over the whole panel, the result breaks the loss budget.',
  ]);
  return {
    design,
    lossDb: best.lossDb,
    sweetSpotM: figures.sweetSpotM ?? 0,
    widthM: best.widthM,
    loudnessLostDb: { centre: figures.loudnessLostDb ?? NaN, side: figures.sideLoudnessLostDb ?? NaN },
    figures,
    startFigures,
    ...(heard && { people: heard.figures }),
    warnings: [
      ...proposalNotes(start, startFigures, figures),
      ...notes,
      ...warningsOf(judged, await context.solution(judged)),
    ],
  };
}

export interface Preview {
  present: Verdict;
  proposal: Design | undefined;
  figures: { present: Weighed; proposed: Weighed | undefined };
  plot: LinePlot;
  warnings: string[];
}

/** Loads what a search needs. */
export async function searchFor(
  { design, objective, panel }: Designed & Aim,
  loader: ResourceLoader,
  onBest?: (best: Verdict) => void,
): Promise<Task<Verdict>> {
  const start = objective === 'direction' ? withPlacedInput(design) : design;
  const goal = isForPanel(objective)
    ? { objective, panel: await loadPanel(judgingPanel(design, panel), loader) }
    : objective;
  return searchDesign(start, await loader.resources(start), goal, onBest);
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
  { design, proposal: found, ...aim }: Designed & Aim & { proposal: Design | undefined },
  context: Context,
): Promise<Preview> {
  const proposal = found && { ...design, ways: found.ways, crossovers: found.crossovers };
  const space = new SearchSpace(design);
  const judge = new Judge(design, await context.loader.resources(design));
  const lossOf = (candidate: Design): Omit<Curve, 'label'> => {
    const solution = judge.solutionOf(candidate);
    const x = plotAxis(solution);
    return { x, y: lossDbOf(solution, x) };
  };
  const present = await weigh({ design, ...aim }, context);
  const proposed = proposal && (await weigh({ design: proposal, ...aim }, context));
  const budgetDb = design.limits?.maxLossDb ?? Infinity;
  const warnings = applicable([
    !space.allows(design) &&
      'The design breaks its limits as it is now, so one that keeps them may do worse.',
    (proposed?.lossDb ?? -Infinity) > budgetDb &&
      `This proposal is over the loss budget of ${formatDb(budgetDb)}.`,
    ...proposalNotes(design, present, proposed),
    ...(proposal ? warningsOf(proposal, judge.solutionOf(proposal)) : []),
  ]);
  return {
    present: judge.verdictOn(design, true),
    proposal,
    figures: { present, proposed },
    plot: lossChangePlot(proposal ?? design, lossOf(design), proposal && lossOf(proposal)),
    warnings,
  };
}

export const paperDesign = async (request: Discretisation): Promise<Design> => discretise(request);
