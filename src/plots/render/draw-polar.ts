import { clamp, toRadians } from '../../numeric/scalar.ts';
import { formatTick, fractionOf, ticksOf } from './axes.ts';
import type { PolarPlot } from '../plot.ts';
import { label, line, pathOf, seriesLine, type Box, type Pixel, type Shape } from './shapes.ts';

const SPOKES = Array.from({ length: 12 }, (_, i) => 30 * i - 150);
const SIDES = [
  ['Front', 0, 'middle'],
  ['Left', 90, 'end'],
  ['Back', 180, 'middle'],
  ['Right', -90, 'start'],
] as const;

/** `box` is the square around the outer ring. */
export function drawPolar(plot: PolarPlot, box: Box, lineWidth: number): Shape[] {
  const outer = box.width / 2;
  const radiusOf = (value: number): number => outer * clamp(fractionOf(plot.y, value) || 0, 0, 1);
  const pixel = (azimuth: number, radius: number): Pixel => [
    box.left + outer - radius * Math.sin(toRadians(azimuth)),
    box.top + outer - radius * Math.cos(toRadians(azimuth)),
  ];
  const circle = (radius: number): Pixel[] => Array.from({ length: 91 }, (_, i) => pixel(4 * i, radius));
  const rings = ticksOf(plot.y, Math.max(3, outer / 20)).filter((tick) => tick > plot.y.range[0]);
  const curves = plot.series.map((series) => {
    const points = Array.from(series.x, (azimuth, i) => pixel(azimuth, radiusOf(series.y[i])));
    return seriesLine(pathOf(points), series, lineWidth);
  });
  const ringLabels = rings.map((tick, i): Shape => {
    const text = formatTick(tick) + (i === rings.length - 1 ? ` ${plot.y.unit}` : '');
    const [x, y] = pixel(-35, radiusOf(tick));
    return { ...label(text, [x - 4, y], 'start'), halo: 'paper' };
  });
  return [
    line(circle(outer), 'grid'),
    ...rings.map((tick) => line(circle(radiusOf(tick)), tick === 0 ? 'reference' : 'grid')),
    ...SPOKES.map((azimuth) => line([pixel(0, 0), pixel(azimuth, outer)], 'grid')),
    ...SIDES.map(([text, azimuth, anchor]) => label(text, pixel(azimuth, outer + 8), anchor)),
    ...curves.reverse(),
    ...ringLabels,
  ];
}
