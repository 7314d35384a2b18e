// An array's list of loudspeakers, and its emphasis.
import { css, html, nothing, type TemplateResult } from 'lit';
import { store } from '../../src/app/state/store.ts';
import { addLoudspeaker, removeLoudspeaker } from '../../src/design/array-edit.ts';
import { MAX_LOUDSPEAKERS, PARAMETERS } from '../../src/design/parameters.ts';
import { placeLoudspeakers } from '../../src/design/placement.ts';
import type { Design } from '../../src/design/schema.ts';
import { formatDegrees } from '../../src/numeric/format.ts';
import type { Choice } from '../fields/select-field.ts';
import { icon } from '../icons.ts';
import { groupProperty } from '../theme.ts';
import { editing } from './panel.ts';

type Loudspeakers = NonNullable<Design['loudspeakers']>;
type Mode = 'none' | NonNullable<Design['emphasis']>['mode'];

export const arrayStyles = css`
  .array {
    max-height: 18.5rem;
    margin: 0 -0.5rem;
    padding: 0 0.5rem;
    overflow: hidden auto;
  }
  .array .line {
    grid-template-columns: 3.5rem repeat(3, minmax(0, 1fr)) 1.5rem;
    padding-block: 0.125rem;
  }
  .array .columns {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--surface);
  }
`;

const PLACE = ['azimuth', 'elevation', 'distance'] as const;

const MODES: Record<Mode, { name: string; note: string }> = {
  none: { name: 'None', note: 'The filters use the least power that gives the ears their signals.' },
  matched: {
    name: 'Matched',
    note: 'Moves power to one loudspeaker, at the inverse’s own gain. In the seat the ears hear no change.',
  },
  flat: {
    name: 'Flat',
    note: 'Moves power to one loudspeaker at a flat gain, which colours less off the seat. In the seat the ears hear no change.',
  },
  hybrid: {
    name: 'Hybrid',
    note: 'Finds each sound’s direction as it plays, and moves power there. It has no fixed filters, so the figures are those without emphasis.',
  },
};
const MODE_CHOICES = Object.entries(MODES).map(([mode, { name }]): Choice => [mode, name]);
const ESTIMATORS: Choice[] = [
  ['table', 'The head’s own table'],
  ['paper', 'The paper’s rule'],
];

function remove(index: number): void {
  if (store.edit((draft) => removeLoudspeaker(draft, index))) store.set({ selected: undefined });
}

function row(loudspeakers: Loudspeakers, index: number, name: string): TemplateResult {
  const loudspeaker = loudspeakers[index];
  const selected = store.state.selected === index;
  return html`<div class="line ${selected ? 'selected' : ''}" style="--way: var(${groupProperty(index)})">
    <button
      class="quiet name"
      title=${name}
      aria-label=${name}
      aria-pressed=${selected}
      @click=${() => store.set({ selected: selected ? undefined : index })}
    >
      <span>${loudspeaker.name ?? index}</span>
    </button>
    ${PLACE.map(
      (key) =>
        html`<osd-number
          compact
          label="${name} ${key}"
          .parameter=${PARAMETERS[key]}
          .value=${loudspeaker[key]}
          @focusin=${() => store.set({ selected: index })}
          @change=${editing((draft, value) => draft.loudspeakers?.splice(index, 1, { ...loudspeaker, [key]: value }))}
        ></osd-number>`,
    )}
    <button
      class="quiet icon"
      aria-label="Remove ${name}"
      title="Remove this loudspeaker"
      ?disabled=${loudspeakers.length <= 2}
      @click=${() => remove(index)}
    >
      ${icon('close')}
    </button>
  </div>`;
}

/** A new emphasis points at the selected loudspeaker. */
function setMode(draft: Design, mode: Mode): void {
  const { emphasis, loudspeakers = [] } = draft;
  const selected = Math.min(store.state.selected ?? 0, loudspeakers.length - 1);
  const loudspeaker = emphasis && emphasis.mode !== 'hybrid' ? emphasis.loudspeaker : selected;
  if (mode === 'none') delete draft.emphasis;
  else draft.emphasis = mode === 'hybrid' ? { mode, estimator: 'table' } : { mode, loudspeaker };
}

function emphasisSetting({ emphasis, loudspeakers = [] }: Design): TemplateResult | typeof nothing {
  if (!emphasis) return nothing;
  if (emphasis.mode === 'hybrid')
    return html`<osd-select
      label="Directions from"
      .choices=${ESTIMATORS}
      .value=${emphasis.estimator}
      @change=${editing<typeof emphasis.estimator>((draft, estimator) => (draft.emphasis = { ...emphasis, estimator }))}
    ></osd-select>`;
  return html`<osd-select
    label="Toward"
    .choices=${loudspeakers.map(({ name, azimuth }, i): Choice => [`${i}`, `${name ?? i}, at ${formatDegrees(azimuth)}`])}
    .value=${`${emphasis.loudspeaker}`}
    @change=${editing<string>((draft, index) => (draft.emphasis = { ...emphasis, loudspeaker: Number(index) }))}
  ></osd-select>`;
}

export function arrayFields(design: Design, loudspeakers: Loudspeakers): TemplateResult {
  const placed = placeLoudspeakers(design);
  const mode = design.emphasis?.mode ?? 'none';
  const noFreedom = design.emphasis && loudspeakers.length === 2;
  return html`<div class="array">
      <div class="line columns" aria-hidden="true">
        <span></span>${PLACE.map((key) => html`<span>${PARAMETERS[key].label}</span>`)}
      </div>
      ${loudspeakers.map((_, index) => row(loudspeakers, index, placed[index].name))}
    </div>
    <div class="row actions">
      <button ?disabled=${loudspeakers.length >= MAX_LOUDSPEAKERS} @click=${() => store.edit(addLoudspeaker)}>
        ${icon('plus')}Add a loudspeaker
      </button>
      <span class="note">${loudspeakers.length} in all. Left is positive.</span>
    </div>
    <div class="fields">
      <osd-select
        label="Emphasis"
        .choices=${MODE_CHOICES}
        .value=${mode}
        @change=${editing<Mode>(setMode)}
      ></osd-select>
      ${emphasisSetting(design)}
    </div>
    <p class="note">
      ${noFreedom ? 'Two loudspeakers leave no freedom for emphasis. Add a third.' : MODES[mode].note}
    </p>`;
}
