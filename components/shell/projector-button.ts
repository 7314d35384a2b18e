import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { toggleProjector } from '../../src/app/projector.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { icon } from '../icons.ts';
import { shared } from '../styles.ts';

@customElement('osd-projector-button')
export class ProjectorButton extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: flex;
      }
    `,
  ];

  private readonly store = new StoreController(this, ['projector']);

  protected override render(): TemplateResult {
    const { projector } = this.store.state;
    return html`<button
      class="icon ${projector ? 'primary' : 'quiet'}"
      aria-label="Projector mode"
      aria-pressed=${projector}
      title="Projector mode: large type and thick lines (Shift+P)"
      @click=${toggleProjector}
    >
      ${icon('screen')}
    </button>`;
  }
}
