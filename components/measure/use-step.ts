import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { SEATED } from '../../src/acoustics/geometry.ts';
import { download } from '../../src/app/files/download.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { baseName } from '../../src/numeric/format.ts';
import { solveFrom } from './actions.ts';
import { MeasuringController } from './measuring.ts';
import { held, isResult, staleness, type Result } from './result.ts';
import { stepHeader, stepStyles } from './step.ts';

const SPOILT =
  'This plant cannot be used: its filters and figures would be wrong. Put the fault right, and measure again.';

/** A measured head cannot be moved, so the listener is seated. */
function judgeOn({ head }: Result): void {
  store.set({ pose: SEATED, listener: head });
  store.notify('info', `The Design view now shows your filters as heard by ${head.file}.`);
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
  private readonly store = new StoreController(this, ['design', 'listener', 'files']);

  /** The work and its result are shown in the steps above. */
  private solve(result: Result): void {
    this.dispatchEvent(new Event('solve'));
    void solveFrom(result);
  }

  protected override render(): TemplateResult {
    const { work } = this.measuring.state;
    const { design, listener, files } = this.store.state;
    const result = held(this.measuring.state.result);
    const usable = result !== undefined && !work && !result.spoilt && !staleness(result, design);
    const use = (
      label: string,
      enabled: boolean,
      action: (result: Result) => void,
      note: string,
    ): TemplateResult =>
      html`<div>
        <button ?disabled=${!enabled} @click=${() => result && action(result)}>${label}</button>
        <p class="muted">${note}</p>
      </div>`;
    return html`
      ${stepHeader(4, 'Use it', result?.spoilt ? SPOILT : 'A measured plant is a head like any other, with its drivers and room in it.')}
      <div class="uses">
        ${use(
          'Judge the design on it',
          usable,
          judgeOn,
          result && isResult(listener, result)
            ? 'It is now the listener. Reset in the Design view’s Listener panel takes it off.'
            : 'It becomes the listener in the Design view. The filters stay as they are.',
        )}
        ${use(
          'Solve new filters from it',
          usable,
          (chosen) => this.solve(chosen),
          design.head.model === 'measured'
            ? `The filters are now solved from ${design.head.file}. Export writes them, and Save keeps that plant with the design.`
            : 'Its direct sound and first echoes become the design’s head, so the filters fit what was built. Undo takes it back.',
        )}
        ${use(
          'Download the plant',
          result !== undefined,
          ({ head: { file } }) => download(baseName(file), files[file]),
          'This tab keeps it through a reload, but not once it is closed.',
        )}
      </div>
    `;
  }
}
