import { drawCurves, drawLinesGround } from './draw-lines.ts';
import { drawMapGround, drawStaircase } from './draw-map.ts';
import { drawPolar } from './draw-polar.ts';
import type { Plot } from '../plot.ts';
import type { Box, Shape } from './shapes.ts';

/** Pixels around the data, for ticks and titles. */
const MARGINS = {
  line: { left: 44, top: 15, right: 14, bottom: 34 },
  polar: { left: 38, top: 16, right: 38, bottom: 16 },
  map: { left: 44, top: 10, right: 60, bottom: 34 },
};

/** The part of `outer` that holds the data. */
export function dataBox(kind: Plot['kind'], outer: Box): Box {
  const margin = MARGINS[kind];
  const left = outer.left + margin.left;
  const top = outer.top + margin.top;
  const width = Math.max(1, outer.width - margin.left - margin.right);
  const height = Math.max(1, outer.height - margin.top - margin.bottom);
  if (kind !== 'polar') return { left, top, width, height };
  const side = Math.min(width, height);
  return { left: left + (width - side) / 2, top: top + (height - side) / 2, width: side, height: side };
}

/** Axes and data, without title or legend. */
export function drawPlot(plot: Plot, outer: Box, lineWidth: number): Shape[] {
  const box = dataBox(plot.kind, outer);
  if (plot.kind === 'line') return [...drawLinesGround(plot, box), ...drawCurves(plot, box, lineWidth)];
  if (plot.kind === 'polar') return drawPolar(plot, box, lineWidth);
  return [...drawMapGround(plot, box), ...drawStaircase(plot, box, lineWidth)];
}
