import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { shoeboxOf } from '../../src/acoustics/room/shoebox.ts';
import { store } from '../../src/app/state/store.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import { evenAbsorption, justADesk, justAWall, roomAround } from '../../src/design/room-presets.ts';
import type { Absorption } from '../../src/design/room-presets.ts';
import type { Room } from '../../src/design/surroundings.ts';
import type { Design } from '../../src/design/schema.ts';
import { clamp, round } from '../../src/numeric/scalar.ts';
import type { Choice } from '../fields/select-field.ts';
import { editing, Panel } from './panel.ts';

const STARTS: [label: string, title: string, make: (design: Design) => Room][] = [
  ['Small room', 'A well-damped room that fits the layout', roomAround],
  ['Just a desk', 'One hard surface below, and no other echo', justADesk],
  ['Just a wall', 'One hard wall on the left, and no other echo', justAWall],
];
const DECAYS: Choice[] = [
  ['t60', 'Reverberation time'],
  ['absorption', 'Absorption per wall'],
];
const SURFACES: [keyof Absorption, string][] = [
  ['front', 'Front wall'],
  ['back', 'Back wall'],
  ['left', 'Left wall'],
  ['right', 'Right wall'],
  ['ceiling', 'Ceiling'],
  ['floor', 'Floor'],
];

const setRoom = (room: Room | undefined): void => void store.edit((draft) => (draft.room = room));

/** The same decay, stated the other way. */
function restate({ room, speedOfSound }: Design): void {
  if (!room) return;
  const { t60, reflection } = shoeboxOf(room, speedOfSound);
  if (room.absorption) {
    room.t60 = round(clamp(t60, PARAMETERS.t60.min, PARAMETERS.t60.max), 2);
    delete room.absorption;
  } else {
    room.absorption = evenAbsorption(round(1 - reflection[0][0] ** 2, 2));
    delete room.t60;
  }
}

const triple = (room: Room, key: 'size' | 'listener', labels: string[]): TemplateResult =>
  html`<div class="fields">
    ${labels.map(
      (label, axis) =>
        html`<osd-number
          label=${label}
          .parameter=${PARAMETERS[key === 'size' ? 'roomSize' : 'roomPosition']}
          .value=${room[key][axis]}
          @change=${editing((draft, metres) => draft.room?.[key].splice(axis, 1, metres))}
        ></osd-number>`,
    )}
  </div>`;

const surfaceFields = (room: Room, absorption: Absorption): TemplateResult =>
  html`<div class="fields surfaces" role="group" aria-label="Absorption, from 0 (hard) to 1 (no echo)">
    ${SURFACES.map(
      ([key, label]) =>
        html`<osd-number
          label=${label}
          .parameter=${PARAMETERS.absorption}
          .value=${absorption[key]}
          @change=${({ detail }: CustomEvent<number>) => setRoom({ ...room, absorption: { ...absorption, [key]: detail } })}
        ></osd-number>`,
    )}
  </div>`;

/** A shoebox round the layout. */
@customElement('osd-room-panel')
export class RoomPanel extends Panel {
  static override styles = [
    Panel.styles,
    css`
      button {
        padding: 0;
        font-size: 0.75rem;
      }
      .surfaces {
        grid-template-rows: auto auto;
      }
    `,
  ];

  protected readonly heading = 'Room';
  protected override readonly startsOpen = false;

  protected get purpose(): string {
    const { room } = store.state.design;
    if (!room) return 'None: see what echoes cost';
    return `${room.size.join(' × ')} m, ${room.invert ? 'inverted' : 'not inverted'}`;
  }

  private check(label: string, checked: boolean, toggle: () => void): TemplateResult {
    const change = (): void => {
      toggle();
      // Puts the tick back if the change was refused.
      this.requestUpdate();
    };
    return html`<label class="row check">
      <input type="checkbox" .checked=${live(checked)} @change=${change} />${label}
    </label>`;
  }

  private renderRoom(room: Room): TemplateResult {
    return html`
      ${triple(room, 'size', ['Room length', 'Room width', 'Room height'])}
      ${triple(room, 'listener', ['Seat from back', 'Seat from right', 'Ear height'])}
      <div class="fields">
        <osd-select
          label="Echoes set by"
          .choices=${DECAYS}
          .value=${room.absorption ? 'absorption' : 't60'}
          @change=${({ detail }: CustomEvent<'t60' | 'absorption'>) => room[detail] ?? store.edit(restate)}
        ></osd-select>
        ${
          room.t60 === undefined
            ? html`<p class="note">0 is hard; 1 gives no echo.</p>`
            : html`<osd-number
                .parameter=${PARAMETERS.t60}
                .value=${room.t60}
                @change=${({ detail: t60 }: CustomEvent<number>) => setRoom({ ...room, t60 })}
              ></osd-number>`
        }
      </div>
      ${room.absorption ? surfaceFields(room, room.absorption as Absorption) : nothing}
      ${this.check('The filters invert the room', room.invert, () => setRoom({ ...room, invert: !room.invert }))}
      <p class="note">
        ${room.invert ? 'They cancel its echoes at the seat, which takes long filters.' : 'They are solved without the room, and judged in it.'}
      </p>
    `;
  }

  protected renderBody(design: Design): TemplateResult {
    const { room, continuous, head } = design;
    if (continuous)
      return html`<p class="note">A continuous layout has no fixed place, so it cannot stand in a room.</p>`;
    if (head.model === 'measured' && !room)
      return html`<p class="note">A measured plant holds its own room.</p>`;
    return html`
      ${this.check('Play in a room', room !== undefined, () => setRoom(room ? undefined : roomAround(design)))}
      <div class="fields">
        ${STARTS.map(([label, title, make]) => html`<button title=${title} @click=${() => setRoom(make(design))}>${label}</button>`)}
      </div>
      ${room ? this.renderRoom(room) : nothing}
    `;
  }
}
