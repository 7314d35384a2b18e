import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { StoreController } from '../../src/app/store-controller.ts';
import { HYBRID_NOTE } from '../../src/plots/catalogue.ts';
import { shared } from '../styles.ts';
import './plot-group.ts';
import { stripStyles, TabStrip } from './tab-strip.ts';
import { isSlow, TABS, type Tab } from './tabs.ts';

/** The design's plots, a tab at a time. Only the one shown is calculated. */
@customElement('osd-plot-tabs')
export class PlotTabs extends LitElement {
  static override styles = [
    shared,
    stripStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        height: 100%;
        container-type: inline-size;
      }
      [role='tabpanel'] {
        display: flex;
        flex: 1;
        gap: 0.5rem 1rem;
        min-height: 0;
        padding: 0.25rem 0.75rem;
        overflow: hidden auto;
      }
      .note {
        padding: 0.25rem 0.75rem 0;
        font-size: 0.75rem;
      }
      @container (max-width: 56rem) {
        [role='tabpanel'] {
          flex-direction: column;
          --plot-flex: 1 0 var(--stacked-plot-height, 20rem);
          --notes-flex: none;
        }
      }
    `,
  ];

  @state() private chosen = TABS[0];
  private readonly watched = new StoreController(this, ['design']);
  private readonly strip = new TabStrip(this);

  private get offered(): Tab[] {
    return TABS.filter(({ applies }) => applies?.(this.watched.state.design) ?? true);
  }

  /** The choice is kept while it does not apply, so that an undo brings it back. */
  private get tab(): Tab {
    return this.offered.includes(this.chosen) ? this.chosen : TABS[0];
  }

  private choose(tab: Tab): void {
    this.chosen = tab;
    void tab.load?.();
    const button = this.shadowRoot?.getElementById(tab.id);
    button?.focus();
    if (button) this.strip.centre(button);
  }

  private onKey(event: KeyboardEvent): void {
    const { offered } = this;
    const at = offered.indexOf(this.tab);
    const next = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    this.choose(offered[(next + offered.length) % offered.length]);
  }

  override render(): TemplateResult {
    const { tab: shown, strip } = this;
    const { design } = this.watched.state;
    const slow = isSlow(design);
    const standIn = design.emphasis?.mode === 'hybrid' && !shown.showsHybrid;
    const content =
      shown.content ??
      shown.sources?.map((source) =>
        keyed(
          slow,
          html`<osd-plot-group .source=${slow ? { ...source, lane: 'pool' } : source}></osd-plot-group>`,
        ),
      );
    return html`<div class="strip">
        ${strip.arrow('before')}
        <div role="tablist" aria-label="Plots" @keydown=${this.onKey} @scroll=${strip.measure}>
          ${this.offered.map(
            (tab) =>
              html`<button
                role="tab"
                id=${tab.id}
                aria-selected=${tab === shown}
                aria-controls="panel"
                tabindex=${tab === shown ? 0 : -1}
                @click=${() => this.choose(tab)}
              >
                ${tab.label}
              </button>`,
          )}
        </div>
        ${strip.arrow('after')}
      </div>
      ${standIn ? html`<p class="note muted">${HYBRID_NOTE}</p>` : nothing}
      <div role="tabpanel" id="panel" aria-labelledby=${shown.id}>${keyed(shown, content)}</div>`;
  }
}
