import type { Design } from '../../design/schema.ts';
import { NOTHING_ASIDE, store } from './store.ts';

/** Puts another design in place of the present one, as one undo step. */
export function adoptDesign(design: Design): void {
  if (store.replace(design)) store.set({ aside: NOTHING_ASIDE, selected: undefined, notice: undefined });
}
