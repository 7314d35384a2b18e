import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { canChooseDevice, listDevices, openAudio, seesDeviceChanges } from '../../src/audio/device.ts';
import { playback } from '../../src/audio/playback-state.ts';
import { player } from '../../src/audio/player.ts';
import { HEADPHONES, obstacle } from '../../src/audio/wiring.ts';
import { placeLoudspeakers } from '../../src/design/placement.ts';
import { cardStyles } from './card.ts';
import { choice } from './choice.ts';
import { PlaybackController } from './playback-controller.ts';
import { rewiredButton } from './rewired-button.ts';

const MODES = { headphones: 'Headphones', loudspeakers: 'Loudspeakers' };
const HINTS = {
  headphones:
    'Outputs 1 and 2 play what the model predicts at the two ears. This is full range: keep it off bare tweeters.',
  loudspeakers: 'Each driver gets an output of its own. Nothing is mixed down.',
};

@customElement('osd-output-card')
export class OutputCard extends LitElement {
  static override styles = cardStyles;
  private readonly store = new StoreController(this, ['design']);
  private readonly playback = new PlaybackController(this, ['mode', 'device', 'wiring', 'wiringConfirmed']);
  @state() private devices: MediaDeviceInfo[] = [];
  @state() private switching = false;
  @state() private guarded = true;
  private permission: PermissionStatus | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.lookAtDevices();
    // Not every browser knows this permission by name.
    navigator.permissions.query({ name: 'microphone' }).then(
      (permission) => {
        this.permission = permission;
        if (this.isConnected) permission.addEventListener('change', this.lookAtDevices);
      },
      () => undefined,
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.permission?.removeEventListener('change', this.lookAtDevices);
  }

  private readonly lookAtDevices = (): void =>
    void openAudio()
      .then(async () => {
        this.devices = await listDevices(false);
        this.guarded = await seesDeviceChanges();
      })
      .catch((error: unknown) => store.report(error));

  private async findDevices(): Promise<void> {
    try {
      this.devices = await listDevices(true);
      this.guarded = await seesDeviceChanges();
    } catch {
      store.notify(
        'warning',
        'The browser lists devices, and tells when one is unplugged, only if it may use a microphone. Allow that, or make your device the system default.',
      );
    }
  }

  private async chooseDevice(event: Event): Promise<void> {
    this.switching = true;
    await player.chooseDevice((event.target as HTMLSelectElement).value);
    this.switching = false;
  }

  private problem(): TemplateResult | typeof nothing {
    const { mode, device } = this.playback.state;
    const { design } = this.store.state;
    if (!device) return nothing;
    // Faults in the map itself are shown beside the map.
    if (mode === 'loudspeakers' && !design.continuous && placeLoudspeakers(design).length <= device.channels)
      return nothing;
    const problem = obstacle(design, this.playback.state, device.channels);
    if (!problem) return nothing;
    return html`<p class="warning" role="status">${problem}</p>
      ${
        mode === 'loudspeakers'
          ? html`<button @click=${() => playback.set({ mode: 'headphones' })}>Listen on headphones</button>`
          : rewiredButton(HEADPHONES)
      }`;
  }

  private guardNote(): TemplateResult | typeof nothing {
    if (this.guarded) return nothing;
    return html`<p class=${this.playback.state.mode === 'loudspeakers' ? 'warning' : 'muted'}>
      The unplug guard is off: a change of devices may move the sound to another.
      <b>Find devices</b> turns it on.
    </p>`;
  }

  protected override render(): TemplateResult {
    const { mode, device } = this.playback.state;
    const options = [{ deviceId: '', label: 'System default' }, ...(canChooseDevice() ? this.devices : [])];
    return html`
      <header>
        <h2><slot>Output</slot></h2>
        <span class="muted"
          >${device && `${device.channels} channels at ${device.sampleRate / 1000} kHz`}</span
        >
      </header>
      ${choice('Listen on', MODES, mode, (value) => playback.set({ mode: value, playing: false, meters: [] }))}
      <div class="row">
        <select aria-label="Device" aria-busy=${this.switching} @change=${this.chooseDevice}>
          ${options.map(
            ({ deviceId, label }) =>
              html`<option value=${deviceId} .selected=${live(deviceId === (device?.id ?? ''))}>
                ${label}
              </option>`,
          )}
        </select>
        ${
          canChooseDevice() || !this.guarded
            ? html`<button
                title="The browser asks for the microphone before it names devices. Nothing is recorded."
                @click=${this.findDevices}
              >
                Find devices
              </button>`
            : nothing
        }
      </div>
      <p class="muted">${HINTS[mode]}</p>
      ${this.guardNote()} ${this.problem()}
    `;
  }
}
