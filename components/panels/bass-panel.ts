import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { store } from '../../src/app/state/store.ts';
import { bassFrequency } from '../../src/design/edit.ts';
import { PARAMETERS, type ParameterName } from '../../src/design/parameters.ts';
import type { Design } from '../../src/design/schema.ts';
import type { Choice } from '../fields/select-field.ts';
import { editing, Panel } from './panel.ts';

type Bass = NonNullable<Design['bass']>;

/** The paper's budget for its 3-way, in dB. */
const FIRST_BUDGET_DB = 7;

const MODES: Record<Bass['mode'], { name: string; note: string }> = {
  partial: { name: 'Partial control', note: 'Cancels as far as a loss budget allows.' },
  full: { name: 'Full control', note: 'Cancels down to 20 Hz, whatever that costs in headroom.' },
  'in-phase': {
    name: 'In-phase part only',
    note: 'The lowest pair plays the bass in mono, with no separation.',
  },
  subwoofer: {
    name: 'Mono subwoofer',
    note: 'One more output, the last, plays the bass with no cancellation.',
  },
};
const CHOICES = Object.entries(MODES).map(([mode, { name }]): Choice => [mode, name]);

function chooseMode({ detail: mode }: CustomEvent<Bass['mode']>): void {
  const { bass, ...design } = store.state.design;
  const split = bass && 'frequency' in bass && (mode === 'in-phase' || mode === 'subwoofer');
  store.replace({ ...design, bass: split ? { mode, frequency: bass.frequency } : { mode } });
}

const field = (
  bass: Bass,
  key: string,
  parameter: ParameterName,
  value: number,
  label: string,
): TemplateResult =>
  html`<osd-number
    label=${label}
    .parameter=${PARAMETERS[parameter]}
    .value=${value}
    @change=${editing((draft, typed) => (draft.bass = { ...bass, [key]: typed }))}
  ></osd-number>`;

function renderBudget({ mode, maxLossDb }: Extract<Bass, { mode: 'partial' }>): TemplateResult {
  const toggle = editing(
    (draft) => (draft.bass = maxLossDb === undefined ? { mode, maxLossDb: FIRST_BUDGET_DB } : { mode }),
  );
  return html`<label class="row check">
    <input type="checkbox" .checked=${maxLossDb === undefined} @change=${toggle} />
    Use the band’s worst loss as the budget
  </label>`;
}

function renderSubwoofer(bass: Extract<Bass, { mode: 'subwoofer' }>): TemplateResult {
  return html`<div class="fields" role="group" aria-label="Subwoofer">
    ${field(bass, 'azimuth', 'azimuth', bass.azimuth, 'Azimuth')}
    ${field(bass, 'elevation', 'elevation', bass.elevation, 'Elevation')}
    ${field(bass, 'distance', 'distance', bass.distance, 'Distance')}
    ${field(bass, 'gainDb', 'gainDb', bass.gainDb, 'Gain')}
  </div>`;
}

/** The paper's four choices below the lowest way. */
@customElement('osd-bass-panel')
export class BassPanel extends Panel {
  protected readonly heading = 'Bass';
  protected readonly purpose = 'What happens below the band';
  protected override readonly startsOpen = false;

  protected renderBody(design: Design): TemplateResult {
    const bass = design.bass ?? { mode: 'partial' };
    const split = bass.mode === 'in-phase' || bass.mode === 'subwoofer';
    const budget = bass.mode === 'partial' ? bass.maxLossDb : undefined;
    return html`
      <div class="fields">
        <osd-select
          label="Below the band"
          .choices=${CHOICES}
          .value=${bass.mode}
          @change=${chooseMode}
        ></osd-select>
        ${split ? field(bass, 'frequency', 'crossover', bassFrequency(design), 'Takes over below') : nothing}
        ${budget === undefined ? nothing : field(bass, 'maxLossDb', 'maxLossDb', budget, 'Bass loss budget')}
      </div>
      ${bass.mode === 'partial' ? renderBudget(bass) : nothing}
      ${bass.mode === 'subwoofer' ? renderSubwoofer(bass) : nothing}
      <p class="note">${MODES[bass.mode].note}</p>
    `;
  }
}
