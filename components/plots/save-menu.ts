import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { store } from '../../src/app/state/store.ts';
import type { Plot } from '../../src/plots/plot.ts';
import { shared } from '../styles.ts';
import type { PlotFormat } from './save-plot.ts';

const FORMATS: [PlotFormat, string][] = [
  ['svg', 'Drawing (SVG)'],
  ['png', 'Picture (PNG)'],
  ['csv', 'Numbers (CSV)'],
];

@customElement('osd-plot-save')
export class SaveMenu extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        position: relative;
        flex: none;
      }
      button {
        border-color: transparent;
        background: none;
        white-space: nowrap;
      }
      .toggle {
        display: grid;
        place-items: center;
        width: 1.5rem;
        min-height: 1.5rem;
        padding: 0;
        color: var(--muted);
      }
      svg {
        width: 1rem;
        fill: none;
        stroke: currentColor;
        stroke-width: 1.5;
      }
      .formats:not([hidden]) {
        position: absolute;
        right: 0;
        z-index: 5;
        display: grid;
        padding: 0.25rem;
        border: 1px solid var(--line);
        border-radius: var(--radius);
        background: var(--surface);
        box-shadow: 0 0.25rem 1rem #0003;
      }
    `,
  ];

  @property({ attribute: false }) plot?: Plot;
  @state() private open = false;

  private close(): void {
    this.open = false;
    this.renderRoot.querySelector('button')?.focus();
  }

  private async save(format: PlotFormat): Promise<void> {
    this.close();
    try {
      const { savePlot } = await import('./save-plot.ts');
      if (this.plot) await savePlot(this.plot, format);
    } catch (error) {
      store.report(error);
    }
  }

  private onFocusOut({ relatedTarget }: FocusEvent): void {
    if (!(relatedTarget instanceof Node && this.renderRoot.contains(relatedTarget))) this.open = false;
  }

  override render(): TemplateResult {
    return html`<div
      @focusout=${this.onFocusOut}
      @keydown=${(event: KeyboardEvent) => event.key === 'Escape' && this.close()}
    >
      <button
        class="toggle"
        title="Save this plot"
        aria-label="Save plot: ${this.plot?.title}"
        aria-expanded=${this.open}
        @click=${() => (this.open = !this.open)}
      >
        <svg viewBox="0 0 16 16" aria-hidden="true"><path d="M8 2v8M4.5 7 8 10.5 11.5 7M2.5 13.5h11" /></svg>
      </button>
      <div class="formats" ?hidden=${!this.open} @mousedown=${(event: Event) => event.preventDefault()}>
        ${FORMATS.map(([format, name]) => html`<button @click=${() => this.save(format)}>${name}</button>`)}
      </div>
    </div>`;
  }
}
