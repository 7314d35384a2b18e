import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { adoptDesign } from '../../src/app/state/adopt-design.ts';
import { chooseFiles, saveDesign, shareDesign } from '../../src/app/files/design-files.ts';
import { EXPORTS, runExport } from '../../src/app/files/exports.ts';
import { afterTyping } from '../../src/app/state/typing.ts';
import { PRESETS } from '../../src/design/presets.ts';
import type { Design } from '../../src/design/schema.ts';
import { shared } from '../styles.ts';
import { askDevice } from './device-dialog.ts';
import './menu.ts';
import type { MenuItem } from './menu.ts';
import { UndoController } from './undo-buttons.ts';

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

const EXPORT_ITEMS: MenuItem[] = EXPORTS.map((item) => {
  const { label, description, device: kind } = item;
  const save = (device?: string): void => void runExport(item, { device });
  return { label, description, run: () => afterTyping(() => (kind ? askDevice(kind, save) : save())) };
});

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
      @media (max-width: 23rem) {
        :host {
          --button-padding: 0.125rem;
          font-size: 0.75rem;
        }
      }
    `,
  ];

  private readonly undoing = new UndoController(this);

  protected override render(): TemplateResult {
    return html`
      ${this.undoing.buttons()}
      <span class="rule"></span>
      <osd-menu label="Presets" .items=${PRESET_ITEMS}></osd-menu>
      <button
        class="quiet"
        title="Open a design, a head, a driver’s response or audio (Ctrl+O)"
        @click=${chooseFiles}
      >
        Open
      </button>
      <button class="quiet" title="Save the design file (Ctrl+S)" @click=${() => afterTyping(saveDesign)}>
        Save
      </button>
      <button
        class="quiet"
        title="Copy a link that holds the design"
        @click=${() => afterTyping(() => void shareDesign())}
      >
        Share
      </button>
      <osd-menu label="Export" .items=${EXPORT_ITEMS}></osd-menu>
    `;
  }
}
