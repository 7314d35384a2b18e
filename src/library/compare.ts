// Designs side by side: any that are given, or the best with each number of ways.
import { basisNotes, basisOf, namesOf, onBasis, type Basis } from '../studies/compare/basis.ts';
import { countName, withWayCount } from '../studies/compare/counts.ts';
import { MAX_COMPARED, type Column } from '../studies/compare/rows.ts';
import { verdictOn } from '../studies/compare/verdict.ts';
import { FIGURE_KEYS } from '../figures/table.ts';
import { axisWithPeaks, mainCurves } from '../judge/curves.ts';
import { HEAD_SHIFT, movedScene } from '../judge/sweet-spot.ts';
import { isMeasuredPlant } from '../design/heads/index.ts';
import { BUILT_IN_PANEL, type PanelSpec } from '../design/heads/people.ts';
import { checkOptions, type HeadOption } from '../design/options.ts';
import { parseDesign } from '../design/parse.ts';
import type { Design } from '../design/schema.ts';
import { at, atAsync, InputError } from '../numeric/input-error.ts';
import { comparePlots } from '../plots/compare-plots.ts';
import type { LinePlot } from '../plots/plot.ts';
import { contextFor, type AnyDesign, type Context, type Options } from './context.ts';
import { checkedAim, searchFor, withLimits, type Aim, type OptimiseOptions } from './optimise.ts';
import { figuresOf } from './figures.ts';
import { panelOf, type Judging } from './people.ts';

/** By default, those of the first design. */
export interface SharedBasis {
  head?: HeadOption;
  band?: readonly [low: number, high: number];
}

export type JudgedBasis = SharedBasis & Pick<Judging, 'panel'>;

export interface Compared extends Column {
  name: string;
  /** As it was judged: on the shared head and band. */
  design: Design;
}

export interface Comparison extends Basis {
  /** Whose median and 10th percentile the figures for people are. */
  panel: PanelSpec;
  designs: Compared[];
  /** Sentences that sum up the table. */
  verdict: string[];
  /** Each starts with its design's name. They include every change of head or band. */
  warnings: string[];
}

export interface Unmet {
  ways: number;
  reason: string;
}

const describeUnmet = ({ ways, reason }: Unmet): string => `${countName(ways)}: ${reason}`;

export const parseEach = (designs: readonly AnyDesign[]): Design[] =>
  designs.map((design, i) => at(`designs[${i}]`, () => parseDesign(design)));

async function curvesOf(design: Design, context: Context): Promise<Pick<Column, 'frequencies' | 'curves'>> {
  const solution = await context.solution(design);
  const { seat, rig, band } = solution;
  const scene = seat.simulated ? movedScene(seat, 'lateral', HEAD_SHIFT) : seat;
  await context.run(scene.plantOf(rig).prepare());
  const { frequencies, lossDb, condition, separationDb } = mainCurves(
    solution,
    scene,
    axisWithPeaks(solution, ...band),
  );
  return {
    frequencies: [...frequencies],
    curves: {
      lossDb: [...lossDb],
      condition: [...condition],
      movedSeparationDb: seat.simulated ? [...separationDb] : null,
    },
  };
}

export async function compareDesigns(
  designs: readonly Design[],
  { panel = BUILT_IN_PANEL, ...asked }: JudgedBasis,
  context: Context,
): Promise<Comparison> {
  const count = designs.length;
  if (count < 1 || count > MAX_COMPARED)
    throw new InputError(`give from 1 to ${MAX_COMPARED} designs to compare, not ${count}.`);
  const basis = basisOf(designs, asked);
  const warnings: string[] = [];
  const compared = await context.each(namesOf(designs), (name, own, i) =>
    atAsync(name, async (): Promise<Compared> => {
      const design = onBasis(designs[i], basis);
      const {
        figures,
        remarks,
        conditions,
        failsItsSeats,
        warnings: notes,
      } = await figuresOf({ design, panel, keys: FIGURE_KEYS }, own.part(0, 0.9));
      warnings.push(...[...notes, ...basisNotes(designs[i], basis)].map((note) => `${name}: ${note}`));
      return {
        name,
        design,
        figures,
        remarks,
        conditions,
        ...(failsItsSeats && { failsItsSeats }),
        ...(await curvesOf(design, own.part(0.9, 1))),
      };
    }),
  );
  return { ...basis, panel, designs: compared, verdict: verdictOn(compared), warnings };
}

/** The best design with each number of ways. Only if no number keeps the limits is that an error. */
async function optimiseCounts(
  design: Design,
  aim: Aim,
  context: Context,
): Promise<{ designs: Design[]; unmet: Unmet[] }> {
  if (isMeasuredPlant(design.head))
    throw new InputError('a measured plant holds only its own loudspeakers, so other ways cannot be tried.');
  const designs: Design[] = [];
  const unmet: Unmet[] = [];
  // A search takes about as long as it has ways.
  const doneAfter = (ways: number): number => (ways * (ways + 1)) / (MAX_COMPARED * (MAX_COMPARED + 1));
  for (let ways = 1; ways <= MAX_COMPARED; ways++) {
    const start = withWayCount(design, ways);
    // A file that cannot be read is no unmet limit.
    const search = await searchFor({ design: start, ...aim }, context.loader);
    try {
      const { design: found } = await context.part(doneAfter(ways - 1), doneAfter(ways)).run(search);
      designs.push({ ...start, ways: found.ways, crossovers: found.crossovers });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unmet.push({ ways, reason: error.message });
    }
  }
  if (designs.length === 0)
    throw new InputError(`no number of ways keeps the limits. ${unmet.map(describeUnmet).join(' ')}`);
  return { designs, unmet };
}

export async function comparison(
  { designs, ...basis }: JudgedBasis & { designs: Design[] },
  context: Context,
): Promise<Comparison & { plots: LinePlot[] }> {
  const result = await compareDesigns(designs, basis, context);
  return { ...result, plots: comparePlots(result.designs, result.band) };
}

export async function bestOfEachCount(
  { design, ...aim }: { design: Design } & Aim,
  context: Context,
): Promise<{ designs: Design[]; unmet: string[] }> {
  const { designs, unmet } = await optimiseCounts(design, aim, context);
  return { designs, unmet: unmet.map(describeUnmet) };
}

export type CompareOptions = Options & SharedBasis & Pick<OptimiseOptions, 'people'>;
export type HowManyWaysOptions = CompareOptions & Pick<OptimiseOptions, 'objective' | 'limits'>;

export interface WaysComparison extends Comparison {
  /** The numbers of ways that cannot keep the limits. They are among the warnings too. */
  unmet: Unmet[];
}

/** The share of `howManyWays` that is spent searching. */
const SEARCH_SHARE = 0.85;

/** Up to four designs of any layout, side by side on one head and band. */
export async function compare(
  designs: readonly AnyDesign[],
  options: CompareOptions = {},
): Promise<Comparison> {
  checkOptions(options, ['head', 'band', 'people']);
  return compareDesigns(
    parseEach(designs),
    { ...options, panel: panelOf(options.people) },
    contextFor(options),
  );
}

/** Optimises 1 to 4 ways with the design's head, band, mount, limits and drivers, and compares them. */
export async function howManyWays(
  input: AnyDesign,
  options: HowManyWaysOptions = {},
): Promise<WaysComparison> {
  checkOptions(options, ['head', 'band', 'people', 'objective', 'limits']);
  const aim = checkedAim(options);
  const design = withLimits(parseDesign(input), options.limits);
  const { head, band } = basisOf([design], options);
  const start = { ...design, band, head: options.head ? head : design.head };
  const context = contextFor(options);
  const { designs, unmet } = await optimiseCounts(start, aim, context.part(0, SEARCH_SHARE));
  const comparison = await compareDesigns(
    designs,
    { panel: panelOf(options.people) },
    context.part(SEARCH_SHARE, 1),
  );
  return { ...comparison, unmet, warnings: [...unmet.map(describeUnmet), ...comparison.warnings] };
}
