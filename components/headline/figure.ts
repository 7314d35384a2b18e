import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { shared } from '../styles.ts';

/** A labelled number. Its text has the unit after a space, "3.0 dB", and is undefined while it is not known. */
export interface Reading {
  label: string;
  text: string | undefined;
  /** In grey: a yardstick, and not the design itself. */
  reference?: boolean;
  /** It is that of an earlier design. */
  stale?: boolean;
  title?: string;
}

function quantity(text = '–'): TemplateResult {
  const [, number, unit] = /^(\S+(?: to \S+)?) ?(.*)$/.exec(text) ?? [];
  return html`<b>${number}</b> ${unit}`;
}

/** A figure of merit: its name, its value, smaller readings beside it, and a line that explains it. */
@customElement('osd-figure')
export class Figure extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: block;
        min-width: 0;
      }
      h2 {
        overflow: hidden;
        font-size: 0.75rem;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      :host(:not([data-figure])) h2 {
        white-space: normal;
      }
      .readings {
        display: flex;
        flex-wrap: wrap;
        align-items: last baseline;
        gap: 0.25rem clamp(0.5rem, 7%, 1.25rem);
        margin: 0.1875rem 0 0.25rem;
        font-variant-numeric: tabular-nums;
        line-height: 1rem;
        white-space: nowrap;
      }
      b {
        font-size: 0.9375rem;
        font-weight: 600;
        line-height: 0;
      }
      .value b {
        font-size: 1.875rem;
        letter-spacing: -0.025em;
      }
      .reading {
        font-size: 0.6875rem;
      }
      .reading span {
        display: block;
        color: var(--muted);
      }
      .muted b {
        font-weight: 500;
      }
      .reading span {
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      :host([data-figure]) .reading span {
        max-width: 5rem;
      }
      p {
        font-size: 0.6875rem;
        line-height: 0.875rem;
      }
      .beside {
        min-height: 0.875rem;
        font-variant-numeric: tabular-nums;
      }
      /* Only a wait long enough to notice dims the old value, so that a drag does not flicker. */
      :host([busy]) b,
      .stale b {
        color: var(--muted);
        transition: color 0s 0.4s;
      }
      .value {
        padding-top: 1rem;
      }
      @container (max-width: 62rem) {
        .value b {
          font-size: 1.5rem;
        }
      }
    `,
  ];

  @property() label = '';
  @property() explanation = '';
  /** The main value, as a Reading's text. A figure may have readings of equal rank in its place. */
  @property() value: string | undefined;
  @property({ attribute: false }) readings: Reading[] = [];
  /** A line for the same figure of a yardstick. */
  @property() beside: string | undefined;
  /** The values are those of an earlier design. */
  @property({ type: Boolean, reflect: true }) busy = false;

  protected override render(): TemplateResult {
    const onlyReadings = this.value === undefined && this.readings.some(({ reference }) => !reference);
    return html`
      <h2>${this.label}</h2>
      <div class="readings">
        ${onlyReadings ? nothing : html`<div class="value">${quantity(this.value)}</div>`}
        ${this.readings.map(({ label, text, reference, stale, title }) => html`<div class="reading ${reference ? 'muted' : ''} ${stale ? 'stale' : ''}" title=${title ?? nothing}><span>${label}</span> ${quantity(text)}</div>`)}
      </div>
      ${this.beside === undefined ? nothing : html`<p class="beside">${this.beside}</p>`}
      <p class="muted">${this.explanation}</p>
    `;
  }
}
