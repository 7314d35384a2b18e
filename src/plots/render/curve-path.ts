import { clamp } from '../../numeric/scalar.ts';
import type { Curve } from '../plot.ts';
import { pathOf, type Frame, type Pixel } from './shapes.ts';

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
