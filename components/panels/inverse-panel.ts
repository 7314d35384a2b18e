import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { chooseResponses } from '../../src/app/files/design-files.ts';
import { store } from '../../src/app/state/store.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import { maxBoostDbOf } from '../../src/design/response.ts';
import type { Design, InverseSpec } from '../../src/design/schema.ts';
import { baseName } from '../../src/numeric/format.ts';
import type { Choice } from '../fields/select-field.ts';
import { editing, Panel } from './panel.ts';

const METHODS: Choice[] = [
  ['auto', 'Automatic'],
  ['exact', 'Exact'],
  ['tikhonov', 'Tikhonov'],
  ['limit', 'Limit the loss'],
  ['none', 'None'],
];

const RESPONSES: Choice[] = [
  ['neutral', 'Neutral'],
  ['natural', 'Natural'],
  ['flat', 'Flat'],
];

const NOTES = {
  auto: 'Cancels in full, but for narrow notches.',
  exact: 'Cancels in full, whatever that costs in loss.',
  none: 'Cancels nothing: the crossovers alone.',
  neutral: 'Evens out the tone that most people get.',
  natural: 'Leaves the loudspeakers’ own sound.',
  flat: 'Flat for this one head, and often worse for others.',
};

const change = (fields: Partial<Omit<InverseSpec, 'method'>>): void =>
  void store.edit((draft) => Object.assign(draft.inverse, fields));

function chooseMethod({ detail: method }: CustomEvent<string>): void {
  const { design } = store.state;
  const { response, maxBoostDb, tiltDb, target } = design.inverse;
  store.replace({ ...design, inverse: { method, response, maxBoostDb, tiltDb, target } });
}

/** If the file is refused, nothing changes. */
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
  return html`<p class="note">${NOTES[inverse.method]}</p>`;
}

/** A target that is set stays in view with any response, since the tone is still judged against it. */
function renderTone(design: Design): TemplateResult | typeof nothing {
  const { response, tiltDb = 0, target } = design.inverse;
  const aimed = response === 'neutral' || tiltDb !== 0 || target !== undefined;
  const field = (name: 'maxBoostDb' | 'tiltDb', value: number): TemplateResult =>
    html`<osd-number
      .parameter=${PARAMETERS[name]}
      .value=${value}
      @change=${({ detail }: CustomEvent<number>) => change({ [name]: detail })}
    ></osd-number>`;
  if (response === 'natural' && !aimed) return nothing;
  return html`<div class="fields">
      ${response === 'natural' ? nothing : field('maxBoostDb', maxBoostDbOf(design))}
      ${aimed ? field('tiltDb', tiltDb) : nothing}
    </div>
    ${
      aimed
        ? html`<div class="fields">
            ${
              target
                ? html`<button @click=${() => change({ target: undefined })}>Remove the target</button>
                    <p class="note" style="overflow-wrap: anywhere">${baseName(target)}</p>`
                : html`<button @click=${() => chooseResponses({ use: 'target' })}>Target curve…</button>
                    <p class="note">A file of frequencies and levels.</p>`
            }
          </div>`
        : nothing
    }`;
}

@customElement('osd-inverse-panel')
export class InversePanel extends Panel {
  protected readonly heading = 'Inverse';
  protected readonly purpose = 'Separation, tone and level';
  protected override readonly startsOpen = false;

  protected renderBody(design: Design): TemplateResult {
    const { response } = design.inverse;
    return html`<div class="fields">
        <osd-select
          label="Method"
          .choices=${METHODS}
          .value=${design.inverse.method}
          @change=${chooseMethod}
        ></osd-select>
        ${renderSetting(design.inverse)}
      </div>
      <div class="fields">
        <osd-select
          label="Response"
          .choices=${RESPONSES}
          .value=${response}
          @change=${({ detail }: CustomEvent<typeof response>) => change({ response: detail })}
        ></osd-select>
        <p class="note">${NOTES[response]}</p>
      </div>
      ${renderTone(design)}`;
  }
}
