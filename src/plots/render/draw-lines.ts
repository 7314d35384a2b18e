import { clamp } from '../../numeric/scalar.ts';
import { curvePath } from './curve-path.ts';
import { drawAxes } from './draw-axes.ts';
import type { LinePlot } from '../plot.ts';
import { Frame, label, line, OUT_OF_BAND_OPACITY, outlineOf, pathOf, seriesLine } from './shapes.ts';
import { SPREAD_OPACITY, type Box, type Shape } from './shapes.ts';

/** Pixels that a marker's label needs before the next may have one. */
const MARKER_ROOM = 48;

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
        ...line(
          [
            [x, box.top],
            [x, box.top + box.height],
          ],
          'reference',
        ),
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

/** The first series lies on top. */
export function drawCurves(plot: LinePlot, box: Box, lineWidth: number): Shape[] {
  const frame = new Frame(plot, box);
  return plot.series
    .map((one) => ({ ...seriesLine(curvePath(frame, one), one, lineWidth), clip: box }))
    .reverse();
}
