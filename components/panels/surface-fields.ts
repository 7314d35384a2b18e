// The fields of one surface.
import { html, type TemplateResult } from 'lit';
import { axesAlong, FACINGS, type Facing } from '../../src/acoustics/room/surface.ts';
import { store } from '../../src/app/state/store.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import { removeSurface } from '../../src/design/room-presets.ts';
import { type SurfaceSpec } from '../../src/design/surroundings-fields.ts';
import { surfaceName } from '../../src/design/surroundings.ts';
import { singleClick } from '../fields/pressing.ts';
import type { Choice } from '../fields/select-field.ts';
import { absorptionFields } from './absorption-field.ts';

const PLACES = ['Ahead', 'Left', 'Up'];
const SIDES = ['Depth', 'Width', 'Height'];
const FACING_CHOICES = Object.keys(FACINGS).map((facing): Choice => [
  facing,
  facing[0].toUpperCase() + facing.slice(1),
]);

export function surfaceFields(surface: SurfaceSpec, index: number): TemplateResult {
  const name = surfaceName(surface, index);
  const edit = (change: (draft: SurfaceSpec) => unknown): void =>
    void store.edit(({ surfaces }) => surfaces && change(surfaces[index]));
  const length = (label: string, key: 'centre' | 'size', at: number): TemplateResult =>
    html`<osd-number
      label=${label}
      .parameter=${PARAMETERS[key === 'size' ? 'surfaceSize' : 'surfaceCentre']}
      .value=${surface[key][at]}
      @change=${({ detail }: CustomEvent<number>) => edit((draft) => (draft[key][at] = detail))}
    ></osd-number>`;
  return html`<div class="surface" role="group" aria-label=${name}>
    <div class="materials">
      <b title=${name}>${name}</b>
      ${absorptionFields(name, surface.absorption, (value) => edit((draft) => (draft.absorption = value)))}
      <button
        class="icon"
        aria-label="Remove ${name}"
        @click=${singleClick(() => store.edit((draft) => removeSurface(draft, index)))}
      >
        ×
      </button>
    </div>
    <div class="fields">${PLACES.map((label, axis) => length(label, 'centre', axis))}</div>
    <div class="fields">
      ${axesAlong(surface.facing).map((axis, side) => length(SIDES[axis], 'size', side))}
      <osd-select
        label="Faces"
        .choices=${FACING_CHOICES}
        .value=${surface.facing}
        @change=${({ detail }: CustomEvent<Facing>) => edit((draft) => (draft.facing = detail))}
      ></osd-select>
    </div>
  </div>`;
}
