// Numbers read off a plot: for legends, summaries and the ranges of axes.
import { interpolate } from '../../numeric/axis.ts';
import { clamp } from '../../numeric/scalar.ts';
import type { Axis, ColourRole, Curve, LinePlot, MapPlot, Plot, Series } from '../plot.ts';
import { formatReading, fractionOf } from './axes.ts';

export interface Point {
  x: number;
  y: number;
}

/** Straight between the points of a curve, and undefined beyond its ends. */
export function readAt({ x, y }: Omit<Curve, 'label'>, at: number): number | undefined {
  return at >= x[0] && at <= x[x.length - 1] ? interpolate(x, y, at) : undefined;
}

export function readCell(plot: MapPlot, { x, y }: Point): number {
  const { columns, rows, values } = plot.grid;
  const cell = (axis: Axis, value: number, count: number): number =>
    clamp(Math.floor(fractionOf(axis, value) * count), 0, count - 1);
  return values[cell(plot.y, y, rows) * columns + cell(plot.x, x, columns)];
}

/** The lowest and the highest point of a curve between two values of x. */
export function extremes(
  curve: Omit<Curve, 'label'>,
  [from, to]: Axis['range'] = [-Infinity, Infinity],
): { lowest: Point; highest: Point } {
  let lowest: Point | undefined;
  let highest: Point | undefined;
  const consider = (x: number, y: number | undefined): void => {
    if (y === undefined) return;
    if (!lowest || y < lowest.y) lowest = { x, y };
    if (!highest || y > highest.y) highest = { x, y };
  };
  for (let i = 0; i < curve.x.length; i++)
    if (curve.x[i] > from && curve.x[i] < to) consider(curve.x[i], curve.y[i]);
  for (const x of [from, to]) consider(x, readAt(curve, x));
  const start = { x: curve.x[0], y: curve.y[0] };
  return { lowest: lowest ?? start, highest: highest ?? start };
}

export interface LegendEntry {
  label: string;
  colour: ColourRole;
  style: Series['dash'] | 'area';
  /** Empty where there is nothing to read. */
  reading: string;
}

export function legendOf(plot: Plot, at = NaN): LegendEntry[] {
  if (plot.kind === 'map')
    return (plot.steps ?? []).map(({ label, colour }) => ({ label, colour, style: undefined, reading: '' }));
  const read = (x: Curve['x'], ...edges: Curve['y'][]): string =>
    edges
      .flatMap((y) => readAt({ x, y }, at) ?? [])
      .map((value) => formatReading(plot.y, value))
      .join(' to ');
  const spreads = plot.kind === 'line' ? (plot.spreads ?? []) : [];
  return [
    ...plot.series.map(({ label, colour, dash, x, y }) => ({
      label,
      colour,
      style: dash,
      reading: read(x, y),
    })),
    ...spreads.map(({ label, colour, x, low, high }) => ({
      label,
      colour,
      style: 'area' as const,
      reading: read(x, low, high),
    })),
  ];
}

/** "Mid: highest 3.0 dB at 1.2 kHz." for each series. */
export function describeExtremes(
  plot: { x: Axis; y: Axis; series: Curve[]; band?: Axis['range'] },
  which: 'lowest' | 'highest',
): string {
  const sentences = plot.series.map((curve) => {
    const { x, y } = extremes(curve, plot.band)[which];
    return `${curve.label}: ${which} ${formatReading(plot.y, y)} at ${formatReading(plot.x, x)}.`;
  });
  return [...(plot.band ? ['Within the band:'] : []), ...sentences].join(' ');
}

/** The next multiple of 10 dB above the curves, and `least` or more, so that an axis holds still during a drag. */
export function ceilingDb(curves: Curve[], least: number, band?: Axis['range']): number {
  const highest = Math.max(...curves.map((curve) => extremes(curve, band).highest.y));
  return Math.max(least, 10 * Math.ceil((highest + 1) / 10));
}

/** A line plot whose summary gives each series' lowest or highest point. */
export function linePlot(
  plot: Omit<LinePlot, 'kind' | 'summary'>,
  extreme: 'lowest' | 'highest' = 'highest',
): LinePlot {
  return { kind: 'line', summary: describeExtremes(plot, extreme), ...plot };
}
