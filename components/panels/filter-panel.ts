import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { INPUT_LABELS, type InputName } from '../../src/design/inputs.ts';
import { PARAMETERS, SAMPLE_RATES } from '../../src/design/parameters.ts';
import type { Design } from '../../src/design/schema.ts';
import type { Choice } from '../fields/select-field.ts';
import { editing, Panel } from './panel.ts';

/** The usual rates, and the one in use if a file has brought another. */
const rateChoices = (present: number): Choice[] =>
  [...new Set([...SAMPLE_RATES, present])].map((rate) => [`${rate}`, `${rate / 1000} kHz`]);

@customElement('osd-filter-panel')
export class FilterPanel extends Panel {
  protected readonly heading = 'Filter';
  protected readonly purpose = 'What is played and exported';
  protected override readonly startsOpen = false;

  protected renderBody({ filter, input = 'binaural' }: Design): TemplateResult {
    return html`<div class="fields">
      <osd-select
        label="Input"
        .choices=${Object.entries(INPUT_LABELS)}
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
    </div>`;
  }
}
