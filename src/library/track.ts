import { trackOf, type Track } from '../studies/track.ts';
import { checkParameter } from '../design/parameters.ts';
import { parseDesign } from '../design/parse.ts';
import type { Band } from '../numeric/axis.ts';
import { contextFor, type AnyDesign, type Options } from './context.ts';

export interface TrackOptions extends Options {
  /** By default the ends of the band, and the third octaves between them. */
  frequencies?: readonly number[];
}

/** The R10 preferred numbers, by which third octaves are named. */
const THIRDS = [1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8];

function thirdOctaves([low, high]: Band): number[] {
  const all = [1, 10, 100, 1e3, 1e4, 1e5].flatMap((decade) =>
    THIRDS.map((third) => Number((third * decade).toPrecision(3))),
  );
  return [low, ...all.filter((f) => f > low && f < high), high];
}

/** Where a continuous layout plays each frequency, along a flat panel or waveguide and along an arc. */
export async function track(input: AnyDesign, options: TrackOptions = {}): Promise<Track> {
  options.frequencies?.forEach((frequency) => checkParameter('frequency', frequency));
  const design = parseDesign(input);
  const { rig } = await contextFor(options).loader.solution(design);
  return trackOf(design, rig, options.frequencies ?? thirdOctaves(design.band));
}
