import { basisOf } from '../analysis/compare/basis.ts';
import { parseDesign } from '../design/parse.ts';
import {
  compareDesigns,
  describeUnmet,
  optimiseCounts,
  parseEach,
  type Comparison,
  type SharedBasis,
  type Unmet,
} from './comparison.ts';
import { contextFor, type AnyDesign, type Options } from './context.ts';
import { checkedAim, withLimits, type OptimiseOptions } from './optimise.ts';
import { panelOf } from './people.ts';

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
