import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { headName } from '../../src/design/heads/index.ts';
import { isPanel } from '../../src/design/heads/people.ts';
import '../fields/select-field.ts';
import { headKey, headsByKey } from './head-choices.ts';

/** Chooses who hears the filters: the design's own head, a built-in one, or anyone on the panel. */
@customElement('osd-listener-select')
export class ListenerSelect extends LitElement {
  @property() label = '';
  private readonly watched = new StoreController(this, ['listener', 'panel']);
  private readonly names = new JobController(this, 'peopleNames', 'people', () => ({
    panel: this.watched.state.panel,
  }));

  protected override render(): TemplateResult {
    const { listener, panel } = this.watched.state;
    const people = (this.names.busy ? [] : (this.names.value ?? [])).map((person) => ({ ...panel, person }));
    const heads = [...headsByKey(...people, ...(listener ? [listener] : []))].filter(
      ([, head]) => !isPanel(head),
    );
    return html`<osd-select
      label=${this.label}
      .choices=${[['', 'The design’s own head'], ...heads.map(([key, head]) => [key, headName(head)])]}
      .value=${listener ? headKey(listener) : ''}
      @change=${({ detail }: CustomEvent<string>) => store.set({ listener: new Map(heads).get(detail) })}
    ></osd-select>`;
  }
}
