// Loss or condition number over span and frequency, for one head.
import { length } from '../../acoustics/geometry.ts';
import type { Head } from '../../acoustics/heads/head.ts';
import { optimalSpans } from '../../acoustics/optimal-span.ts';
import { wayMap, type MapQuantity } from '../../studies/way-map.ts';
import { placeLoudspeakers } from '../../design/placement.ts';
import type { Design } from '../../design/schema.ts';
import { InputError } from '../../numeric/input-error.ts';
import type { Task } from '../../numeric/task.ts';
import { NEEDS } from '../../plots/catalogue.ts';
import type { Curve } from '../../plots/plot.ts';
import { cellCentres } from '../../plots/render/axes.ts';
import {
  SPAN_AXIS,
  spanMapDesign,
  spanMapFrequencies,
  spanMapPlot,
  type SpanMap,
} from '../../plots/span-map-plot.ts';
import type { Context } from '../context.ts';
import { entry, type PlotEntry } from './entry.ts';

const COARSE_MAP = { columns: 72, rows: 40 };
const FINE_MAP = { columns: 400, rows: 240 };
const CURVE_POINTS = 240;

/** The span at each frequency, for each n. */
export function optimalCurves(design: Design, head: Head, orders = [1, 3, 5]): Curve[] {
  const frequencies = cellCentres(spanMapFrequencies(design), CURVE_POINTS);
  const stance = {
    distance: length(placeLoudspeakers(design)[0].position),
    speedOfSound: design.speedOfSound,
  };
  return orders.map((n) => {
    const spans = optimalSpans(head, frequencies, { n, ...stance });
    // Below the lowest frequency that n reaches there is no such span.
    const start = Math.max(0, spans.findIndex((span) => span < 180) - 1);
    return { label: `n = ${n}`, x: frequencies.slice(start), y: spans.slice(start) };
  });
}

/** `design` comes from `spanMapDesign`. */
export function* spanMap(
  design: Design,
  head: Head,
  figure: MapQuantity,
  curves = optimalCurves(design, head),
  { columns, rows } = FINE_MAP,
): Task<SpanMap> {
  const x = spanMapFrequencies(design);
  const values = yield* wayMap(design, head, cellCentres(SPAN_AXIS, rows), cellCentres(x, columns), figure);
  return { figure, x, grid: { columns, rows, values }, curves };
}

/** `design` comes from `spanMapDesign`. A coarse map is sent ahead. */
export async function spanMapOf(
  { design, figure }: { design: Design; figure: MapQuantity },
  context: Context<SpanMap>,
): Promise<SpanMap> {
  if (!NEEDS.head.met(design))
    throw new InputError('A measured head knows only its own loudspeakers, so it has no map over span.');
  const head = await context.loader.head(design.head);
  const curves = optimalCurves(design, head);
  context.emit(await context.run(spanMap(design, head, figure, curves, COARSE_MAP)));
  return context.run(spanMap(design, head, figure, curves));
}

/** That map's value in dB at a frequency `x` in Hz and a span `y` in degrees. */
export async function spanMapAt(
  { design, figure, x, y }: { design: Design; figure: MapQuantity; x: number; y: number },
  context: Context,
): Promise<{ x: number; y: number; z: number }> {
  const head = await context.loader.head(design.head);
  const [z] = await context.run(wayMap(design, head, Float64Array.of(y), Float64Array.of(x), figure));
  return { x, y, z };
}

const mapOf = (figure: MapQuantity, description: string): PlotEntry =>
  entry({
    description,
    need: NEEDS.head,
    study: async ({ design }, context) =>
      context.run(spanMap(spanMapDesign(design), await context.loader.head(design.head), figure)),
    draw: (map, design) => spanMapPlot(design, map),
  });

export const MAP_PLOTS = {
  'span-map': mapOf('loss', 'loss over span and frequency, under the design’s ways'),
  'span-map-condition': mapOf('condition', 'the same for the condition number'),
};
