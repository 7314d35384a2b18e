import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { FigureJob } from '../headline/figure-job.ts';
import { shared } from '../styles.ts';
import { UndoController } from './undo-buttons.ts';

/** The loss and Undo, for a narrow screen on which the header and the headline have scrolled away. */
@customElement('osd-pinned-bar')
export class PinnedBar extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        position: fixed;
        inset: 0 0 auto;
        z-index: 8;
        display: flex;
        align-items: center;
        padding: 0.25rem 0.5rem 0.25rem 1rem;
        border-bottom: var(--line-width) solid var(--line);
        background: var(--surface);
      }
      p {
        flex: 1;
      }
      b {
        font-variant-numeric: tabular-nums;
      }
      [aria-busy='true'] b {
        color: var(--muted);
        transition: color 0s 0.4s;
      }
    `,
  ];

  readonly watched = new StoreController(this, ['design']);
  private readonly undoing = new UndoController(this);
  private readonly loss = new FigureJob(this, 'pool', ['lossDb']);

  protected override render(): TemplateResult {
    const { text, stale } = this.loss.shown();
    return html`<p aria-busy=${stale}><span class="muted">Dynamic range loss</span> <b>${text}</b></p>
      ${this.undoing.buttons()}`;
  }
}
