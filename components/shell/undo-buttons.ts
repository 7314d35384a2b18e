import { html, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { store } from '../../src/app/state/store.ts';
import { Watcher } from '../../src/app/state/watcher.ts';
import { icon } from '../icons.ts';

/** Redraws its element at any word from the store: the end of a gesture makes a step and changes no part of the state. */
export class UndoController extends Watcher {
  constructor(host: ReactiveControllerHost) {
    super(host, (redraw) => store.subscribe(redraw));
  }

  buttons(): TemplateResult {
    return html`<button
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
      </button>`;
  }
}
