import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { chooseFile } from '../../src/audio/audio-file.ts';
import { listInputs } from '../../src/audio/microphone.ts';
import { playback, type PlaybackState } from '../../src/audio/playback-state.ts';
import type { Surround } from '../../src/audio/playback-state.ts';
import { inputChoices, playedInput } from '../../src/audio/played-input.ts';
import {
  CHANNELS,
  channelsOf,
  INPUT_LABELS,
  INPUT_NAMES,
  inputLabel,
  type ChannelName,
  type InputName,
} from '../../src/design/inputs.ts';
import { CHANNEL_ORDERS, type ChannelOrder } from '../../src/formats/channel-map.ts';
import { cardStyles } from './card.ts';
import { choice } from './choice.ts';
import { PlaybackController } from './playback-controller.ts';
import './virtual-loudspeakers.ts';

const SOURCES = {
  circle: 'Circling',
  left: 'Left ear',
  right: 'Right ear',
  tour: 'Tour',
  file: 'Your file',
  live: 'Live input',
};
const ORDERS = Object.fromEntries(
  Object.entries(CHANNEL_ORDERS).map(([order, { label }]) => [order, label]),
) as Record<ChannelOrder, string>;
const HINTS = {
  circle:
    'Noise that circles the head, from the front towards the left. Plain stereo keeps it between the loudspeakers.',
  left: 'Noise for the left ear alone. Whatever the right ear hears is crosstalk.',
  right: 'Noise for the right ear alone. Whatever the left ear hears is crosstalk.',
  tour: 'Noise from each in turn. Drag one to move its pair.',
  virtual:
    'Played through virtual loudspeakers. Drag one to move its pair. The sound stays on this computer.',
  binaural: 'Each channel is delivered to its own ear. The sound stays on this computer.',
};

@customElement('osd-source-card')
export class SourceCard extends LitElement {
  static override styles = [
    cardStyles,
    css`
      @container (max-width: 30rem) {
        [aria-label='Source'] {
          display: grid;
          grid-template-columns: repeat(3, 1fr);
        }
      }
    `,
  ];
  private readonly playback = new PlaybackController(this, [
    'source',
    'file',
    'input',
    'surround',
    'touring',
    'inputId',
    'sounding',
  ]);
  private readonly store = new StoreController(this, ['design']);
  @query('input') private picker?: HTMLInputElement;
  @state() private inputs: MediaDeviceInfo[] = [];

  private choose(source: PlaybackState['source']): void {
    if (source === 'file' && !playback.state.file) this.picker?.click();
    // The warning about feedback is read before any input is heard.
    else if (source === 'live') playback.set({ source, playing: false });
    else playback.set({ source });
  }

  /** The browser names inputs only once one has been opened. */
  protected override updated(changed: PropertyValues): void {
    if (playback.state.source === 'live' && !changed.has('inputs'))
      listInputs().then(
        (inputs) => (this.inputs = inputs),
        (error: unknown) => store.report(error),
      );
  }

  private liveControls(): TemplateResult {
    return html`<select
        aria-label="Input"
        @change=${(event: Event) => playback.set({ inputId: (event.target as HTMLSelectElement).value, playing: false })}
      >
        ${[{ deviceId: '', label: 'System default input' }, ...this.inputs].map(
          ({ deviceId, label }) =>
            html`<option value=${deviceId} .selected=${live(deviceId === this.playback.state.inputId)}>
              ${label}
            </option>`,
        )}
      </select>
      <p class="warning">
        A microphone near the loudspeakers, or a loopback of this same output, will howl. Use a line input or
        a virtual cable, and start quietly. Esc silences.
      </p>`;
  }

  private open(event: Event): void {
    const picker = event.target as HTMLInputElement;
    const file = picker.files?.[0];
    picker.value = '';
    if (file) this.play(file);
  }

  /** The error for a file stands until another is chosen. */
  private play(file: File, order?: ChannelOrder): void {
    const before = playback.state.file;
    chooseFile(file, order).catch((error: unknown) =>
      store.report(error, () => playback.state.file === before),
    );
  }

  private placesOf(file: File, { input, order }: Surround): TemplateResult {
    if (!order) return html`<p>The file says where its channels are, and plays as ${inputLabel(input)}.</p>`;
    return html`<p>The file names no positions, so it is taken as ${inputLabel(input)}, in this order:</p>
      ${choice('Channel order', ORDERS, order, (value) => this.play(file, value))}`;
  }

  private inputControls(input: InputName, sounding: ChannelName | undefined): TemplateResult {
    const { source, file, surround } = this.playback.state;
    const choices = inputChoices(this.playback.state);
    const labels = Object.fromEntries(
      INPUT_NAMES.filter((name) => choices.includes(name)).map((name) => [name, INPUT_LABELS[name]]),
    );
    return html`
      ${choices.length > 1 ? choice('The sound is', labels as Record<InputName, string>, input, (value) => playback.set({ input: value })) : nothing}
      ${source === 'file' && file && surround ? this.placesOf(file, surround) : nothing}
      ${input === 'binaural' ? nothing : html`<osd-virtual-loudspeakers .input=${input} .sounding=${sounding}></osd-virtual-loudspeakers>`}
    `;
  }

  protected override render(): TemplateResult {
    const { source, file, touring } = this.playback.state;
    const input = playedInput(this.playback.state, this.store.state.design);
    const sounding = touring === undefined ? undefined : channelsOf(input).at(touring);
    const theirs = source === 'file' || source === 'live';
    return html`
      <header>
        <h2>What plays</h2>
        <span class="muted">${sounding && CHANNELS[sounding].label}</span>
      </header>
      ${choice('Source', SOURCES, source, (value) => this.choose(value))}
      <input type="file" accept="audio/*" aria-label="Audio file" hidden @change=${this.open} />
      ${
        source === 'file'
          ? html`<div class="row">
              <button @click=${() => this.picker?.click()}>Another file…</button>
              <p>${file?.name}</p>
            </div>`
          : nothing
      }
      ${source === 'live' ? this.liveControls() : nothing} ${this.inputControls(input, sounding)}
      <p class="muted">${HINTS[theirs ? (input === 'binaural' ? input : 'virtual') : source]}</p>
    `;
  }
}
