import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { HYBRID_NOTE } from '../../src/plots/catalogue.ts';
import { shared } from '../styles.ts';
import './plot-group.ts';
import { isSlow, QUESTIONS, type Question, type Tab } from './tabs.ts';

/** The design's plots, grouped by the question that they answer. Only the one shown is calculated. */
@customElement('osd-plot-tabs')
export class PlotTabs extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: flex;
        flex-direction: column;
        container-type: inline-size;
      }
      .strip {
        display: flex;
        flex: none;
        flex-wrap: wrap;
        align-items: center;
        justify-content: space-between;
        padding: 0 0.25rem;
        border-bottom: var(--line-width) solid var(--line);
      }
      [role='tablist'] {
        display: flex;
      }
      [role='tab'] {
        height: calc(var(--control) + 0.25rem);
        padding: 0 0.5625rem;
        border: 0;
        border-radius: 0;
        background: none;
        color: var(--muted);
        outline-offset: -0.125rem;
      }
      [role='tab'][aria-selected='true'] {
        box-shadow: inset 0 -0.125rem var(--accent);
        color: var(--text);
      }
      .short {
        display: none;
      }
      [role='tabpanel'] {
        display: flex;
        flex: 1;
        flex-wrap: wrap;
        gap: 0.5rem 1rem;
        /* The right margin holds the button that enlarges the plots. */
        padding: 0.25rem 1.625rem 0.25rem 0.75rem;
        /* 140 px of data, and the axes around it. */
        --least-canvas: 11.875rem;
      }
      .note {
        padding: 0.25rem 0.75rem 0;
        font-size: 0.75rem;
      }
      @container (max-width: 55rem) {
        .short {
          display: inline;
        }
        .long {
          display: none;
        }
      }
      @container (max-width: 38rem) {
        [role='tablist'],
        .segmented {
          flex: 1 1 100%;
        }
        .strip button {
          flex: 1;
        }
        .segmented {
          margin-block: 0.375rem;
        }
      }
    `,
  ];

  /** Latest first. A choice is kept while it does not apply, so that an undo brings it back. */
  @state() private chosen: Tab[] = [];
  private readonly watched = new StoreController(this, ['design']);

  /** With only the plots that apply to the design. */
  private get offered(): Question[] {
    const applies = (tab: Tab): boolean => tab.applies?.(this.watched.state.design) ?? true;
    return QUESTIONS.map((question) => ({ ...question, tabs: question.tabs.filter(applies) })).filter(
      ({ tabs }) => tabs.length > 0,
    );
  }

  private latestOf(tabs: Tab[]): Tab {
    return this.chosen.find((tab) => tabs.includes(tab)) ?? tabs[0];
  }

  private choose(tab: Tab): void {
    this.chosen = [tab, ...this.chosen.filter((other) => other !== tab)];
    void tab.load?.();
  }

  private ask({ id, tabs }: Question): void {
    this.choose(this.latestOf(tabs));
    this.shadowRoot?.getElementById(id)?.focus();
  }

  private onKey(event: KeyboardEvent, offered: Question[], at: number): void {
    const next = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    this.ask(offered[(next + offered.length) % offered.length]);
  }

  private renderStrip(offered: Question[], at: number, shown: Tab): TemplateResult {
    return html`<div class="strip">
      <div
        role="tablist"
        aria-label="Plots"
        @keydown=${(event: KeyboardEvent) => this.onKey(event, offered, at)}
      >
        ${offered.map(
          (one, i) =>
            html`<button
              role="tab"
              id=${one.id}
              aria-selected=${i === at}
              aria-controls="panel"
              tabindex=${i === at ? 0 : -1}
              @click=${() => this.ask(one)}
            >
              <span class="long">${one.question}</span><span class="short">${one.short}</span>
            </button>`,
        )}
      </div>
      <div class="segmented" role="group" aria-label="Plot">
        ${offered[at].tabs.map(
          (tab) =>
            html`<button aria-pressed=${tab === shown} @click=${() => this.choose(tab)}>
              ${tab.label}
            </button>`,
        )}
      </div>
    </div>`;
  }

  override render(): TemplateResult {
    const { offered } = this;
    const shown = this.latestOf(offered.flatMap(({ tabs }) => tabs));
    const at = offered.findIndex(({ tabs }) => tabs.includes(shown));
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
    return html`${this.renderStrip(offered, at, shown)}
      ${standIn ? html`<p class="note muted">${HYBRID_NOTE}</p>` : nothing}
      <div role="tabpanel" id="panel" aria-labelledby=${offered[at].id}>${keyed(shown, content)}</div>`;
  }
}
