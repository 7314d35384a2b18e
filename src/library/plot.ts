import { warningsOf } from '../studies/warnings.ts';
import { checkOptions } from '../design/options.ts';
import { checkParameter } from '../design/parameters.ts';
import { parseDesign } from '../design/parse.ts';
import { checkWhole, InputError } from '../numeric/input-error.ts';
import { HYBRID_NOTE, PLOT_SIZES } from '../plots/catalogue.ts';
import { groupNames } from '../plots/design-frame.ts';
import { plotToCsv } from '../plots/render/csv.ts';
import { plotToSvg } from '../plots/render/svg.ts';
import { contextFor, listeningOf, type AnyDesign, type ListenerOptions } from './context.ts';
import { namedPlot, PLOT_NAMES, type PlotName } from './plots/index.ts';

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
  checkOptions(options, [
    'plot',
    'width',
    'height',
    'dark',
    'frequency',
    'loudspeaker',
    'offset',
    'yaw',
    'head',
  ]);
  const design = parseDesign(input);
  if (!PLOT_NAMES.includes(name))
    throw new InputError(`plot: "${name}" is not one of ${PLOT_NAMES.join(', ')}.`);
  checkWhole('width', width, PLOT_SIZES);
  checkWhole('height', height, PLOT_SIZES);
  checkWhole('loudspeaker', loudspeaker, [0, groupNames(design).length - 1]);
  if (frequency !== undefined) checkParameter('frequency', frequency);
  const context = contextFor(options);
  const { listener, pose } = listeningOf(design, options);
  const placed = (options.offset ?? options.yaw) !== undefined;
  const asked = {
    design,
    listener,
    pose: placed ? pose : undefined,
    cursorHz: frequency,
    selected: loudspeaker,
  };
  const listeners = listener ? [await context.loader.listener(listener, design)] : [];
  const made = await namedPlot(name, asked, context);
  const standIn = design.emphasis?.mode === 'hybrid' && name !== 'direction';
  return {
    title: made.title,
    summary: made.summary,
    svg: plotToSvg(made, { width, height, dark }),
    csv: plotToCsv(made),
    facts: made.facts ?? [],
    warnings: [
      ...warningsOf(design, await context.solution(design), ...listeners),
      ...(made.warnings ?? []),
      ...(standIn ? [HYBRID_NOTE] : []),
    ],
  };
}
