import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { shared } from '../styles.ts';

/** Opens the optimiser, whose code is fetched on first use. */
@customElement('osd-optimise-button')
export class OptimiseButton extends LitElement {
  static override styles = [
    shared,
    css`
      button {
        font-size: 0.75rem;
      }
    `,
  ];

  private readonly designState = new StoreController(this, ['design']);
  @state() private open = false;

  private async show(): Promise<void> {
    try {
      await import('./optimiser-dialog.ts');
      this.open = true;
    } catch {
      store.notify('error', 'The optimiser could not be loaded. Check the connection, and reload the page.');
    }
  }

  protected override render(): TemplateResult {
    return html`<button
        class="primary"
        aria-haspopup="dialog"
        title="Find the best spans and crossover frequencies"
        ?disabled=${!this.designState.state.design.ways}
        @click=${this.show}
      >
        Optimise…
      </button>
      ${this.open ? html`<osd-optimiser @close=${() => (this.open = false)}></osd-optimiser>` : nothing}`;
  }
}
