// The range that a design's limits leave to each span and crossover, or the two limits that conflict.
import { CROSSOVER_GAP } from '../../design/edit.ts';
import { spacingOf, spanForSpacing, widestSpan } from '../../design/mount.ts';
import { wayName } from '../../design/placement.ts';
import type { Design } from '../../design/schema.ts';
import { formatAgainst, formatDegrees, formatHz, formatLength } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';

/** One end of a range, and the limit that sets it, in words. */
export interface Bound {
  value: number;
  reason: string;
}

export interface Range {
  low: Bound;
  high: Bound;
}

const NARROWEST_SPAN = 0.5;
/** Degrees by which a span may pass a limit: a file may hold it rounded to 0.01°. */
export const SPAN_ROUNDING = 0.005 + 1e-9;
const bound = (value: number, reason: string): Bound => ({ value, reason });

export const conflict = (first: string, second: string): InputError =>
  new InputError(`the limits conflict: ${first}, but ${second}. Relax one of them.`);

function tightest(lows: (Bound | undefined | false)[], highs: (Bound | undefined | false)[]): Range {
  const given = (bounds: typeof lows): Bound[] => bounds.filter((entry) => !!entry);
  const low = given(lows).reduce((a, b) => (b.value > a.value ? b : a));
  const high = given(highs).reduce((a, b) => (b.value < a.value ? b : a));
  if (low.value > high.value * (1 + 1e-12)) throw conflict(low.reason, high.reason);
  return { low, high };
}

/** Metres across: about the smallest drivers that are made to play from the bottom of the band, in its middle and at its top. */
const SMALLEST = { low: 0.05, middle: 0.04, top: 0.03 };

/** The diameter of a way's drivers. An ideal one needs the room of a real one, unless a lock or a least spacing decides. */
export function sizeOf({ ways = [], limits }: Design, i: number): number {
  const { driver, locked } = ways[i];
  const usual = i === 0 ? SMALLEST.low : i < ways.length - 1 ? SMALLEST.middle : SMALLEST.top;
  return driver?.diameter ?? (locked || limits?.minSpacing !== undefined ? 0 : usual);
}

export function spanRanges(design: Design): Range[] {
  const { mount, ways = [], limits: { maxSpan, maxWidth, minSpacing = 0 } = {} } = design;
  return ways.map((way, i) => {
    const name = wayName(design, i);
    const widest = widestSpan(mount);
    const room = Math.max(sizeOf(design, i), minSpacing) * (way.centre ? 2 : 1);
    const needed = bound(
      spanForSpacing(mount, way, room),
      `the ${name} way's drivers need a spacing of ${formatLength(room)}`,
    );
    const neededAsSpan = bound(needed.value, `${needed.reason} (${formatDegrees(needed.value)})`);
    const width =
      maxWidth !== undefined &&
      bound(spanForSpacing(mount, way, maxWidth), `the width limit is ${formatLength(maxWidth)}`);
    const spanLimits = [
      bound(widest, `the mount ends at ${formatDegrees(widest)}`),
      maxSpan !== undefined && bound(maxSpan, `the span limit is ${formatDegrees(maxSpan)}`),
    ];
    if (!way.locked) {
      const least = bound(NARROWEST_SPAN, `a pair needs at least ${formatDegrees(NARROWEST_SPAN)}`);
      return tightest([least, neededAsSpan], [...spanLimits, width]);
    }
    // A lock is told in the unit of the limit that it breaks.
    const lock = (value: string, slack = 0): Bound =>
      bound(way.span + slack, `the ${name} way is locked at ${value}`);
    const apart = (limit: number): string =>
      `a spacing of ${formatAgainst(formatLength, spacingOf(mount, way, way.span), limit)}`;
    tightest([lock(formatAgainst(formatDegrees, way.span, maxSpan ?? widest), -SPAN_ROUNDING)], spanLimits);
    if (width) tightest([lock(apart(maxWidth), -SPAN_ROUNDING)], [width]);
    tightest([needed], [lock(apart(room), SPAN_ROUNDING)]);
    const locked = lock(formatDegrees(way.span));
    return { low: locked, high: locked };
  });
}

export function crossoverRanges(design: Design): Range[] {
  const { ways = [], crossovers, band } = design;
  const rangeEnd = (i: number, side: 'below' | 'above'): Bound | undefined => {
    const hertz = ways[i].range?.[side === 'below' ? 0 : 1];
    if (hertz === undefined) return undefined;
    return bound(hertz, `the ${wayName(design, i)} way's drivers may not play ${side} ${formatHz(hertz)}`);
  };
  const bottom = bound(band[0], `the band starts at ${formatHz(band[0])}`);
  const top = bound(band[1], `the band ends at ${formatHz(band[1])}`);
  tightest([rangeEnd(0, 'below'), bottom], [bottom]);
  tightest([top], [rangeEnd(ways.length - 1, 'above'), top]);

  const locks = crossovers.map(({ locked, frequency }, i) => {
    const [least = 0, most = Infinity] = [ways[i + 1].range?.[0], ways[i].range?.[1]];
    const hertz =
      frequency < least || frequency > most
        ? formatAgainst(formatHz, frequency, frequency < least ? least : most)
        : formatHz(frequency);
    return locked && bound(frequency, `a crossover is locked at ${hertz}`);
  });
  // Each crossover also stays clear of its neighbours' limits, so that the order can always be kept.
  const past = ({ value, reason }: Bound, ratio: number): Bound => bound(value * ratio, reason);
  const highs: Bound[] = [];
  for (let i = crossovers.length - 1; i >= 0; i--) {
    const above = past(highs[i + 1] ?? top, 1 / CROSSOVER_GAP);
    highs[i] = tightest([bound(0, '')], [locks[i] || above, rangeEnd(i, 'above')]).high;
  }
  const ranges: Range[] = [];
  crossovers.forEach((_, i) => {
    const below = past(ranges[i - 1]?.low ?? bottom, CROSSOVER_GAP);
    ranges.push(tightest([locks[i] || below, rangeEnd(i + 1, 'below')], [highs[i]]));
  });
  return ranges;
}
