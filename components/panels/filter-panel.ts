import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { INPUT_LABELS, inputLabel, type InputName } from '../../src/design/inputs.ts';
import { PARAMETERS, SAMPLE_RATES } from '../../src/design/parameters.ts';
import type { Design } from '../../src/design/schema.ts';
import { formatDb } from '../../src/numeric/format.ts';
import type { Choice } from '../fields/select-field.ts';
import { editing, Panel } from './panel.ts';

/** The usual rates, and the one in use if a file has brought another. */
const rateChoices = (present: number): Choice[] =>
  [...new Set([...SAMPLE_RATES, present])].map((rate) => [`${rate}`, `${rate / 1000} kHz`]);

const GAINS: Choice[] = [
  ['music', 'For music'],
  ['sine', 'For tones'],
];
const LEADS: Choice[] = [
  ['shortest', 'Shortest'],
  ['set', 'Set'],
];
const USUAL_LEAD_MS = 5;

@customElement('osd-filter-panel')
export class FilterPanel extends Panel {
  protected readonly heading = 'Filter';
  protected readonly purpose = 'What is played and exported';
  protected override readonly startsOpen = false;

  protected renderBody({ filter, input = 'binaural' }: Design): TemplateResult {
    return html`<div class="fields">
        <osd-select
          label="Input"
          .choices=${Object.entries({ ...INPUT_LABELS, [input]: inputLabel(input) })}
          .value=${input}
          @change=${editing<InputName>((draft, name) => (draft.input = name))}
        ></osd-select>
        <osd-select
          label="Sample rate"
          .choices=${rateChoices(filter.sampleRate)}
          .value=${`${filter.sampleRate}`}
          @change=${editing<string>((draft, rate) => (draft.filter.sampleRate = Number(rate)))}
        ></osd-select>
        <osd-number
          .parameter=${PARAMETERS.taps}
          .value=${filter.taps}
          @change=${editing((draft, taps) => (draft.filter.taps = taps))}
        ></osd-number>
      </div>
      <div class="fields">
        <osd-select
          label="Filter gain"
          .choices=${typeof filter.gainDb === 'number' ? [...GAINS, ['set', formatDb(filter.gainDb)]] : GAINS}
          .value=${typeof filter.gainDb === 'number' ? 'set' : (filter.gainDb ?? 'music')}
          @change=${editing<string>((draft, gain) => (draft.filter.gainDb = gain === 'sine' ? gain : undefined))}
        ></osd-select>
        <osd-select
          label="Lead"
          .choices=${LEADS}
          .value=${filter.latencyMs === undefined ? 'shortest' : 'set'}
          @change=${editing<string>((draft, lead) => (draft.filter.latencyMs = lead === 'set' ? USUAL_LEAD_MS : undefined))}
        ></osd-select>
        ${
          filter.latencyMs === undefined
            ? nothing
            : html`<osd-number
                .parameter=${PARAMETERS.latencyMs}
                .value=${filter.latencyMs}
                @change=${editing((draft, ms) => (draft.filter.latencyMs = ms))}
              ></osd-number>`
        }
      </div>`;
  }
}
