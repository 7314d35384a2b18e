// What a wall or a surface is made of: a material, or a number.
import { html, nothing, type TemplateResult } from 'lit';
import { byOctave, MATERIAL_NAMES, midOf, type Material } from '../../src/acoustics/room/materials.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import type { SurfaceSpec } from '../../src/design/surroundings-fields.ts';
import { round } from '../../src/numeric/scalar.ts';
import type { Choice } from '../fields/select-field.ts';

type Absorption = SurfaceSpec['absorption'];

const MATERIAL_CHOICES = MATERIAL_NAMES.map((name): Choice => [
  name,
  name[0].toUpperCase() + name.slice(1).replace('-', ' '),
]);

/** Two cells of a row: the material, and its absorption at middle frequencies. Typing that makes it a plain number. */
export function absorptionFields(
  name: string,
  value: Absorption,
  set: (value: Absorption) => void,
): TemplateResult {
  const mid = round(midOf(byOctave(value)), 3);
  const own = typeof value === 'number' ? 'number' : 'octaves';
  const choices: Choice[] = [
    ['number', 'Same at all pitches'],
    ...(Array.isArray(value) ? [['octaves', 'By octave, as in the file'] as const] : []),
    ...MATERIAL_CHOICES,
  ];
  return html`
    <osd-select
      compact
      label="${name} material"
      .choices=${choices}
      .value=${typeof value === 'string' ? value : own}
      @change=${({ detail }: CustomEvent<Material | 'number' | 'octaves'>) =>
        detail === 'octaves' ? nothing : set(detail === 'number' ? mid : detail)}
    ></osd-select>
    <osd-number
      compact
      label="${name} absorption"
      .parameter=${PARAMETERS.absorption}
      .value=${mid}
      @change=${({ detail }: CustomEvent<number>) => set(detail)}
    ></osd-number>
  `;
}
