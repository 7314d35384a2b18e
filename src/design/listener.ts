// Who hears a design's filters, in the words that every view uses.
import type { Pose } from '../acoustics/geometry.ts';
import { headName, type HeadSpec } from './heads/index.ts';
import type { Design } from './schema.ts';
import { isInSeat, seatIndexOf } from './seat-edit.ts';

/**
 * Whether this is the head that the filters were solved for, in one of their seats. Its separation is then whatever the
 * inverse allows, and says nothing of any real listener.
 */
export const isSolvedFor = (design: Design, pose?: Pose, listener = design.head): boolean =>
  JSON.stringify(listener) === JSON.stringify(design.head) && (!pose || isInSeat(design, pose));

export const listenerName = (design: Design, listener?: HeadSpec): string =>
  headName(listener ?? design.head);

/** "in the seat", "in seat 2" or "off the seat". */
export function whereSeated(design: Design, pose?: Pose): string {
  const seat = pose ? seatIndexOf(design, pose) : 0;
  const several = (design.seats?.length ?? 1) > 1;
  if (seat < 0) return several ? 'off the seats' : 'off the seat';
  return several ? `in seat ${seat + 1}` : 'in the seat';
}

/** "30 measured people". */
export const panelName = ({ each }: { each: readonly unknown[] }): string =>
  `${each.length} measured ${each.length > 1 ? 'people' : 'person'}`;
