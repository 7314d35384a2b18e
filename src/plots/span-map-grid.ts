// Working out a span map. It is apart from the plot, which the page lays out without loading the physics.
import { length } from '../acoustics/geometry.ts';
import type { Head } from '../acoustics/heads/head.ts';
import { optimalSpans } from '../acoustics/optimal-span.ts';
import { wayMap, type MapQuantity } from '../studies/way-map.ts';
import { isMeasuredPlant } from '../design/heads/index.ts';
import { placeLoudspeakers } from '../design/placement.ts';
import type { Design } from '../design/schema.ts';
import { InputError } from '../numeric/input-error.ts';
import type { Task } from '../numeric/task.ts';
import type { Curve } from './plot.ts';
import { cellCentres } from './render/axes.ts';
import { SPAN_AXIS, spanMapFrequencies, type SpanMap } from './span-map-plot.ts';

export const COARSE_MAP = { columns: 72, rows: 40 };
const FINE_MAP = { columns: 400, rows: 240 };
const CURVE_POINTS = 240;

export function checkMappable({ head }: Design): void {
  if (isMeasuredPlant(head))
    throw new InputError('A measured head knows only its own loudspeakers, so it has no map over span.');
}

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
