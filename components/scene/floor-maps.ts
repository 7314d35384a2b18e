// What the scene's Sweet spot mode puts on the floor: the fixed filters' map, or that of filters that follow.
import type { FollowingFloor } from '../../src/judge/following/floor.ts';
import type { SweetSpotMap } from '../../src/judge/sweet-spot-map.ts';
import { store } from '../../src/app/state/store.ts';
import { hasSurroundings } from '../../src/design/surroundings.ts';
import { formatArea, formatDb, formatLength } from '../../src/numeric/format.ts';
import type { FieldMode } from './field-scales.ts';

export type FloorMap = Extract<FieldMode, 'sweet' | 'following' | 'followingLoss'>;

export const FLOOR_MAPS: [FloorMap, string][] = [
  ['sweet', 'Fixed'],
  ['following', 'Following'],
  ['followingLoss', 'Its loss'],
];

export function followingCaption(
  { area, coveredDb, limitDb }: FollowingFloor,
  fixed: SweetSpotMap | undefined,
): string {
  const { listener, design } = store.state;
  const who = listener ? 'the listener' : 'the median person';
  const width = fixed ? fixed.lateral[1] - fixed.lateral[0] : 0;
  return [
    area > 0
      ? `White: ${formatDb(coveredDb)} for ${who}, over ${formatArea(area)}.`
      : `Even in the seat, ${who} has under ${formatDb(coveredDb)}.`,
    width > 0 && `Black: the fixed sweet spot, ${formatLength(width)} wide.`,
    `The loss is limited to ${formatDb(limitDb)}.`,
    hasSurroundings(design) && 'Following leaves the echoes out.',
  ]
    .filter(Boolean)
    .join(' ');
}
