import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { cache } from 'lit/directives/cache.js';
import { readField } from '../../src/app/state/address.ts';
import { loadPart } from '../../src/app/load-part.ts';
import { visit } from '../../src/app/navigation.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { shared } from '../styles.ts';
import './cancelling-lesson.ts';
import './crosstalk-lesson.ts';
import './direction-lesson.ts';
import './loss-lesson.ts';
import './real-world-lesson.ts';
import './valley-lesson.ts';
import './ways-lesson.ts';

interface Entry {
  /** Its name in the address. */
  id: string;
  label: string;
  /** Defines its element, if that waits until it is needed. */
  load?(): Promise<unknown>;
  content(next: unknown): TemplateResult;
}

const ENTRIES: Entry[] = [
  {
    id: '1',
    label: 'Crosstalk',
    content: (next) => html`<osd-crosstalk-lesson>${next}</osd-crosstalk-lesson>`,
  },
  {
    id: '2',
    label: 'Cancelling it',
    content: (next) => html`<osd-cancelling-lesson>${next}</osd-cancelling-lesson>`,
  },
  {
    id: '3',
    label: 'Dynamic range loss',
    content: (next) => html`<osd-loss-lesson>${next}</osd-loss-lesson>`,
  },
  { id: '4', label: 'The valley', content: (next) => html`<osd-valley-lesson>${next}</osd-valley-lesson>` },
  { id: '5', label: 'Ways', content: (next) => html`<osd-ways-lesson>${next}</osd-ways-lesson>` },
  {
    id: '6',
    label: 'Heads and rooms',
    content: (next) => html`<osd-real-world-lesson>${next}</osd-real-world-lesson>`,
  },
  {
    id: '7',
    label: 'Direction',
    content: (next) => html`<osd-direction-lesson>${next}</osd-direction-lesson>`,
  },
  {
    id: 'gallery',
    label: 'The paper’s figures',
    load: () => import('../gallery/gallery.ts'),
    content: () => html`<osd-gallery></osd-gallery>`,
  },
];

const addressedEntry = (): Entry => ENTRIES.find(({ id }) => id === readField('lesson')) ?? ENTRIES[0];

/** The list of lessons, and the one that the address names: #view=learn&lesson=3. */
@customElement('osd-learn-view')
export class LearnView extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: block;
        max-width: 86rem;
        margin: 0 auto;
        padding: 0.75rem clamp(0.5rem, 2vw, 1.25rem) 1.25rem;
        container-type: inline-size;
      }
      nav {
        display: flex;
        flex-wrap: wrap;
        gap: 0.25rem;
        margin-bottom: 1rem;
      }
      a {
        display: inline-flex;
        align-items: center;
        justify-content: center;
        gap: 0.375rem;
        min-width: 2.25rem;
        min-height: 2.25rem;
        padding: 0 0.75rem;
        font-weight: 500;
        text-decoration: none;
      }
      a:hover {
        text-decoration: underline;
      }
      nav a {
        flex: auto;
        color: var(--text);
      }
      nav a.card[aria-current='page'] {
        border-color: var(--accent);
        background: var(--accent);
        color: var(--surface);
      }
      @container (max-width: 48rem) {
        nav a {
          padding: 0 0.5rem;
        }
        nav b + span {
          position: absolute;
          clip-path: inset(50%);
          width: 1px;
          overflow: hidden;
          white-space: nowrap;
        }
      }
    `,
  ];

  private readonly store = new StoreController(this, ['projector']);
  @state() private entry = addressedEntry();
  private readonly followAddress = (): void => void (this.entry = addressedEntry());

  override connectedCallback(): void {
    super.connectedCallback();
    this.followAddress();
    addEventListener('hashchange', this.followAddress);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('hashchange', this.followAddress);
  }

  /** The link itself names no design, so that it can be handed out; following it here keeps the user's. */
  private renderLink(entry: Entry, text: unknown, kind = ''): TemplateResult {
    const follow = (event: MouseEvent): void => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      visit('lesson', entry.id);
      this.entry = entry;
      void this.updateComplete.then(() =>
        this.renderRoot.querySelector<HTMLElement>('[aria-current=page]')?.focus(),
      );
    };
    return html`<a
      class=${kind}
      href="#view=learn&lesson=${entry.id}${this.store.state.projector ? '&projector=1' : ''}"
      aria-current=${entry === this.entry ? 'page' : 'false'}
      @click=${follow}
      >${text}</a
    >`;
  }

  protected override updated(): void {
    if (this.entry.load) loadPart(this.entry.label, this.entry.load());
  }

  protected override render(): TemplateResult {
    const next = ENTRIES.at(ENTRIES.indexOf(this.entry) + 1);
    return html`<nav aria-label="Lessons">
        ${ENTRIES.map((entry) => this.renderLink(entry, entry.load ? entry.label : html`<b>${entry.id}</b> <span>${entry.label}</span>`, 'card'))}
      </nav>
      ${cache(this.entry.content(next ? this.renderLink(next, `Next: ${next.label}`) : nothing))}`;
  }
}
