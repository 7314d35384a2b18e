import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { playback } from '../../src/audio/playback-state.ts';
import { formatDb } from '../../src/numeric/format.ts';
import { cardStyles, slider } from './card.ts';
import { PlaybackController } from './playback-controller.ts';
import './transport.ts';

const PLAIN_STEREO = {
  headphones: 'B is a simulated pair at ±30° with no cancellation, as loud as A at the seat.',
  loudspeakers: 'B keeps the crossovers and drops the cancellation. It is as loud as A at the seat.',
};

@customElement('osd-play-card')
export class PlayCard extends LitElement {
  static override styles = cardStyles;
  private readonly playback = new PlaybackController(this, [
    'playing',
    'sounding',
    'volumeDb',
    'ceilingDb',
    'mode',
  ]);

  protected override render(): TemplateResult {
    const { playing, sounding, volumeDb, ceilingDb = Infinity, mode } = this.playback.state;
    const status = sounding ? 'Playing. Esc silences.' : playing ? 'Making the filters…' : 'Silent';
    return html`
      <header>
        <h2>Playback</h2>
        <span class="muted" role="status">${status}</span>
      </header>
      <osd-transport large></osd-transport>
      ${slider({ label: 'Volume', range: [-60, 0, 1], value: volumeDb, text: formatDb(volumeDb), set: (value) => playback.set({ volumeDb: value }) })}
      ${
        volumeDb > ceilingDb
          ? html`<p class="warning" role="status">
              Headroom holds the volume at ${formatDb(ceilingDb)}: any more could drive an output past full
              scale.
            </p>`
          : nothing
      }
      <p class="muted">
        ${PLAIN_STEREO[mode]} Surround is mixed down for it. The sound follows your edits in the Design view.
      </p>
    `;
  }
}
