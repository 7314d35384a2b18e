import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { WALL_NAMES } from '../../src/acoustics/room/reflectors.ts';
import { absorptionAt, shoeboxOf, type Wall } from '../../src/acoustics/room/shoebox.ts';
import { store } from '../../src/app/state/store.ts';
import { giveCabinets, hasIdealDrivers } from '../../src/design/cabinets.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import {
  addSurface,
  justAWall,
  livingRoom,
  roomAround,
  SURFACE_PRESETS,
  type SurfaceKind,
} from '../../src/design/room-presets.ts';
import type { Design } from '../../src/design/schema.ts';
import { MAX_SURFACES, type Room, type SurfaceSpec } from '../../src/design/surroundings-fields.ts';
import { hasSurroundings, surfaceName } from '../../src/design/surroundings.ts';
import { applicable } from '../../src/numeric/format.ts';
import { clamp, round } from '../../src/numeric/scalar.ts';
import type { Choice } from '../fields/select-field.ts';
import { absorptionFields } from './absorption-field.ts';
import { editing, Panel } from './panel.ts';
import { surfaceFields } from './surface-fields.ts';

const STARTS: [label: string, title: string, make: (design: Design) => Room][] = [
  ['Small room', 'A well-damped room that fits the layout', roomAround],
  ['Living room', 'Carpet, plasterboard and a curtain', livingRoom],
  ['Just a wall', 'One hard wall on the left, and no other echo', justAWall],
];
const DECAYS: Choice[] = [
  ['t60', 'Reverberation time'],
  ['absorption', 'Materials'],
];
const WALLS = Object.keys(WALL_NAMES) as Wall[];

const setRoom = (room: Room | undefined): void => void store.edit((draft) => (draft.room = room));

/** A preset room comes with cabinets, in the same undo step. */
function start(make: (design: Design) => Room): void {
  const ideal = hasIdealDrivers(store.state.design);
  const done = store.edit((draft) => {
    draft.room = make(draft);
    giveCabinets(draft);
  });
  if (done && ideal)
    store.notify('info', 'The ideal drivers now have cabinets, since real ones beam. See Drivers.');
}

/** The same decay, stated the other way. */
function restate({ room, speedOfSound }: Design): void {
  if (!room) return;
  const { t60, reflection } = shoeboxOf(room, speedOfSound);
  if (room.t60 === undefined) {
    room.t60 = round(clamp(t60, PARAMETERS.t60.min, PARAMETERS.t60.max), 2);
    delete room.absorption;
  } else {
    room.absorption = round(1 - reflection[0][0] ** 2, 2);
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

function wallFields(room: Room, all: NonNullable<Room['absorption']>): TemplateResult {
  const walls = Object.fromEntries(WALLS.map((wall) => [wall, absorptionAt(all, wall)])) as Record<
    Wall,
    SurfaceSpec['absorption']
  >;
  return html`<div class="materials walls" role="group" aria-label="Absorption, from 0 (hard) to 1 (no echo)">
    ${WALLS.map(
      (wall) =>
        html`<span>${WALL_NAMES[wall]}</span>
          ${absorptionFields(WALL_NAMES[wall], walls[wall], (value) => setRoom({ ...room, absorption: { ...walls, [wall]: value } }))}`,
    )}
  </div>`;
}

function decayNote(room: Room, speedOfSound: number): string {
  const { t60 } = shoeboxOf(room, speedOfSound);
  return Number.isFinite(t60) ? `T60 about ${t60.toFixed(2)} s` : 'It never dies away';
}

/** A shoebox round the layout, and the surfaces that stand in it or in the open. */
@customElement('osd-room-panel')
export class RoomPanel extends Panel {
  static override styles = [
    Panel.styles,
    css`
      button {
        padding: 0;
        font-size: 0.75rem;
      }
      .materials {
        display: grid;
        grid-template-columns: minmax(0, 4fr) minmax(0, 6fr) 3.25rem auto;
        align-items: center;
        gap: 0.25rem 0.375rem;
        font-size: 0.75rem;
      }
      .walls {
        grid-template-columns: minmax(0, 4fr) minmax(0, 7fr) 3.25rem;
      }
      .materials b {
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      .surface {
        display: grid;
        gap: 0.25rem;
        padding-top: 0.5rem;
        border-top: var(--line-width) solid var(--line);
      }
      .kinds {
        grid-auto-columns: auto;
      }
    `,
  ];

  protected readonly heading = 'Room';
  protected override readonly startsOpen = false;

  protected get purpose(): string {
    const { room, surfaces = [] } = store.state.design;
    const parts = applicable([
      room && `${room.size.join(' × ')} m, ${room.invert ? 'inverted' : 'not inverted'}`,
    ]);
    return [...parts, ...surfaces.map(surfaceName)].join(', ') || 'None: see what a desk or a room costs';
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

  private renderRoom(room: Room, speedOfSound: number): TemplateResult {
    return html`
      ${triple(room, 'size', ['Room length', 'Room width', 'Room height'])}
      ${triple(room, 'listener', ['Seat from back', 'Seat from right', 'Ear height'])}
      <div class="fields">
        <osd-select
          label="Echoes set by"
          .choices=${DECAYS}
          .value=${room.t60 === undefined ? 'absorption' : 't60'}
          @change=${({ detail }: CustomEvent<'t60' | 'absorption'>) => room[detail] ?? store.edit(restate)}
        ></osd-select>
        ${
          room.t60 === undefined
            ? html`<p class="note">${decayNote(room, speedOfSound)}</p>`
            : html`<osd-number
                .parameter=${PARAMETERS.t60}
                .value=${room.t60}
                @change=${({ detail: t60 }: CustomEvent<number>) => setRoom({ ...room, t60 })}
              ></osd-number>`
        }
      </div>
      ${room.absorption === undefined ? nothing : wallFields(room, room.absorption)}
      ${this.check('The filters invert the room', room.invert, () => setRoom({ ...room, invert: !room.invert }))}
      <p class="note">
        ${room.invert ? 'They cancel its echoes at the seat, which takes long filters.' : 'They are solved without the room, and judged in it.'}
      </p>
    `;
  }

  protected renderBody(design: Design): TemplateResult {
    const { room, surfaces = [], continuous, head } = design;
    if (continuous)
      return html`<p class="note">
        A continuous layout has no fixed place, so it cannot stand among echoes.
      </p>`;
    if (head.model === 'measured' && !hasSurroundings(design))
      return html`<p class="note">A measured plant holds its own room.</p>`;
    return html`
      ${this.check('Play in a room', room !== undefined, () => setRoom(room ? undefined : roomAround(design)))}
      <div class="fields">
        ${STARTS.map(([label, title, make]) => html`<button title=${title} @click=${() => start(make)}>${label}</button>`)}
      </div>
      ${room ? this.renderRoom(room, design.speedOfSound) : nothing}
      <p class="note">Add a surface, with or without a room. None shades another.</p>
      <div class="fields kinds">
        ${(Object.keys(SURFACE_PRESETS) as SurfaceKind[]).map(
          (kind) =>
            html`<button
              aria-label="Add a ${kind.toLowerCase()}"
              ?disabled=${surfaces.length >= MAX_SURFACES}
              @click=${() => store.edit((draft) => addSurface(draft, kind))}
            >
              ${kind}
            </button>`,
        )}
      </div>
      ${surfaces.map(surfaceFields)}
      ${
        hasSurroundings(design) && hasIdealDrivers(design)
          ? html`<div class="fields">
              <p class="note">Ideal drivers overstate the echoes.</p>
              <button @click=${() => store.edit(giveCabinets)}>Give them cabinets</button>
            </div>`
          : nothing
      }
    `;
  }
}
