import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { cache } from 'lit/directives/cache.js';
import { showView } from '../src/app/state/address.ts';
import { loadPart } from '../src/app/load-part.ts';
import { StoreController } from '../src/app/state/store-controller.ts';
import './shell/design-actions.ts';
import './shell/design-name.ts';
import './shell/drop-zone.ts';
import './shell/file-bar.ts';
import './shell/key-list.ts';
import './shell/notice.ts';
import './shell/pinned-bar.ts';
import './shell/projector-button.ts';
import { shared } from './styles.ts';
import { VIEWS, type View } from './views/views.ts';

const LOGO = html`<svg viewBox="2 5 28 22" aria-hidden="true">
  <g fill="var(--way-0)">
    <circle cx="6" cy="18" r="3.4" />
    <circle cx="26" cy="18" r="3.4" />
  </g>
  <g fill="var(--way-1)">
    <circle cx="11.5" cy="9" r="2.4" />
    <circle cx="20.5" cy="9" r="2.4" />
  </g>
  <circle cx="16" cy="23" r="3" fill="currentColor" />
</svg>`;

/** The page: a header, and the view that the address names. */
@customElement('osd-app')
export class App extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: grid;
        grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
        height: 100dvh;
      }
      header {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0 0.75rem;
        padding: 0 0.75rem 0 1rem;
        border-bottom: var(--line-width) solid var(--line);
        background: var(--surface);
        container-type: inline-size;
      }
      h1 {
        font-size: 0.9375rem;
        font-weight: 700;
        letter-spacing: 0.03em;
      }
      h1 svg {
        width: 1.5rem;
      }
      nav {
        display: flex;
        margin-left: 0.25rem;
        overflow-x: auto;
      }
      nav button {
        height: 2.875rem;
        padding: 0 0.75rem;
        border-width: 0.125rem 0;
        border-color: transparent;
        border-radius: 0;
        background: none;
        color: var(--muted);
        outline-offset: -0.125rem;
      }
      nav button[aria-current='page'] {
        border-bottom-color: var(--accent);
        color: var(--text);
      }
      osd-design-name {
        flex: 1 1 8rem;
        min-width: 0;
      }
      .tools {
        margin-left: auto;
        gap: 0.25rem;
      }
      /* The views ask this for their width: a media query's rem would not grow in projector mode. */
      main {
        position: relative;
        overflow: auto;
        container-type: inline-size;
      }
      @container (max-width: 76rem) {
        nav button {
          padding: 0 0.5rem;
        }
      }
      @media (max-width: 62rem) {
        :host {
          height: auto;
          min-height: 100dvh;
        }
        header {
          gap: 0 0.25rem;
          padding: 0 0.5rem 0 0.75rem;
        }
        .tools {
          flex: 1 0 100%;
          flex-wrap: wrap;
          gap: 0;
          margin-left: -0.25rem;
          padding: 0.25rem 0;
        }
        osd-design-actions {
          flex: 1;
        }
        main {
          overflow: visible;
        }
      }
      @media (max-width: 40rem) {
        nav {
          flex: 1 1 60%;
          justify-content: space-between;
        }
        nav button {
          padding: 0 0.375rem;
        }
        osd-projector-button {
          display: none;
        }
        osd-design-name {
          order: 1;
          margin-bottom: 0.375rem;
        }
        osd-transport {
          order: 1;
          margin-bottom: 0.375rem;
        }
        osd-key-list {
          display: contents;
        }
      }
      @media (max-width: 23rem) {
        h1 {
          gap: 0;
          font-size: 0;
        }
        nav button {
          padding: 0 0.25rem;
          font-size: 0.75rem;
        }
      }
    `,
  ];

  private readonly store = new StoreController(this, ['restoring', 'view']);
  /** Only on a narrow screen does the page itself scroll. */
  @state() private headerIsAway = false;
  @query('header') private header?: HTMLElement;
  private loaded: View | undefined;

  private get view(): View {
    return VIEWS.find(({ id }) => id === this.store.state.view) ?? VIEWS[0];
  }

  protected override firstUpdated(): void {
    const watcher = new IntersectionObserver((seen) => (this.headerIsAway = !seen.at(-1)?.isIntersecting));
    if (this.header) watcher.observe(this.header);
    loadPart('The player', import('./listen/transport.ts'));
  }

  protected override updated(): void {
    const { view } = this;
    if (view !== this.loaded) loadPart(`The ${view.label} view`, view.load());
    this.loaded = view;
  }

  protected override render(): TemplateResult {
    const { kept, content } = this.view;
    const shown = this.store.state.restoring ? nothing : content;
    return html`
      <header>
        <h1 class="row" title="Optimal Source Distribution">${LOGO} OSD</h1>
        <nav aria-label="Views">
          ${VIEWS.map(
            (view) =>
              html`<button
                aria-current=${view === this.view ? 'page' : 'false'}
                @click=${() => showView(view.id)}
              >
                ${view.label}
              </button>`,
          )}
        </nav>
        <osd-design-name></osd-design-name>
        <osd-transport></osd-transport>
        <div class="tools row">
          <osd-design-actions></osd-design-actions>
          <osd-projector-button></osd-projector-button>
          <osd-key-list></osd-key-list>
        </div>
      </header>
      ${this.headerIsAway && this.view === VIEWS[0] ? html`<osd-pinned-bar></osd-pinned-bar>` : nothing}
      <osd-file-bar></osd-file-bar>
      <main>${cache(kept ? shown : nothing)}${kept ? nothing : shown}</main>
      <osd-notice></osd-notice>
      <osd-drop-zone></osd-drop-zone>
    `;
  }
}
