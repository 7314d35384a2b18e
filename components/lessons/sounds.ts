import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { store } from '../../src/app/state/store.ts';
import { runJob } from '../../src/app/jobs/worker-bridge.ts';
import { openAudio } from '../../src/audio/device.ts';
import { playback } from '../../src/audio/playback-state.ts';
import { player } from '../../src/audio/player.ts';
import type { BurstSound, ToneSound } from '../../src/library/lessons.ts';
import { formatDb } from '../../src/numeric/format.ts';
import { cardStyles, slider } from '../listen/card.ts';
import { PlaybackController } from '../listen/playback-controller.ts';

/** By the name on its button. */
export type Sounds = Record<string, BurstSound | ToneSound>;

const PLAY = 'M5 3.5v9l7.5-4.5z';
const STOP = 'M4.5 4.5h7v7h-7z';

/** Buttons that play simulated ears on headphones. Its children say what to listen for. */
@customElement('osd-lesson-sounds')
export class SoundsElement extends LitElement {
  static override styles = [
    cardStyles,
    css`
      h3 {
        font-size: 0.9375rem;
      }
      button {
        flex: 1;
        min-height: 2.25rem;
      }
      svg.icon {
        fill: currentColor;
      }
    `,
  ];

  @property({ attribute: false }) sounds: Sounds = {};
  /** A new object for each press, so that an older press can tell that it has been replaced. */
  @state() private pressed: { name: string } | undefined;
  private readonly playback = new PlaybackController(this, ['volumeDb']);

  /** The player stops what it is playing, but knows nothing of a sound that is still being made. */
  private readonly onKey = ({ key }: KeyboardEvent): void => {
    if (key === 'Escape') this.pressed = undefined;
  };

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('keydown', this.onKey, { capture: true });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('keydown', this.onKey, { capture: true });
    if (this.pressed) this.stop();
  }

  private stop(): void {
    this.pressed = undefined;
    player.stop();
  }

  private async play(name: string): Promise<void> {
    const sound = this.sounds[name];
    const press = (this.pressed = { name });
    playback.set({ mode: 'headphones', playing: false });
    try {
      const { sampleRate } = await openAudio();
      const channels = await runJob('lessonSound', { sound, sampleRate });
      if (this.pressed === press) await player.playClip({ feed: 'ears', channels, sampleRate });
    } catch (error) {
      store.report(error);
    }
    if (this.pressed === press) this.pressed = undefined;
  }

  private renderButton(name: string): TemplateResult {
    const on = this.pressed?.name === name;
    return html`<button
      class=${on ? 'primary' : ''}
      aria-pressed=${on}
      @click=${() => (on ? this.stop() : this.play(name))}
    >
      <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${on ? STOP : PLAY} /></svg>${name}
    </button>`;
  }

  protected override render(): TemplateResult {
    const { volumeDb } = this.playback.state;
    return html`<h3>Hear it on headphones</h3>
      <p><slot></slot></p>
      <div class="row" role="group" aria-label="Sounds">
        ${Object.keys(this.sounds).map((name) => this.renderButton(name))}
      </div>
      ${slider({ label: 'Volume', range: [-60, 0, 1], value: volumeDb, text: formatDb(volumeDb), set: (value) => playback.set({ volumeDb: value }) })}`;
  }
}
