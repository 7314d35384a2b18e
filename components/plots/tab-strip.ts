import { css, html, type ReactiveController, type LitElement, type TemplateResult } from 'lit';

export const stripStyles = css`
  .strip {
    display: flex;
    flex: none;
    padding: 0 0.25rem;
    border-bottom: var(--line-width) solid var(--line);
  }
  .strip button {
    flex: none;
    padding: 0 0.5625rem;
    border: 0;
    border-radius: 0;
    background: none;
    color: var(--muted);
    outline-offset: -0.125rem;
    white-space: nowrap;
  }
  [role='tablist'] {
    position: relative;
    display: flex;
    flex: 1;
    min-width: 0;
    overflow-x: auto;
    scrollbar-width: none;
  }
  .strip [aria-selected='true'] {
    box-shadow: inset 0 -0.125rem var(--accent);
    color: var(--text);
  }
  .strip .more {
    color: var(--text);
    font-size: 1.125rem;
  }
`;

/** Keeps a row of tabs on one line: arrows scroll it when it is too long. */
export class TabStrip implements ReactiveController {
  private hidden = { before: false, after: false };
  private measured = '';
  private readonly resizes = new ResizeObserver(() => this.measure());

  constructor(private readonly host: LitElement) {
    host.addController(this);
  }

  private get list(): HTMLElement | null {
    return this.host.renderRoot.querySelector('[role="tablist"]');
  }

  hostConnected(): void {
    this.resizes.observe(this.host);
  }

  hostDisconnected(): void {
    this.resizes.disconnect();
  }

  /** Measuring lays the page out, so an update that leaves the row as it was does without. */
  hostUpdated(): void {
    const row = `${this.list?.textContent} ${this.hidden.before} ${this.hidden.after}`;
    if (row !== this.measured) this.measure();
    this.measured = row;
  }

  readonly measure = (): void => {
    const { scrollLeft = 0, scrollWidth = 0, clientWidth = 0 } = this.list ?? {};
    const [before, after] = [scrollLeft > 1, scrollLeft + clientWidth < scrollWidth - 1];
    if (before === this.hidden.before && after === this.hidden.after) return;
    this.hidden = { before, after };
    this.host.requestUpdate();
  };

  /** Brings a tab to the middle, so that its neighbours show too. */
  centre({ offsetLeft, offsetWidth }: HTMLElement): void {
    this.list?.scrollTo({ left: offsetLeft + (offsetWidth - this.list.clientWidth) / 2 });
  }

  /** Not a stop for the keyboard, whose arrow keys reach every tab. */
  arrow(side: 'before' | 'after'): TemplateResult {
    const sign = side === 'before' ? -1 : 1;
    return html`<button
      class="more"
      tabindex="-1"
      aria-label=${sign < 0 ? 'Earlier tabs' : 'Later tabs'}
      ?hidden=${!this.hidden.before && !this.hidden.after}
      ?disabled=${!this.hidden[side]}
      @click=${() => this.list?.scrollBy({ left: 0.7 * sign * this.list.clientWidth })}
    >
      ${sign < 0 ? '‹' : '›'}
    </button>`;
  }
}
