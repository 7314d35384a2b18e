// Every plot of a design, by its key. The page, `plot` and `report` all ask here.
import type { Design } from '../../design/schema.ts';
import { FIGURES, figureText, type FigureKey } from '../../figures/table.ts';
import { InputError } from '../../numeric/input-error.ts';
import type { Plot } from '../../plots/plot.ts';
import type { Context } from '../context.ts';
import { figuresOf } from '../figures.ts';
import { ARRAY_PLOTS } from './arrays.ts';
import { COST_PLOTS } from './cost.ts';
import { DIRECTION_PLOTS } from './direction.ts';
import type { Asked } from './entry.ts';
import { FILTER_PLOTS } from './filters.ts';
import { HEARING_PLOTS } from './hearing.ts';
import { ROOM_PLOTS } from './room.ts';
import { MAP_PLOTS } from './span-map.ts';

export const PLOTS = {
  ...COST_PLOTS,
  ...MAP_PLOTS,
  ...HEARING_PLOTS,
  ...FILTER_PLOTS,
  ...ROOM_PLOTS,
  ...ARRAY_PLOTS,
  ...DIRECTION_PLOTS,
};

export type PlotName = keyof typeof PLOTS;
export const PLOT_NAMES = Object.keys(PLOTS) as PlotName[];

/** What the plot needs that the design lacks, if anything. */
export function unmetNeed(name: PlotName, design: Design): string | undefined {
  const { need } = PLOTS[name];
  return need && !need.met(design) ? need.words : undefined;
}

async function withFigures(
  plot: Plot,
  keys: FigureKey[] | undefined,
  asked: Asked,
  context: Context,
): Promise<Plot> {
  if (!keys) return plot;
  const { figures, conditions } = await figuresOf({ ...asked, keys }, context);
  const facts = keys
    .filter((key) => figures[key] !== null && FIGURES[key].shown?.([figures[key]]) !== false)
    .map((key) => {
      const { label, help, conditions: own } = FIGURES[key];
      const whom = own.who === 'people' ? ` For ${conditions[key]}.` : '';
      return { label, value: figureText(key, figures[key]), explanation: help + whom };
    });
  return { ...plot, facts: [...facts, ...(plot.facts ?? [])] };
}

/** Those of the named plots that the design has. */
export async function designPlots(
  { names, ...asked }: Asked & { names: readonly PlotName[] },
  context: Context<Plot[]>,
): Promise<Plot[]> {
  const { design } = asked;
  const studied = new Map<unknown, unknown>();
  const plots: Plot[] = [];
  const entries = names.filter((name) => !unmetNeed(name, design)).map((name) => PLOTS[name]);
  await context.each(entries, async ({ study, draw, figures }, part) => {
    const ahead = (data: unknown): void => context.emit([...plots, draw(data, design)]);
    if (!studied.has(study)) studied.set(study, await study(asked, part, ahead));
    plots.push(await withFigures(draw(studied.get(study), design), figures, asked, part.part(1, 1)));
  });
  return plots;
}

export async function namedPlot(name: PlotName, asked: Asked, context: Context): Promise<Plot> {
  const need = unmetNeed(name, asked.design);
  if (need) throw new InputError(`the plot "${name}" needs ${need}.`);
  const { study, draw, figures } = PLOTS[name];
  const plot = draw(await study(asked, context, () => undefined), asked.design);
  return withFigures(plot, figures, asked, context.part(1, 1));
}
