import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { SEATED } from '../../src/acoustics/geometry.ts';
import { download } from '../../src/app/download.ts';
import { StoreController } from '../../src/app/store-controller.ts';
import { store } from '../../src/app/store.ts';
import { holdFiles } from '../../src/app/user-files.ts';
import type { HeadSpec } from '../../src/design/heads/index.ts';
import { MeasuringController, type Result } from './measuring.ts';
import { stepHeader, stepStyles } from './step.ts';

/** Adds the plant to the user's files, and seats the listener: a measured head cannot be moved. */
function adopt({ name, bytes }: Result): HeadSpec {
  store.set({ pose: SEATED });
  return { model: 'measured', file: holdFiles([[name, bytes]])[0] };
}

function judgeOn(result: Result): void {
  store.set({ listener: adopt(result) });
  store.notify('info', `The Design view now shows your filters as heard by ${result.name}.`);
}

function solveFrom(result: Result): void {
  const head = adopt(result);
  if (!store.edit((draft) => (draft.head = head))) return;
  store.set({ listener: undefined });
  store.notify('info', `The filters are now solved from ${result.name}. Download it to keep it.`);
}

@customElement('osd-use-step')
export class UseStep extends LitElement {
  static override styles = [
    stepStyles,
    css`
      .uses {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(16rem, 100%), 1fr));
        gap: 0.75rem 1.5rem;
      }
      button {
        width: 100%;
        margin-bottom: 0.375rem;
      }
    `,
  ];
  private readonly measuring = new MeasuringController(this);
  private readonly store = new StoreController(this, ['design', 'listener']);

  protected override render(): TemplateResult {
    const { result } = this.measuring.state;
    const { design, listener } = this.store.state;
    const isResult = (head: HeadSpec | undefined): boolean =>
      head?.model === 'measured' && head.file === result?.name;
    const use = (label: string, action: (result: Result) => void, note: string): TemplateResult =>
      html`<div>
        <button ?disabled=${!result} @click=${() => result && action(result)}>${label}</button>
        <p class="muted">${note}</p>
      </div>`;
    return html`
      ${stepHeader(4, 'Use it', 'A measured plant is a head like any other, with its drivers and room in it.')}
      <div class="uses">
        ${use(
          'Judge the design on it',
          judgeOn,
          isResult(listener)
            ? 'It is now the listener. Reset in the Design view’s Listener panel takes it off.'
            : 'It becomes the listener in the Design view. The filters stay as they are.',
        )}
        ${use(
          'Solve new filters from it',
          solveFrom,
          isResult(design.head)
            ? 'It is now the design’s head. Echoes can make the loss soar: if so, choose “Limit the loss” in the Design view’s Inverse panel.'
            : 'It becomes the design’s head, so the filters fit what was built. Undo takes it back.',
        )}
        ${use(
          'Download the plant',
          ({ name, bytes }) => download(name, bytes),
          'The page forgets it on closing. Keep it beside the design file, which names it.',
        )}
      </div>
    `;
  }
}
