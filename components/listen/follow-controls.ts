import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { TrackStatus } from '../../src/app/tracking/head-track.ts';
import { tracking, type PoseSource } from '../../src/app/tracking/tracking.ts';
import { cardStyles } from './card.ts';
import { choice } from './choice.ts';
import { TrackingController } from './tracking-controller.ts';

const SOURCES: Record<PoseSource, string> = {
  off: 'Off',
  pointer: 'Pointer',
  webcam: 'Webcam',
  tracker: 'Tracker',
};
/** Slow enough to read. */
const REFRESH_MS = 250;

function describe({ contact, rateHz, ageMs, dropped }: TrackStatus): string {
  const camera = tracking.source === 'webcam';
  const text = {
    starting: camera ? 'Starting the camera…' : 'Connecting…',
    waiting: camera ? 'Looking for a face…' : 'Waiting for the tracker…',
    live: `${rateHz} poses/s, ${Math.round(ageMs)} ms old`,
    held: 'No pose: holding the last',
    lost: 'No pose: back to the seat',
  }[contact];
  return dropped ? `${text} · ${dropped}\u00a0dropped` : text;
}

/** Chooses where poses come from, and shows how well they are coming. */
@customElement('osd-follow-controls')
export class FollowControls extends LitElement {
  static override styles = [
    cardStyles,
    css`
      :host {
        padding: 0;
      }
      .source {
        display: grid;
        grid-template-columns: 4.5rem minmax(0, 1fr);
        align-items: center;
        gap: 0.5rem;
      }
      @media (max-width: 26rem) {
        .source {
          grid-template-columns: minmax(0, 1fr);
        }
        .segmented button {
          padding-inline: 0.25rem;
        }
      }
      .status {
        flex: 1;
        font-variant-numeric: tabular-nums;
      }
    `,
  ];
  private readonly following = new TrackingController(this);
  private refresh: ReturnType<typeof setTimeout> | undefined;

  protected override updated(): void {
    clearTimeout(this.refresh);
    if (this.isConnected && tracking.isSensing)
      this.refresh = setTimeout(() => this.requestUpdate(), REFRESH_MS);
  }

  protected override render(): TemplateResult {
    const { source, problem } = this.following.state;
    const status = tracking.status();
    return html`
      <div class="source">
        <span>Follow</span>
        ${choice('Follow the head', SOURCES, source, (chosen) => tracking.choose(chosen))}
      </div>
      ${
        status
          ? html`<div class="row">
              <span class="status muted" data-contact=${status.contact}>${describe(status)}</span>
              <button @click=${() => tracking.setSeat()}>I am in the seat</button>
            </div>`
          : nothing
      }
      ${problem ? html`<p class="warning" role="alert">${problem}</p>` : nothing}
    `;
  }
}
