// A design with another number of ways, built from the drivers that it already has.
import { makeDesign } from '../../design/parse.ts';
import { stereoLike } from '../../design/presets.ts';
import type { Design, Way } from '../../design/schema.ts';
import { logAxis } from '../../numeric/axis.ts';

/** Where the search starts, in degrees, for the lowest way and the highest. */
const WIDEST = 60;
const NARROWEST = 6;

function selections(ways: Way[], count: number): Way[][] {
  if (count === 0) return [[]];
  return ways.flatMap((way, i) => selections(ways.slice(i + 1), count - 1).map((rest) => [way, ...rest]));
}

/** Whether the ways' ranges cover the band without a gap. */
function cover(ways: Way[], [low, high]: Design['band']): boolean {
  const ranges = ways.map(({ range }) => range ?? [0, Infinity]);
  const reached = [low, ...ranges.map(([, to]) => to)];
  return ranges.every(([from], i) => from <= reached[i]) && reached[ways.length] >= high;
}

/** Keeps the lowest and the highest, unless only another choice covers the band. */
function fewer(ways: Way[], count: number, band: Design['band']): Way[] {
  const ends = (chosen: Way[]): number =>
    Number(chosen[0] === ways[0]) + Number(chosen.at(-1) === ways.at(-1));
  const choices = selections(ways, count).sort((a, b) => ends(b) - ends(a));
  return choices.find((chosen) => cover(chosen, band)) ?? choices[0];
}

/** Repeats the way below the highest: a tweeter seldom reaches low enough to serve twice. */
function more(ways: Way[], count: number): Way[] {
  const repeated = ways[Math.max(0, ways.length - 2)];
  return [...ways.slice(0, -1), ...Array<Way>(count - ways.length).fill(repeated), ...ways.slice(-1)];
}

export const countName = (count: number): string => `${count} way${count > 1 ? 's' : ''}`;

/** A start for the optimiser. Locks hold only at the design's own count. Other layouts give ideal drivers. */
export function withWayCount(design: Design, count: number): Design {
  const name = countName(count);
  if (design.ways?.length === count) return { ...design, name };
  const own = design.ways ?? stereoLike(design).ways ?? [];
  const chosen = count < own.length ? fewer(own, count, design.band) : more(own, count);
  const type = design.crossovers[0]?.type;
  return makeDesign({
    ...design,
    name,
    loudspeakers: undefined,
    continuous: undefined,
    emphasis: undefined,
    ways: chosen.map((way, i) => ({
      ...way,
      span: WIDEST * (NARROWEST / WIDEST) ** (i / Math.max(1, count - 1)),
      name: undefined,
      locked: undefined,
    })),
    crossovers: [...logAxis(...design.band, count + 1)]
      .slice(1, -1)
      .map((frequency) => ({ frequency, type })),
  });
}
