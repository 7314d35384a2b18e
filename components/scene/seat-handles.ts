// The handles of the poses that the filters are solved for, and the buttons that add and remove them.
import { html, nothing, type TemplateResult } from 'lit';
import { add, azimuthOf, fromSpherical, scale, subtract, type Vec3 } from '../../src/acoustics/geometry.ts';
import { addSeatHere, headIsFixed, separationWords, sitIn, solveForHere } from '../../src/app/state/seats.ts';
import type { SeatSeparations } from '../../src/app/state/seats.ts';
import { store } from '../../src/app/state/store.ts';
import { MAX_SEATS, PARAMETERS } from '../../src/design/parameters.ts';
import { isInSeat, moveSeat, removeSeat, turnSeat } from '../../src/design/seat-edit.ts';
import { singleClick } from '../fields/pressing.ts';
import { placeWords, turnWords, type Handle } from './handle.ts';
import { SEAT_RADIUS } from './layout.ts';

/** A seat's knob lies beyond that of a head which sits in it. */
const LONGER_ARM = 1.5;
/** A seat is dragged no farther from the origin than this many times the farthest loudspeaker, or `LEAST_RANGE` metres. */
const RANGE = 3;
const LEAST_RANGE = 4;

const remove = (index: number): void => void store.edit((draft) => removeSeat(draft, index));

const tagOf = (db: number | undefined): string =>
  db === undefined ? '' : `${Math.round(db)} dB`.replace('-', '−');

interface SeatView {
  halfWidth: number;
  /** Metres from a head to the knob that turns it. */
  turnArm: number;
  /** Metres to the farthest loudspeaker. */
  reach: number;
  /** Only this seat has a knob that turns it. */
  chosen: number | undefined;
  separations: SeatSeparations;
}

export function seatHandles({ halfWidth, turnArm, reach, chosen, separations }: SeatView): Handle[] {
  const range = Math.max(LEAST_RANGE, RANGE * reach);
  return (store.state.design.seats ?? []).flatMap(({ offset, yaw }, seat): Handle[] => {
    const moveTo = ([x, y]: Vec3): void => {
      const within = Math.min(1, range / Math.hypot(x, y));
      store.edit((draft) => moveSeat(draft, seat, [within * x, within * y, offset[2]]));
    };
    const turnTo = (degrees: number): void => void store.edit((draft) => turnSeat(draft, seat, degrees));
    const separation = separations.at(seat);
    const body: Handle = {
      id: `seat-${seat}`,
      kind: 'body',
      seat,
      name: `Seat ${seat + 1}`,
      tag: { figure: tagOf(separation), stale: separations.stale },
      readout: [placeWords(offset) || 'at the origin', separationWords(separation)]
        .filter(Boolean)
        .join(' · '),
      help: 'Drag or use the arrow keys. Enter or a double click sits here. Delete removes it.',
      position: offset,
      size: 2 * SEAT_RADIUS * halfWidth,
      dragTo: moveTo,
      nudge: (left, forward) => moveTo(add(offset, scale([forward, left, 0], PARAMETERS.offset.step))),
      use: () => sitIn(seat),
      remove: () => remove(seat),
    };
    if (seat !== chosen) return [body];
    const knob: Handle = {
      id: `seat-${seat}-turn`,
      kind: 'knob',
      sign: '↔',
      seat,
      name: `Seat ${seat + 1} turn`,
      readout: turnWords(yaw),
      help: 'Drag or ← → to turn the seat.',
      position: add(offset, fromSpherical(yaw, 0, LONGER_ARM * turnArm)),
      size: 0,
      dragTo: (point) => turnTo(azimuthOf(subtract(point, offset))),
      nudge: (left, forward) => turnTo(yaw + (left + forward) * PARAMETERS.yaw.step),
    };
    return [body, knob];
  });
}

/**
 * Each shows only where it is of use. They stack from the bottom, and none takes the place of one that was just pressed.
 * Removal takes the chosen seat, or else the last.
 */
export function seatButtons(chosen: number | undefined): TemplateResult {
  const { design, pose } = store.state;
  const count = design.seats?.length ?? 0;
  const target = Math.min(chosen ?? count, count - 1);
  const away = !headIsFixed() && !isInSeat(design, pose);
  const adds = design.head.model !== 'measured' && (away || count > 0 || design.loudspeakers);
  const solves = away || (count > 0 && !headIsFixed());
  return html`<div class="seating" role="group" aria-label="Seats">
    ${count > 0 ? html`<button title="Remove seat ${target + 1}" @click=${singleClick(() => remove(target))}>Remove seat</button>` : nothing}
    ${adds ? html`<button ?disabled=${count >= MAX_SEATS} @click=${singleClick(addSeatHere)}>Add seat</button>` : nothing}
    ${solves ? html`<button title="Make the head’s place the only seat" aria-disabled=${!away} @click=${singleClick(() => away && solveForHere())}>Solve for here</button>` : nothing}
  </div>`;
}
