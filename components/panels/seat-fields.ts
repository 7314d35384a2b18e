// The list of the poses that the filters are solved for.
import { css, html, nothing, type TemplateResult } from 'lit';
import { samePose } from '../../src/acoustics/geometry.ts';
import { addSeatHere, headIsFixed, separationWords, sitIn, solveForHere } from '../../src/app/state/seats.ts';
import type { SeatSeparations } from '../../src/app/state/seats.ts';
import { store } from '../../src/app/state/store.ts';
import { MAX_SEATS, PARAMETERS } from '../../src/design/parameters.ts';
import type { Design, Seat } from '../../src/design/schema.ts';
import { isInSeat, removeSeat } from '../../src/design/seat-edit.ts';
import { icon } from '../icons.ts';
import { editing } from './panel.ts';

export const AXES = ['Forward', 'Left', 'Up'];

export const seatStyles = css`
  .seats {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.375rem;
    max-height: 19rem;
    margin: 0 -0.25rem;
    padding: 0 0.25rem 0.125rem;
    overflow: hidden auto;
  }
  .seat .row {
    gap: 0.25rem;
  }
  .seat .row .note {
    flex: 1;
    font-variant-numeric: tabular-nums;
  }
  .seat .row button:first-child {
    padding: 0 0.25rem;
    font-weight: 600;
  }
  .seat [aria-pressed='true'] {
    color: var(--accent);
  }
  .seat .fields {
    grid-template-columns: repeat(3, minmax(0, 4fr)) repeat(2, minmax(0, 3fr));
    gap: 0.1875rem;
  }
  .stale {
    font-style: italic;
  }
`;

function seatRow(seat: Seat, index: number, separations: SeatSeparations): TemplateResult {
  const name = `Seat ${index + 1}`;
  const separation = separations.at(index);
  const set = (change: (value: number) => Partial<Seat>): ReturnType<typeof editing<number>> =>
    editing((draft, value) => draft.seats?.splice(index, 1, { ...seat, ...change(value) }));
  return html`<div class="seat" role="group" aria-label=${name}>
    <div class="row">
      <button
        class="quiet"
        title="Put the listener in this seat"
        aria-pressed=${samePose(seat, store.state.pose)}
        ?disabled=${headIsFixed()}
        @click=${() => sitIn(index)}
      >
        ${name}
      </button>
      <span class="note ${separations.stale ? 'stale' : ''}">${separationWords(separation)}</span>
      <button
        class="quiet icon"
        aria-label="Remove seat ${index + 1}"
        title="Remove this seat"
        @click=${() => store.edit((draft) => removeSeat(draft, index))}
      >
        ${icon('close')}
      </button>
    </div>
    <div class="fields">
      ${AXES.map(
        (label, axis) =>
          html`<osd-number
            label=${label}
            .parameter=${PARAMETERS.offset}
            .value=${seat.offset[axis]}
            @change=${editing((draft, metres) => draft.seats?.[index].offset.splice(axis, 1, metres))}
          ></osd-number>`,
      )}
      <osd-number
        label="Turn"
        .parameter=${PARAMETERS.yaw}
        .value=${seat.yaw}
        @change=${set((yaw) => ({ yaw }))}
      ></osd-number>
      <osd-number
        .parameter=${PARAMETERS.weight}
        .value=${seat.weight}
        @change=${set((weight) => ({ weight }))}
      ></osd-number>
    </div>
  </div>`;
}

export function seatFields(design: Design, separations: SeatSeparations): TemplateResult {
  const { seats = [], head } = design;
  const { pose } = store.state;
  return html`<div class="fields">
      <button
        title="Make the listener’s place the only seat"
        ?disabled=${headIsFixed() || isInSeat(design, pose)}
        @click=${solveForHere}
      >
        Solve for here
      </button>
      <button
        title="Solve for one more place as well, up to ${MAX_SEATS}"
        ?disabled=${head.model === 'measured' || seats.length >= MAX_SEATS}
        @click=${addSeatHere}
      >
        ${icon('plus')}Add a seat
      </button>
    </div>
    ${
      seats.length === 0
        ? nothing
        : html`<div class="seats">${seats.map((seat, i) => seatRow(seat, i, separations))}</div>`
    }`;
}
