import { formatHz } from '../../numeric/format.ts';
import { clamp, round } from '../../numeric/scalar.ts';
import type { Axis } from '../plot.ts';

const SCALES: Record<Axis['scale'], Record<'warp' | 'unwarp', (value: number) => number>> = {
  linear: { warp: (value) => value, unwarp: (value) => value },
  log: { warp: (value) => Math.log(Math.max(value, Number.MIN_VALUE)), unwarp: Math.exp },
  'square-root': { warp: (value) => Math.sqrt(Math.max(value, 0)), unwarp: (value) => value * value },
};

/** `fractionOf` for many values on one axis. */
export function fractionsOn({ scale, range }: Axis): (value: number) => number {
  const { warp } = SCALES[scale];
  const low = warp(range[0]);
  const extent = warp(range[1]) - low;
  return (value) => (warp(value) - low) / extent;
}

/** 0 at the low end of the axis and 1 at the high end. */
export const fractionOf = (axis: Axis, value: number): number => fractionsOn(axis)(value);

/** The inverse of `fractionOf`, held to the axis. */
export function valueAt({ scale, range }: Axis, fraction: number): number {
  const { warp, unwarp } = SCALES[scale];
  const warped = warp(range[0]) + clamp(fraction, 0, 1) * (warp(range[1]) - warp(range[0]));
  return clamp(unwarp(warped), range[0], range[1]);
}

export const cellCentres = (axis: Axis, count: number): Float64Array =>
  Float64Array.from({ length: count }, (_, i) => valueAt(axis, (i + 0.5) / count));

const axisOf =
  (unit: string, scale: Axis['scale']) =>
  (label: string, range: Axis['range']): Axis => ({ label, unit, scale, range });

export const decibelAxis = axisOf('dB', 'linear');
export const angleAxis = axisOf('°', 'linear');
export const plainAxis = axisOf('', 'linear');
export const frequencyAxis = (low: number, high: number): Axis =>
  axisOf('Hz', 'log')('Frequency', [low, high]);
export const timeAxis = (range: Axis['range']): Axis => axisOf('ms', 'linear')('Time', range);
export const conditionAxis = (top: number): Axis => axisOf('', 'log')('Condition number', [1, top]);

export const axisTitle = ({ label, unit }: Axis): string => (unit ? `${label} (${unit})` : label);

/** A reading on an axis, with its unit. */
export function formatReading({ unit, whole }: Axis, value: number): string {
  if (whole) return String(Math.round(value));
  if (unit === 'Hz') return formatHz(value);
  const digits = round(value, unit === 'dB' || unit === '°' ? 1 : 2);
  const text = (unit === 'dB' ? digits.toFixed(1) : String(digits)).replace('-', '−');
  return unit === '°' || unit === '' ? text + unit : `${text} ${unit}`;
}

export function formatTick(value: number): string {
  const short = (number: number): string => String(Number(number.toPrecision(6))).replace('-', '−');
  return Math.abs(value) >= 1000 ? `${short(value / 1000)}k` : short(value);
}

const ROUND_MULTIPLES = [1, 2, 5, 10];
const ROUND_ANGLES = [0, 2, 5, 10, 20, 30, 45, 60, 90, 120, 150, 180];

function evenTicks([low, high]: Axis['range'], most: number): number[] {
  const least = (high - low) / Math.max(most, 2);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * (ROUND_MULTIPLES.find((multiple) => multiple * decade >= least) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: count }, (_, i) => round((first + i) * step, 12));
}

/** Round values along an axis that has room for about `most` labels. */
export function ticksOf({ scale, range, unit, whole }: Axis, most: number): number[] {
  const within = (tick: number): boolean => tick >= range[0] * (1 - 1e-9) && tick <= range[1] * (1 + 1e-9);
  if (scale === 'square-root' && unit === '°')
    return ROUND_ANGLES.filter((_, i) => most >= 9 || i % 2 === 1).filter(within);
  if (scale !== 'log') return evenTicks(range, most).filter((tick) => !whole || Number.isInteger(tick));
  const [first, last] = range.map((end) => Math.floor(Math.log10(end)));
  const decades = Array.from({ length: last - first + 1 }, (_, i) => 10 ** (first + i));
  const fine = decades.flatMap((decade) => [decade, 2 * decade, 5 * decade]).filter(within);
  return fine.length <= most + 1 ? fine : decades.filter(within);
}
