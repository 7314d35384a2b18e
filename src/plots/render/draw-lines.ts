import { clamp } from '../../numeric/scalar.ts';
import type { Curve, LinePlot } from '../plot.ts';
import { axisTitle, formatTick, ticksOf } from './axes.ts';
import {
  Frame,
  label,
  OUT_OF_BAND_OPACITY,
  outlineOf,
  pathOf,
  segment,
  seriesLine,
  SPREAD_OPACITY,
  TICK_ROOM,
  type Box,
  type Pixel,
  type Shape,
} from './shapes.ts';

/** Pixels that a marker's label needs before the next may have one. */
const MARKER_ROOM = 48;

/** The border, ticks and titles of a frame. Ticks cross it as a grid, or stand outside it. */
export function drawAxes(frame: Frame, ticks: 'grid' | 'outside'): Shape[] {
  const { axes, box } = frame;
  const bottom = box.top + box.height;
  const across = ticksOf(axes.x, box.width / TICK_ROOM.x).flatMap((tick) => {
    const [x] = frame.pixel(tick, axes.y.range[0]);
    const end = ticks === 'grid' ? box.top : bottom + 4;
    return [segment([x, bottom], [x, end], 'grid'), label(formatTick(tick), [x, bottom + 12], 'middle')];
  });
  const up = ticksOf(axes.y, box.height / TICK_ROOM.y).flatMap((tick) => {
    const [, y] = frame.pixel(axes.x.range[0], tick);
    const end = box.left + (ticks === 'grid' ? box.width : -4);
    return [segment([box.left, y], [end, y], 'grid'), label(formatTick(tick), [box.left - 7, y], 'end')];
  });
  return [
    ...across,
    ...up,
    { kind: 'line', path: outlineOf(box), ink: 'grid', width: 1 },
    label(axisTitle(axes.x), [box.left + box.width / 2, bottom + 26], 'middle'),
    { ...label(axisTitle(axes.y), [box.left - 36, box.top + box.height / 2], 'middle'), upright: true },
  ];
}

/** What lies under the curves: the shade outside the band, the spreads and the markers. */
function drawBackdrop(plot: LinePlot, box: Box): Shape[] {
  const frame = new Frame(plot, box);
  const [low, high] = plot.x.range;
  const across = (x: number): number => frame.pixel(clamp(x, low, high), plot.y.range[0])[0];
  const [from, to] = plot.band ?? plot.x.range;
  const shade = (a: number, b: number): string =>
    outlineOf({ ...box, left: across(a), width: across(b) - across(a) });
  const spreads = (plot.spreads ?? []).map(({ x, low, high, colour }): Shape => {
    const path = pathOf([...frame.pixels({ x, y: high }), ...frame.pixels({ x, y: low }).reverse()]);
    return { kind: 'area', path, ink: colour, opacity: SPREAD_OPACITY, clip: box };
  });
  let labelledAt = -Infinity;
  const markers = (plot.markers ?? [])
    .filter(({ x }) => x > low && x < high)
    .flatMap((marker): Shape[] => {
      const x = across(marker.x);
      const rule: Shape = {
        ...segment([x, box.top], [x, box.top + box.height], 'reference'),
        dash: 'dotted',
      };
      if (x - labelledAt < MARKER_ROOM) return [rule];
      labelledAt = x;
      return [rule, label(marker.label, [x, box.top - 7], 'middle')];
    });
  const path = shade(low, from) + shade(to, high);
  return [{ kind: 'area', path, ink: 'reference', opacity: OUT_OF_BAND_OPACITY }, ...spreads, ...markers];
}

/** Everything but the curves. */
export const drawLinesGround = (plot: LinePlot, box: Box): Shape[] => [
  ...drawAxes(new Frame(plot, box), 'grid'),
  ...drawBackdrop(plot, box),
];

/** In pixels. Detail finer than this cannot be seen. */
const COLUMN_WIDTH = 0.5;

/** The first, highest, lowest and last of them, in their order. */
function outermost(points: Pixel[]): Pixel[] {
  if (points.length <= 4) return points;
  let [top, bottom] = [0, 0];
  points.forEach(([, y], i) => {
    if (y < points[top][1]) top = i;
    if (y > points[bottom][1]) bottom = i;
  });
  const kept = [0, Math.min(top, bottom), Math.max(top, bottom), points.length - 1];
  return [...new Set(kept)].map((i) => points[i]);
}

/**
 * A curve as an SVG path, with a gap wherever a value is NaN. A filter has far more taps than the plot has pixels,
 * so each column keeps only its outermost points. All that lies to one side of the frame counts as one column.
 */
export function curvePath(frame: Frame, { x, y }: Omit<Curve, 'label'>): string {
  const { left, width } = frame.box;
  const columnOf = ([across]: Pixel): number =>
    Math.floor(clamp(across - left, -1, width + 1) / COLUMN_WIDTH);
  let path = '';
  let stretch: Pixel[] = [];
  let column: Pixel[] = [];
  // The step past the last point ends the last stretch.
  for (let i = 0; i <= x.length; i++) {
    const point: Pixel = i < x.length ? frame.pixel(x[i], y[i]) : [NaN, NaN];
    const gap = Number.isNaN(point[0] + point[1]);
    if (column.length > 0 && (gap || columnOf(point) !== columnOf(column[0]))) {
      stretch.push(...outermost(column));
      column = [];
    }
    if (gap) [path, stretch] = [path + pathOf(stretch), []];
    else column.push(point);
  }
  return path;
}

/** The first series lies on top. */
export function drawCurves(plot: LinePlot, box: Box, lineWidth: number): Shape[] {
  const frame = new Frame(plot, box);
  return plot.series
    .map((one) => ({ ...seriesLine(curvePath(frame, one), one, lineWidth), clip: box }))
    .reverse();
}
