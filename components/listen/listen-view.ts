import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { obstacle } from '../../src/audio/wiring.ts';
import { placeLoudspeakers } from '../../src/design/placement.ts';
import '../blind-tests/blind-tests.ts';
import { shared } from '../styles.ts';
import './channel-check.ts';
import './directions-card.ts';
import './map-card.ts';
import './meters-card.ts';
import './output-card.ts';
import './play-card.ts';
import { PlaybackController } from './playback-controller.ts';
import './seat-card.ts';
import './source-card.ts';
import './trims-card.ts';

/** Three steps (what plays, where, who listens) beside the transport, and then the blind tests. */
@customElement('osd-listen-view')
export class ListenView extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: block;
        overflow: auto;
      }
      .page {
        display: grid;
        grid-template-columns: minmax(0, 1fr) 23rem;
        grid-template-rows: auto 1fr;
        align-items: start;
        gap: 0.5rem;
        max-width: 74rem;
        margin: 0 auto;
        padding: 0.5rem;
      }
      .player {
        position: sticky;
        top: 0.5rem;
        grid-area: 1 / 2 / 3;
      }
      ol {
        grid-area: 1 / 1;
        margin: 0;
        padding: 0;
        counter-reset: step;
        list-style: none;
      }
      li + li,
      .player > * + *,
      .wiring {
        border-top: var(--line-width) solid var(--line);
      }
      li {
        position: relative;
        padding-left: 2rem;
      }
      li::before {
        content: counter(step);
        counter-increment: step;
        position: absolute;
        top: calc(0.125rem + var(--control) / 2);
        left: 0.875rem;
        width: 1.5rem;
        border-radius: 50%;
        background: var(--accent);
        color: var(--surface);
        font-weight: 600;
        line-height: 1.5rem;
        text-align: center;
      }
      .wiring {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(21rem, 100%), 1fr));
        --heading-indent: 0;
      }
      osd-trims-card {
        grid-column: 1 / -1;
      }
      @container (max-width: 52rem) {
        .page {
          grid-template-columns: minmax(0, 1fr);
        }
        .player,
        ol {
          position: static;
          grid-area: auto;
        }
        li {
          padding-left: 0;
          --heading-indent: 1.875rem;
        }
      }
    `,
  ];
  private readonly store = new StoreController(this, ['design']);
  private readonly playback = new PlaybackController(this, ['mode', 'device', 'wiring', 'wiringConfirmed']);

  /** Only for loudspeakers that the device can drive. Otherwise the step itself says what is missing. */
  private renderWiring(): TemplateResult | typeof nothing {
    const { design } = this.store.state;
    const { mode, device } = this.playback.state;
    if (mode === 'headphones' || !device || design.continuous) return nothing;
    if (placeLoudspeakers(design).length > device.channels) return nothing;
    return html`<div class="wiring">
      <osd-map-card></osd-map-card>
      <osd-channel-check></osd-channel-check>
      ${obstacle(design, this.playback.state, device.channels) ? nothing : html`<osd-trims-card></osd-trims-card>`}
    </div>`;
  }

  protected override render(): TemplateResult {
    const isHybrid = this.store.state.design.emphasis?.mode === 'hybrid';
    return html`<div class="page">
      <div class="card player">
        <osd-play-card></osd-play-card>
        <osd-meters-card></osd-meters-card>
        ${isHybrid ? html`<osd-directions-card></osd-directions-card>` : nothing}
      </div>
      <ol class="card">
        <li><osd-source-card></osd-source-card></li>
        <li><osd-output-card>Where</osd-output-card>${this.renderWiring()}</li>
        <li><osd-seat-card></osd-seat-card></li>
      </ol>
      <osd-blind-tests></osd-blind-tests>
    </div>`;
  }
}
