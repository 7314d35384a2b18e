import { clamp } from '../../numeric/scalar.ts';
import type { Axis, MapPlot, Step } from '../plot.ts';
import { axisTitle, cellCentres, formatTick, fractionOf, ticksOf } from './axes.ts';
import { drawAxes } from './draw-lines.ts';
import { Frame, label, line, type Box, type Pixel, type Shape } from './shapes.ts';

const BAR_SHADES = 64;
/** Pixels to each side of the middle of a curve's name. */
const NAME_ROOM = { x: 22, y: 11 };

function drawColourBar(z: Axis, beside: Box): Shape[] {
  const box = { ...beside, left: beside.left + beside.width + 10, width: 10 };
  const grid = { columns: 1, rows: BAR_SHADES, values: Float32Array.from(cellCentres(z, BAR_SHADES)) };
  const right = box.left + box.width;
  const ticks = ticksOf(z, box.height / 30).map((tick) =>
    label(formatTick(tick), [right + 4, box.top + (1 - fractionOf(z, tick)) * box.height], 'start'),
  );
  const title = label(axisTitle(z), [right + 31, box.top + box.height / 2], 'middle');
  return [{ kind: 'cells', box, grid, z }, ...ticks, { ...title, upright: true }];
}

/** Whether a step would cover a name written at this pixel. */
const underStep = ({ from, to, y }: Step, frame: Frame, [across, down]: Pixel): boolean => {
  const [[left, level], [right]] = [frame.pixel(from, y), frame.pixel(to, y)];
  return Math.abs(down - level) < NAME_ROOM.y && across > left - NAME_ROOM.x && across < right + NAME_ROOM.x;
};

/** Each stands lower than the one before, so that neighbours do not collide, and clear of the steps. */
export function drawCurveNames(plot: MapPlot, box: Box): Shape[] {
  const { curves = [], steps = [] } = plot;
  const frame = new Frame(plot, box);
  return curves.flatMap((curve, n): Shape[] => {
    for (let i = 0; i < curve.x.length; i++) {
      const at = frame.pixel(curve.x[i], curve.y[i]);
      if (
        at[1] > box.top + (0.05 + 0.07 * n) * box.height &&
        !steps.some((step) => underStep(step, frame, at))
      )
        return [{ ...label(curve.label, at, 'middle'), ink: 'light', halo: 'dark' }];
    }
    return [];
  });
}

export function drawStaircase(plot: MapPlot, box: Box, lineWidth: number): Shape[] {
  const { steps = [], x, y } = plot;
  const frame = new Frame(plot, box);
  const treads = steps.map((step) =>
    [step.from, step.to].map((end) => frame.pixel(clamp(end, ...x.range), clamp(step.y, ...y.range))),
  );
  return [
    line(treads.flat(), 'dark', lineWidth + 2),
    line(treads.flat(), 'light', lineWidth),
    ...treads.flatMap((tread, i) => [
      line(tread, 'light', 2 * lineWidth + 3),
      line(tread, steps[i].colour, 2 * lineWidth + 1),
    ]),
  ];
}

/** Everything but the staircase. */
export function drawMapGround(plot: MapPlot, box: Box): Shape[] {
  const frame = new Frame(plot, box);
  return [
    ...drawAxes(frame, 'outside'),
    { kind: 'cells', box, grid: plot.grid, z: plot.z },
    ...drawColourBar(plot.z, box),
    ...(plot.curves ?? []).map((curve): Shape => ({
      ...line(frame.pixels(curve), 'light'),
      dash: 'dashed',
      clip: box,
    })),
    ...drawCurveNames(plot, box),
  ];
}
