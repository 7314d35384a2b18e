import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { headName, type HeadSpec } from '../../src/design/heads/index.ts';
import { isPanel } from '../../src/design/heads/people.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import type { Design } from '../../src/design/schema.ts';
import { formatDb } from '../../src/numeric/format.ts';
import { BUILT_IN_HEADS, headChoices, headKey, headsByKey } from './head-choices.ts';
import { editing, Panel } from './panel.ts';
import { timingField } from './people-fields.ts';

const SINGLE_HEADS = BUILT_IN_HEADS.filter((head) => !isPanel(head));

const NOTES = {
  kemar: 'A dummy head, measured by Gardner and Martin.',
  people: 'One set of filters for a whole panel of people.',
  sofa: 'Read from your file.',
  measured: 'A measured plant. Measure again if you move a loudspeaker.',
};

function renderSize(head: HeadSpec): TemplateResult {
  if (head.model === 'free-field')
    return html`<osd-number
      .parameter=${PARAMETERS.earSpacing}
      .value=${head.earSpacing}
      @change=${editing((draft, earSpacing) => (draft.head = { ...head, earSpacing }))}
    ></osd-number>`;
  if (head.model === 'sphere')
    return html`<osd-number
      .parameter=${PARAMETERS.radius}
      .value=${head.radius}
      @change=${editing((draft, radius) => (draft.head = { ...head, radius }))}
    ></osd-number>`;
  return html`<p class="note">${NOTES[head.model]}</p>`;
}

function renderSpanCorrection(head: Extract<HeadSpec, { model: 'free-field' }>): TemplateResult {
  const toggle = (): void =>
    void store.edit((draft) => (draft.head = { ...head, spanCorrection: !head.spanCorrection }));
  return html`<label class="row check">
    <input type="checkbox" .checked=${live(head.spanCorrection)} @change=${toggle} />
    Span correction <span class="muted">for the path around the head</span>
  </label>`;
}

const TREATMENTS = [
  ['equalise', 'Equalise', 'to the diffuse field'],
  ['blendLows', 'Blend the lows', 'into a sphere below 150 Hz'],
] as const;

function renderTreatments(head: Extract<HeadSpec, { model: 'sofa' }>): TemplateResult[] {
  return TREATMENTS.map(([key, label, detail]) => {
    const toggle = (): void => void store.edit((draft) => (draft.head = { ...head, [key]: !head[key] }));
    return html`<label class="row check">
      <input type="checkbox" .checked=${live(head[key])} @change=${toggle} />
      ${label} <span class="muted">${detail}</span>
    </label>`;
  });
}

function renderSwap(head: Extract<HeadSpec, { file: string }>): TemplateResult {
  const toggle = (): void =>
    void store.edit((draft) => (draft.head = { ...head, swapEars: head.swapEars ? undefined : true }));
  return html`<label class="row check">
    <input type="checkbox" .checked=${live(head.swapEars === true)} @change=${toggle} />
    Swap the ears <span class="muted">if the file has them crossed</span>
  </label>`;
}

@customElement('osd-head-panel')
export class HeadPanel extends Panel {
  protected readonly heading = 'Head';
  protected readonly purpose = 'Who the filters are made for';
  private readonly judging = new StoreController(this, ['panel']);
  // Each takes a plant of its own, which in a room is too slow.
  private readonly losses = new JobController(this, 'lossOnHeads', 'pool', () => {
    const { design } = store.state;
    return design.room ? undefined : { design, heads: SINGLE_HEADS };
  });

  /** The models disagree, and no one of them is the truth. */
  private renderLosses(): TemplateResult {
    const { value } = this.losses;
    const each = SINGLE_HEADS.map((head, i) => `${headName(head)} ${value ? formatDb(value[i]) : '–'}`);
    return html`<p class="note" data-losses>Loss: ${each.join(' · ')}</p>`;
  }

  protected renderBody({ head, room }: Design): TemplateResult {
    const { panel } = this.judging.state;
    // The design's own people, if it has any, stand in place of the judging panel's.
    const atHand = [panel, head];
    return html`
      <div class="fields">
        <osd-select
          label="Head model"
          .choices=${headChoices(...atHand)}
          .value=${headKey(head)}
          @change=${editing<string>((draft, key) => (draft.head = headsByKey(...atHand).get(key) ?? head))}
        ></osd-select>
        ${renderSize(head)}
      </div>
      ${head.model === 'free-field' ? renderSpanCorrection(head) : nothing}
      ${head.model === 'sofa' ? renderTreatments(head) : nothing}
      ${'file' in head ? renderSwap(head) : nothing}
      ${head.model === 'people' ? timingField(head, (people) => store.edit((draft) => (draft.head = people))) : nothing}
      ${room ? nothing : this.renderLosses()}
    `;
  }
}
