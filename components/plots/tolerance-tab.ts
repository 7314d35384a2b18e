import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import {
  GEOMETRIC,
  TOLERANCE_NAMES,
  TOLERANCES,
  USUAL_TOLERANCES,
  type ToleranceName,
  type ToleranceSettings,
} from '../../src/studies/tolerance-settings.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { canFollowDirectSound } from '../../src/design/following.ts';
import { ROOM_TRIALS } from '../../src/plots/catalogue.ts';
import { shared } from '../styles.ts';
import type { PlotSource } from './plot-group.ts';
import '../fields/number-field.ts';
import './plot-group.ts';

const SOURCE: PlotSource = { names: ['tolerance'], lane: 'pool', keys: ['pose', 'listener'] };
const TRACKER_SOURCE: PlotSource = { names: ['tracker'], lane: 'pool', keys: [] };

/** Outside the element, so that they last while another tab is shown. */
let chosen: Partial<ToleranceSettings> = {};
let ofTracker = false;

/** The tolerance study beside its settings, or the same question of a head tracker. */
@customElement('osd-tolerance-tab')
export class ToleranceTab extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: contents;
      }
      .settings {
        display: grid;
        flex: 1 1 10.5rem;
        grid-template-columns: repeat(auto-fit, minmax(4.75rem, 1fr));
        align-content: start;
        gap: 0.25rem 0.5rem;
        padding-top: 0.25rem;
      }
      .segmented {
        grid-column: 1 / -1;
        justify-self: start;
      }
      p {
        grid-column: 1 / -1;
        font-size: 0.75rem;
      }
    `,
  ];

  private readonly watched = new StoreController(this, ['design', 'listener']);

  private choose(name: ToleranceName, value: number): void {
    chosen = { ...chosen, [name]: name === 'trials' || name === 'seed' ? Math.round(value) : value };
    this.requestUpdate();
  }

  private renderStudies(): TemplateResult {
    const button = (label: string, tracker: boolean): TemplateResult =>
      html`<button
        aria-pressed=${tracker === ofTracker}
        @click=${() => {
          ofTracker = tracker;
          this.requestUpdate();
        }}
      >
        ${label}
      </button>`;
    return html`<div class="segmented" role="group" aria-label="Errors of">
      ${button('Build', false)}${button('Tracker', true)}
    </div>`;
  }

  override render(): TemplateResult {
    const { design, listener } = this.watched.state;
    const follows = canFollowDirectSound(design);
    if (follows && ofTracker)
      return html`<div class="settings">
          ${this.renderStudies()}
          <p class="muted">How good a head tracker must be, for filters that follow.</p>
        </div>
        <osd-plot-group .source=${TRACKER_SOURCE}></osd-plot-group>`;
    const measured = (listener ?? design.head).model === 'measured';
    const settings = {
      ...USUAL_TOLERANCES,
      ...(design.room && { trials: ROOM_TRIALS }),
      ...chosen,
      ...(measured && { positionM: 0, headSizePercent: 0 }),
    };
    return html`<div class="settings" role="group" aria-label="Tolerances">
        ${follows ? this.renderStudies() : nothing}
        <p class="muted">Errors, as standard deviations</p>
        ${TOLERANCE_NAMES.map(
          (name) =>
            html`<osd-number
              .parameter=${TOLERANCES[name]}
              .value=${settings[name]}
              ?disabled=${measured && GEOMETRIC.includes(name)}
              @change=${({ detail }: CustomEvent<number>) => this.choose(name, detail)}
            ></osd-number>`,
        )}
      </div>
      <osd-plot-group .source=${SOURCE} .settings=${settings}></osd-plot-group>`;
  }
}
