import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { MINIMUM_PHASE_TYPES, ZERO_PHASE_TYPES, type CrossoverType } from '../../src/rig/crossover.ts';

type Option = readonly [type: CrossoverType, label: string];

const orderOf = (type: CrossoverType): number => Number(type.slice(-1));
const slopeOf = (type: CrossoverType): string => `${6 * orderOf(type)} dB/oct`;

const GROUPS: [label: string, options: Option[]][] = [
  [
    'Zero phase, for FIR filters',
    ZERO_PHASE_TYPES.map((type) => [type, type === 'brick-wall' ? 'Brick wall' : `${type}, zero phase`]),
  ],
  ...['Linkwitz-Riley', 'Butterworth', 'Bessel'].map((family): [string, Option[]] => [
    `${family}, minimum phase`,
    MINIMUM_PHASE_TYPES.filter((type) => type.startsWith(family.toLowerCase())).map((type) => [
      type,
      `${family} ${orderOf(type)}, ${slopeOf(type)}`,
    ]),
  ]),
];

/** Every type of crossover, by family. */
export function crossoverSelect(
  label: string,
  present: CrossoverType,
  choose: (type: CrossoverType) => void,
): TemplateResult {
  return html`<select
    aria-label=${label}
    @change=${(event: Event) => choose((event.target as HTMLSelectElement).value as CrossoverType)}
  >
    ${GROUPS.map(
      ([group, options]) =>
        html`<optgroup label=${group}>
          ${options.map(([type, name]) => html`<option value=${type} .selected=${live(type === present)}>${name}</option>`)}
        </optgroup>`,
    )}
  </select>`;
}
