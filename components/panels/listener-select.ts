import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { JobController } from '../../src/app/job-controller.ts';
import { StoreController } from '../../src/app/store-controller.ts';
import { store } from '../../src/app/store.ts';
import { headName, type HeadSpec } from '../../src/design/heads/index.ts';
import { isPanel } from '../../src/design/heads/people.ts';
import '../fields/select-field.ts';
import { BUILT_IN_HEADS } from './head-choices.ts';

const keyOf = (head: HeadSpec): string =>
  'person' in head && head.person ? `person ${head.person}` : head.model;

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
    const heads = [
      ...BUILT_IN_HEADS.filter((head) => !isPanel(head)),
      ...people,
      ...(listener ? [listener] : []),
    ];
    const byKey = new Map(heads.map((head) => [keyOf(head), head]));
    return html`<osd-select
      label=${this.label}
      .choices=${[['', 'The design’s own head'], ...[...byKey].map(([key, head]) => [key, headName(head)])]}
      .value=${listener ? keyOf(listener) : ''}
      @change=${({ detail }: CustomEvent<string>) => store.set({ listener: byKey.get(detail) })}
    ></osd-select>`;
  }
}
