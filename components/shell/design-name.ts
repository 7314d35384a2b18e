import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { holdDraft, releaseDraft, settleDraft } from '../../src/app/state/typing.ts';
import { shared } from '../styles.ts';

/** The design's name, which also names the browser's tab and saved files. */
@customElement('osd-design-name')
export class DesignName extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: flex;
        justify-content: center;
      }
      input {
        width: min(20rem, 100%);
        height: var(--control);
        padding: 0;
        border: 0;
        border-radius: calc(var(--radius) * 0.75);
        background: none;
        color: var(--muted);
        text-align: center;
        text-overflow: ellipsis;
      }
      input:hover,
      input:focus {
        background: var(--surface-2);
        color: var(--text);
      }
      input::placeholder {
        color: var(--muted);
      }
    `,
  ];

  private readonly store = new StoreController(this, ['design']);
  /** What has been typed and not yet accepted. */
  @state() private draft: string | undefined;

  private onInput(event: Event): void {
    const text = (this.draft = (event.target as HTMLInputElement).value);
    const settle = (): void => {
      this.draft = undefined;
      store.edit((design) => (design.name = text.trim() || undefined));
    };
    holdDraft({ field: this, settle });
  }

  private onKey({ key }: KeyboardEvent): void {
    if (key === 'Enter') settleDraft();
    if (key !== 'Escape') return;
    this.draft = undefined;
    releaseDraft(this);
  }

  protected override updated(): void {
    const { name } = this.store.state.design;
    document.title = name ? `${name} · OSD` : 'OSD';
  }

  protected override render(): TemplateResult {
    return html`<input
      type="text"
      aria-label="Name of the design"
      placeholder="Untitled design"
      maxlength="200"
      spellcheck="false"
      data-words
      ?data-settled=${this.draft === undefined}
      .value=${live(this.draft ?? this.store.state.design.name ?? '')}
      @input=${this.onInput}
      @keydown=${this.onKey}
      @blur=${() => settleDraft()}
    />`;
  }
}
