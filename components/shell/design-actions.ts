import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { adoptDesign } from '../../src/app/adopt-design.ts';
import { chooseFiles, saveDesign, shareDesign } from '../../src/app/design-files.ts';
import { EXPORTS } from '../../src/app/exports.ts';
import { store } from '../../src/app/store.ts';
import { PRESETS } from '../../src/design/presets.ts';
import type { Design } from '../../src/design/schema.ts';
import { icon } from '../icons.ts';
import { shared } from '../styles.ts';
import './menu.ts';
import type { MenuItem } from './menu.ts';

function groupOf({ loudspeakers, room }: Design): string {
  if (!loudspeakers) return 'Pairs and ways';
  return room ? 'Arrays in a room, from the papers' : 'Arrays';
}

const PRESET_ITEMS: MenuItem[] = PRESETS.map(({ name, description, design }) => ({
  label: name,
  description,
  group: groupOf(design),
  run: () => adoptDesign(design),
}));

const EXPORT_ITEMS: MenuItem[] = EXPORTS.map(({ label, description, write }) => ({
  label,
  description,
  run: () => void write(store.state.design).catch((error: unknown) => store.report(error)),
}));

/** The header's commands on the design as a whole. */
@customElement('osd-design-actions')
export class DesignActions extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        --button-padding: 0.625rem;
        display: flex;
        align-items: center;
        justify-content: space-between;
      }
      button:not(.icon) {
        padding: 0 var(--button-padding);
      }
      .rule {
        height: 1.125rem;
        margin: 0 0.5rem;
        border-left: var(--line-width) solid var(--line);
      }
      @container (max-width: 76rem) {
        :host {
          --button-padding: 0.375rem;
        }
      }
      @media (max-width: 40rem) {
        .rule {
          display: none;
        }
      }
    `,
  ];

  private unsubscribe?: () => void;

  override connectedCallback(): void {
    super.connectedCallback();
    // The end of a gesture makes an undo step without changing any part of the state.
    this.unsubscribe = store.subscribe(() => this.requestUpdate());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.unsubscribe?.();
  }

  protected override render(): TemplateResult {
    return html`
      <button
        class="quiet icon"
        aria-label="Undo"
        title="Undo (Ctrl+Z)"
        ?disabled=${!store.canUndo}
        @click=${() => store.undo()}
      >
        ${icon('undo')}
      </button>
      <button
        class="quiet icon"
        aria-label="Redo"
        title="Redo (Ctrl+Shift+Z)"
        ?disabled=${!store.canRedo}
        @click=${() => store.redo()}
      >
        ${icon('redo')}
      </button>
      <span class="rule"></span>
      <osd-menu label="Presets" .items=${PRESET_ITEMS}></osd-menu>
      <button
        class="quiet"
        title="Open a design, a head, a driver’s response or audio (Ctrl+O)"
        @click=${chooseFiles}
      >
        Open
      </button>
      <button class="quiet" title="Save the design file (Ctrl+S)" @click=${saveDesign}>Save</button>
      <button class="quiet" title="Copy a link that holds the design" @click=${shareDesign}>Share</button>
      <osd-menu label="Export" .items=${EXPORT_ITEMS}></osd-menu>
    `;
  }
}
