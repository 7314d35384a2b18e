import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { formatDb } from '../../src/numeric/format.ts';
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

  private readonly store = new StoreController(this, ['design']);
  private readonly undoing = new UndoController(this);
  // A room's plant takes up to seconds, so it waits for the end of a drag.
  private readonly job = new JobController(this, 'headline', 'pool', () => {
    const { design } = this.store.state;
    return this.waits ? undefined : { design, pose: store.state.pose, listener: undefined };
  });

  private get waits(): boolean {
    return store.state.design.room !== undefined && store.inGesture;
  }

  protected override render(): TemplateResult {
    const { value, busy } = this.job;
    return html`<p aria-busy=${busy || this.waits}>
        <span class="muted">Dynamic range loss</span> <b>${value ? formatDb(value.lossDb) : '–'}</b>
      </p>
      ${this.undoing.buttons()}`;
  }
}
