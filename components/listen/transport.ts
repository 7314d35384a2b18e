import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { store } from '../../src/app/state/store.ts';
import { playback } from '../../src/audio/playback-state.ts';
import { shared } from '../styles.ts';
import { choice } from './choice.ts';
import { PlaybackController } from './playback-controller.ts';

const PLAY = 'M5 3.2v9.6L12.6 8z';
const STOP = 'M4.2 4.2h7.6v7.6H4.2z';

/** Play, stop and A/B. The audio code is loaded at the first press. */
@customElement('osd-transport')
export class Transport extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: flex;
        align-items: center;
        gap: 0.375rem;
      }
      svg.icon {
        fill: currentColor;
      }
      :host([large]) {
        --control: 2.5rem;
        flex-wrap: wrap;
        gap: 0.75rem;
      }
      :host([large]) > button {
        min-width: 6rem;
      }
      :host([large]) .segmented {
        flex: 1;
      }
      :host([large]) .segmented button {
        flex: 1;
        font-size: inherit;
      }
    `,
  ];

  /** With words, for a card. */
  @property({ type: Boolean }) large = false;
  private readonly playback = new PlaybackController(this, ['playing', 'side']);

  private async toggle(): Promise<void> {
    try {
      const { player } = await import('../../src/audio/player.ts');
      if (playback.state.playing) player.stop();
      else player.play();
    } catch (error) {
      store.report(error);
    }
  }

  protected override render(): TemplateResult {
    const { playing, side } = this.playback.state;
    const action = playing ? 'Stop' : 'Play';
    const sides = this.large
      ? { design: 'A: this design', stereo: 'B: plain stereo' }
      : { design: 'OSD', stereo: 'Stereo' };
    return html`
      <button
        class=${this.large ? 'primary' : playing ? 'icon primary' : 'icon'}
        aria-label=${action}
        title=${playing ? 'Stop (Esc)' : 'Play'}
        @click=${this.toggle}
      >
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${playing ? STOP : PLAY} /></svg>
        ${this.large ? action : ''}
      </button>
      ${choice('Compare by ear', sides, side, (value) => playback.set({ side: value }))}
    `;
  }
}
