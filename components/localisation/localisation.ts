import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import {
  INTENDED,
  METHOD_LABELS,
  METHODS,
  POSITIONS,
  type Method,
  type PositionName,
} from '../../src/judge/localisation/settings.ts';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store, type State } from '../../src/app/state/store.ts';
import type { JobResult } from '../../src/app/jobs/worker-bridge.ts';
import { player } from '../../src/audio/player.ts';
import type { Choice } from '../fields/select-field.ts';
import '../fields/select-field.ts';
import '../plots/plot.ts';
import { shared, smallLabel } from '../styles.ts';

const PLACES = Object.entries(POSITIONS).map(([name, { label }]): Choice => [name, label]);
const DIRECTIONS = INTENDED.map((angle, d): Choice => [
  String(d),
  angle === 0 ? 'Ahead' : `${Math.abs(angle)}° ${angle > 0 ? 'left' : 'right'}`,
]).reverse();

/** Where a model hears each method's sound come from, and the same ear signals on headphones. */
@customElement('osd-localisation')
export class LocalisationElement extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: flex;
        flex: 1 1 auto;
        flex-wrap: wrap;
        gap: 0.5rem 1rem;
        min-width: 0;
      }
      .controls {
        display: grid;
        flex: 1 1 19rem;
        grid-template-columns: 3fr 2fr;
        align-content: start;
        gap: 0.25rem 0.5rem;
        font-size: 0.75rem;
      }
      table,
      .controls p {
        grid-column: 1 / -1;
      }
      table {
        border-spacing: 0 0.125rem;
        font-variant-numeric: tabular-nums;
      }
      thead th {
        ${smallLabel}
        font-weight: 400;
      }
      th,
      td {
        padding: 0;
        text-align: right;
      }
      th:first-child {
        text-align: left;
      }
      td button {
        width: 3.5rem;
      }
      osd-plot,
      .status {
        flex: 100 1 22rem;
        min-height: 14rem;
      }
      @container (max-width: 45rem) {
        osd-plot {
          min-height: 22rem;
        }
      }
      .status {
        display: grid;
        place-content: center;
        justify-items: center;
        gap: 0.5rem;
        text-align: center;
      }
      .status p {
        max-width: 30rem;
      }
      progress {
        accent-color: var(--accent);
      }
    `,
  ];

  @state() private position: PositionName = 'ahead';
  /** An index into INTENDED. */
  @state() private direction = INTENDED.indexOf(60);
  @state() private sounding: { method: Method } | undefined;
  /** What the prediction was asked for. It takes seconds, so an edit does not start it again. */
  @state() private asked: Pick<State, 'design' | 'listener'> | undefined;
  private readonly watched = new StoreController(this, ['design', 'listener']);
  private readonly job = new JobController(this, 'predictedDirections', 'pool', () => {
    const { design, listener } = store.state;
    return this.current ? { design, listener, position: this.position } : undefined;
  });

  private get current(): boolean {
    const { design, listener } = this.watched.state;
    return this.asked?.design === design && this.asked.listener === listener;
  }

  private get result(): JobResult<'predictedDirections'> | undefined {
    return this.current && !this.job.busy ? this.job.value : undefined;
  }

  private ask(): void {
    const { design, listener } = store.state;
    this.asked = { design, listener };
  }

  private async toggle(method: Method): Promise<void> {
    if (this.sounding?.method === method) return player.stop();
    const { result } = this;
    if (!result) return;
    const channels = result.predictions[METHODS.indexOf(method)].ears[this.direction];
    const sounding = (this.sounding = { method });
    await player.playClip({ feed: 'ears', channels, sampleRate: result.sampleRate });
    if (this.sounding === sounding) this.sounding = undefined;
  }

  private renderMethod(method: Method, index: number): TemplateResult {
    const prediction = this.result?.predictions[index];
    const degrees = (angle?: number): string =>
      angle === undefined ? '–' : `${Math.round(angle)}°`.replace('-', '−');
    const action = this.sounding?.method === method ? 'Stop' : 'Play';
    return html`<tr>
      <th scope="row">${METHOD_LABELS[method]}</th>
      <td>${degrees(prediction?.meanError)}</td>
      <td>${degrees(prediction?.perceived[this.direction])}</td>
      <td>
        <button
          aria-label="${action} ${method} on headphones"
          ?disabled=${!prediction}
          @click=${() => this.toggle(method)}
        >
          ${action}
        </button>
      </td>
    </tr>`;
  }

  private renderPlot(): TemplateResult {
    const { result, job } = this;
    if (result) return html`<osd-plot .plot=${result.plot}></osd-plot>`;
    if (!this.current) {
      return html`<div class="status">
        <p class="muted">
          Where does the sound seem to come from once you leave the seat? This is a model’s prediction, not a
          listening test, and it cannot tell front from back.
        </p>
        <button class="primary" @click=${this.ask}>Predict directions</button>
      </div>`;
    }
    return html`<div class="status">
      <p class="muted" role="status">${job.busy ? 'Playing each direction to the model…' : job.error}</p>
      <progress aria-label="Prediction" .value=${job.progress} ?hidden=${!job.busy}></progress>
    </div>`;
  }

  override render(): TemplateResult {
    return html`${this.renderPlot()}
      <div class="controls">
        <osd-select
          label="Head position"
          .choices=${PLACES}
          .value=${this.position}
          @change=${({ detail }: CustomEvent<PositionName>) => (this.position = detail)}
        ></osd-select>
        <osd-select
          label="Intended direction"
          .choices=${DIRECTIONS}
          .value=${String(this.direction)}
          @change=${({ detail }: CustomEvent<string>) => (this.direction = Number(detail))}
        ></osd-select>
        <table aria-label="Predictions">
          <thead>
            <tr>
              <th scope="col">Method</th>
              <th scope="col">Mean error</th>
              <th scope="col">Predicted</th>
              <th scope="col">Headphones</th>
            </tr>
          </thead>
          <tbody>
            ${METHODS.map((method, index) => this.renderMethod(method, index))}
          </tbody>
        </table>
      </div>`;
  }
}
