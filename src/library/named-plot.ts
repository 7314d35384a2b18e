import { InputError } from '../numeric/input-error.ts';
import { PLOTS, unmetNeed, type PlotName } from '../plots/catalogue.ts';
import type { Fact, Plot } from '../plots/plot.ts';
import type { Context, Designed, Listening } from './context.ts';
import * as groups from './plot-groups.ts';
import * as studies from './study-groups.ts';

const GROUPS = { ...groups, ...studies };
/** Hz. */
const USUAL_CURSOR = 1500;

/** One plot of the catalogue, with the figures and warnings of its group. */
export async function namedPlot(
  name: PlotName,
  input: Designed & Listening & { cursorHz?: number; selected?: number },
  context: Context,
): Promise<{ plot: Plot; facts: Fact[]; warnings: string[] }> {
  const need = unmetNeed(name, input.design);
  if (need) throw new InputError(`the plot "${name}" needs ${need}.`);
  const { group, index } = PLOTS[name];
  const cursorHz = input.cursorHz ?? USUAL_CURSOR;
  const { plots, facts = [], warnings = [] } = await GROUPS[group]({ ...input, cursorHz }, context);
  const plot = plots.at(index);
  // Only a plot away from the seat is ever left out of its group.
  if (!plot) throw new InputError(`the plot "${name}" needs a head that can leave the seat.`);
  return { plot, facts, warnings };
}
