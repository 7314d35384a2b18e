import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { playback } from '../../src/audio/playback-state.ts';
import { placeLoudspeakers } from '../../src/design/placement.ts';
import { toDb } from '../../src/numeric/scalar.ts';
import { FLOOR_DB, levelMeter, meterStyles } from '../level-meter.ts';
import { groupProperty } from '../theme.ts';
import { cardStyles } from './card.ts';
import { PlaybackController } from './playback-controller.ts';

const MARKS_DB = [FLOOR_DB, FLOOR_DB / 2, 0];
const EARS = ['Left ear', 'Right ear'].map((name) => ({ name, colour: '--accent' }));

@customElement('osd-meters-card')
export class MetersCard extends LitElement {
  static override styles = [
    cardStyles,
    meterStyles,
    css`
      .meters {
        display: grid;
        grid-template-columns: auto minmax(0, 1fr) 4rem 2rem;
        align-items: center;
        gap: 0.5rem;
      }
      .clip {
        height: 1rem;
        border-radius: 0.1875rem;
        background: var(--surface-2);
        font-size: 0.625rem;
        font-weight: 700;
        line-height: 1rem;
        text-align: center;
      }
      .clipped {
        background: var(--danger);
        color: var(--surface);
      }
      .scale {
        display: flex;
        grid-column: 2;
        justify-content: space-between;
        font-size: 0.6875rem;
      }
    `,
  ];
  private readonly store = new StoreController(this, ['design']);
  private readonly playback = new PlaybackController(this, ['mode', 'meters']);

  private row(name: string, colour: string, { peak, clipped } = { peak: 0, clipped: false }): TemplateResult {
    return html`${levelMeter(name, toDb(peak), colour)}
      <span class="clip ${clipped ? 'clipped' : ''}">${clipped ? 'CLIP' : ''}</span>`;
  }

  protected override render(): TemplateResult {
    const { mode, meters } = this.playback.state;
    const outputs =
      mode === 'headphones'
        ? EARS
        : placeLoudspeakers(this.store.state.design).map(({ name, group }) => ({
            name,
            colour: groupProperty(group),
          }));
    return html`
      <header>
        <h2>Peak levels</h2>
        <button
          class="quiet"
          ?disabled=${!meters.some(({ clipped }) => clipped)}
          @click=${() => playback.set({ meters: [] })}
        >
          Clear clip marks
        </button>
      </header>
      <div class="meters">
        ${outputs.map(({ name, colour }, m) => this.row(name, colour, meters[m]))}
        <div class="scale muted" aria-hidden="true">
          ${MARKS_DB.map((db) => html`<span>${String(db).replace('-', '−')}</span>`)}
        </div>
      </div>
      <p class="muted">
        In dB below full scale. CLIP marks an output that made the limiter turn all of them down together.
      </p>
    `;
  }
}
