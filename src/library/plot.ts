import { warningsOf } from '../studies/warnings.ts';
import { checkParameter } from '../design/parameters.ts';
import { parseDesign } from '../design/parse.ts';
import { checkWhole, InputError } from '../numeric/input-error.ts';
import { HYBRID_NOTE, PLOT_NAMES, PLOT_SIZES, PLOTS, unmetNeed, type PlotName } from '../plots/catalogue.ts';
import { groupNames } from '../plots/design-frame.ts';
import type { Fact, Plot } from '../plots/plot.ts';
import { plotToCsv } from '../plots/render/csv.ts';
import { plotToSvg } from '../plots/render/svg.ts';
import {
  contextFor,
  listeningOf,
  type AnyDesign,
  type Context,
  type Designed,
  type ListenerOptions,
  type Listening,
} from './context.ts';
import { trackerPlotGroup } from './following.ts';
import * as groups from './plot-groups.ts';
import * as studies from './study-groups.ts';

const GROUPS = { ...groups, ...studies, trackerPlotGroup };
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

export interface PlotOptions extends ListenerOptions {
  plot: PlotName;
  /** Of the picture, in pixels. */
  width?: number;
  height?: number;
  dark?: boolean;
  /** For `radiation`, in Hz. */
  frequency?: number;
  /** For the room and emphasis plots: which way, or loudspeaker of an array, from 0. */
  loudspeaker?: number;
}

export interface Plotted {
  title: string;
  /** What the plot shows, in words. */
  summary: string;
  svg: string;
  csv: string;
  /** The figures that the app shows beside it. */
  facts: { label: string; value: string; explanation: string }[];
  warnings: string[];
}

/** One of the app's plots of a design, as a picture and as numbers. */
export async function plot(input: AnyDesign, options: PlotOptions): Promise<Plotted> {
  const { plot: name, width, height, dark, frequency, loudspeaker } = options;
  const design = parseDesign(input);
  if (!PLOT_NAMES.includes(name))
    throw new InputError(`plot: "${name}" is not one of ${PLOT_NAMES.join(', ')}.`);
  checkWhole('width', width, PLOT_SIZES);
  checkWhole('height', height, PLOT_SIZES);
  checkWhole('loudspeaker', loudspeaker, [0, groupNames(design).length - 1]);
  if (frequency !== undefined) checkParameter('frequency', frequency);
  const context = contextFor(options);
  const asked = { design, ...listeningOf(design, options), cursorHz: frequency, selected: loudspeaker };
  const listeners = asked.listener ? [await context.loader.listener(asked.listener, design)] : [];
  const made = await namedPlot(name, asked, context);
  const standIn = design.emphasis?.mode === 'hybrid' && name !== 'direction';
  return {
    title: made.plot.title,
    summary: made.plot.summary,
    svg: plotToSvg(made.plot, { width, height, dark }),
    csv: plotToCsv(made.plot),
    facts: made.facts,
    warnings: [
      ...warningsOf(design, await context.solution(design), ...listeners),
      ...made.warnings,
      ...(standIn ? [HYBRID_NOTE] : []),
    ],
  };
}
