// The range that a design's limits leave to each span and crossover, or the two limits that conflict.
import { CROSSOVER_GAP } from '../../design/edit.ts';
import { spacingOf, spanForSpacing, widestSpan } from '../../design/mount.ts';
import { wayName } from '../../design/placement.ts';
import type { Design } from '../../design/schema.ts';
import { formatDegrees, formatHz, formatLength } from '../../numeric/format.ts';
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

export function spanRanges(design: Design): Range[] {
  const { mount, ways = [], limits: { maxSpan, maxWidth, minSpacing = 0 } = {} } = design;
  return ways.map((way, i) => {
    const name = wayName(design, i);
    const widest = widestSpan(mount);
    const room = Math.max(way.driver?.diameter ?? 0, minSpacing) * (way.centre ? 2 : 1);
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
    const [degrees, apart] = [
      formatDegrees(way.span),
      `a spacing of ${formatLength(spacingOf(mount, way, way.span))}`,
    ];
    tightest([lock(degrees, -SPAN_ROUNDING)], spanLimits);
    if (width) tightest([lock(apart, -SPAN_ROUNDING)], [width]);
    tightest([needed], [lock(apart, SPAN_ROUNDING)]);
    return { low: lock(degrees), high: lock(degrees) };
  });
}

export function crossoverRanges(design: Design): Range[] {
  const { ways = [], crossovers, band } = design;
  const playsFrom = (i: number): Bound | undefined => {
    const { range } = ways[i];
    return (
      range &&
      bound(range[0], `the ${wayName(design, i)} way's drivers may not play below ${formatHz(range[0])}`)
    );
  };
  const playsTo = (i: number): Bound | undefined => {
    const { range } = ways[i];
    return (
      range &&
      bound(range[1], `the ${wayName(design, i)} way's drivers may not play above ${formatHz(range[1])}`)
    );
  };
  const bottom = bound(band[0], `the band starts at ${formatHz(band[0])}`);
  const top = bound(band[1], `the band ends at ${formatHz(band[1])}`);
  tightest([playsFrom(0), bottom], [bottom]);
  tightest([top], [playsTo(ways.length - 1), top]);

  const locks = crossovers.map(
    ({ locked, frequency }) => locked && bound(frequency, `a crossover is locked at ${formatHz(frequency)}`),
  );
  // Each crossover also stays clear of its neighbours' limits, so that the order can always be kept.
  const past = ({ value, reason }: Bound, ratio: number): Bound => bound(value * ratio, reason);
  const highs: Bound[] = [];
  for (let i = crossovers.length - 1; i >= 0; i--) {
    const above = past(highs[i + 1] ?? top, 1 / CROSSOVER_GAP);
    highs[i] = tightest([bound(0, '')], [locks[i] || above, playsTo(i)]).high;
  }
  const ranges: Range[] = [];
  crossovers.forEach((_, i) => {
    const below = past(ranges[i - 1]?.low ?? bottom, CROSSOVER_GAP);
    ranges.push(tightest([locks[i] || below, playsFrom(i + 1)], [highs[i]]));
  });
  return ranges;
}
