import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { shared } from '../styles.ts';
import { stopMeasuring } from './actions.ts';
import './measure-step.ts';
import './result-step.ts';
import './use-step.ts';
import './wire-step.ts';

function stopOnEscape({ key }: KeyboardEvent): void {
  if (key === 'Escape') stopMeasuring();
}

@customElement('osd-measure-view')
export class MeasureView extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        position: relative;
        display: block;
        overflow: auto;
      }
      .steps {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 0.5rem;
        max-width: 72rem;
        margin: 0 auto;
        padding: 0.5rem;
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('keydown', stopOnEscape, { capture: true });
  }

  /** No sweep plays, and no microphone stays open, out of sight. */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('keydown', stopOnEscape, { capture: true });
    stopMeasuring();
  }

  private readonly showWork = (): void =>
    this.renderRoot
      .querySelector('osd-measure-step')
      ?.shadowRoot?.querySelector('.primary')
      ?.scrollIntoView();

  protected override render(): TemplateResult {
    return html`<div class="steps">
      <osd-wire-step class="card"></osd-wire-step>
      <osd-measure-step class="card"></osd-measure-step>
      <osd-result-step class="card"></osd-result-step>
      <osd-use-step class="card" @solve=${this.showWork}></osd-use-step>
    </div>`;
  }
}
