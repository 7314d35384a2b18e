import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { store } from '../../src/app/store.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import type { Design, InverseSpec } from '../../src/design/schema.ts';
import type { Choice } from '../fields/select-field.ts';
import { editing, Panel } from './panel.ts';

const METHODS: Choice[] = [
  ['auto', 'Automatic'],
  ['exact', 'Exact'],
  ['tikhonov', 'Tikhonov'],
  ['limit', 'Limit the loss'],
];

function chooseMethod({ detail: method }: CustomEvent<string>): void {
  const { design } = store.state;
  const { response, maxBoostDb } = design.inverse;
  store.replace({ ...design, inverse: { method, response, maxBoostDb } });
}

function renderSetting(inverse: InverseSpec): TemplateResult {
  if (inverse.method === 'tikhonov')
    return html`<osd-number
      label="Regularisation β"
      .parameter=${PARAMETERS.beta}
      .value=${inverse.beta}
      @change=${editing((draft, beta) => (draft.inverse = { ...inverse, beta }))}
    ></osd-number>`;
  if (inverse.method === 'limit')
    return html`<osd-number
      .parameter=${PARAMETERS.maxLossDb}
      .value=${inverse.maxLossDb}
      @change=${editing((draft, maxLossDb) => (draft.inverse = { ...inverse, maxLossDb }))}
    ></osd-number>`;
  if (inverse.method === 'auto')
    return html`<p class="note">Cancels in full, except in narrow notches that would cost more loss.</p>`;
  return html`<p class="note">Cancels in full, whatever that costs in loss.</p>`;
}

@customElement('osd-inverse-panel')
export class InversePanel extends Panel {
  protected readonly heading = 'Inverse';
  protected readonly purpose = 'Separation against dynamic range';
  protected override readonly startsOpen = false;

  protected renderBody({ inverse }: Design): TemplateResult {
    return html`<div class="fields">
      <osd-select
        label="Method"
        .choices=${METHODS}
        .value=${inverse.method}
        @change=${chooseMethod}
      ></osd-select>
      ${renderSetting(inverse)}
    </div>`;
  }
}
