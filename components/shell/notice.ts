import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { icon } from '../icons.ts';
import { shared } from '../styles.ts';

const INFO_MS = 8000;

const dismiss = (): void => store.set({ notice: undefined });

/** The store's notice. Good news leaves by itself; warnings and errors stay until dismissed. */
@customElement('osd-notice')
export class NoticeBar extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        position: fixed;
        inset: auto 0.75rem 1.25rem;
        z-index: 10;
        pointer-events: none;
      }
      .card {
        width: fit-content;
        max-width: min(42rem, 100%);
        margin: auto;
        padding: 0.375rem 0.375rem 0.375rem 0.875rem;
        gap: 0.625rem;
        box-shadow: var(--shadow);
        pointer-events: auto;
      }
      .warning {
        --tone: var(--warning);
      }
      .error {
        --tone: var(--danger);
      }
      .warning,
      .error {
        border-color: var(--tone);
      }
      .card > svg {
        color: var(--tone);
      }
      p {
        max-height: 40dvh;
        overflow: auto;
        overflow-wrap: anywhere;
        white-space: pre-line;
      }
      button {
        flex: none;
      }
    `,
  ];

  private readonly store = new StoreController(this, ['notice']);
  private timer: number | undefined;

  protected override updated(): void {
    clearTimeout(this.timer);
    if (this.store.state.notice?.kind === 'info') this.timer = window.setTimeout(dismiss, INFO_MS);
  }

  protected override render(): TemplateResult {
    const { notice } = this.store.state;
    const card =
      notice &&
      html`<div class="card row ${notice.kind}">
        ${notice.kind === 'info' ? nothing : icon('warning')}
        <p data-notice=${notice.kind}>${notice.text}</p>
        <button class="quiet icon" aria-label="Dismiss" @click=${dismiss}>${icon('close')}</button>
      </div>`;
    return html`<div role="status">${notice?.kind === 'error' ? nothing : card}</div>
      <div role="alert">${notice?.kind === 'error' ? card : nothing}</div>`;
  }
}
