import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { runJob } from '../../src/app/jobs/worker-bridge.ts';
import { openAudio } from '../../src/audio/device.ts';
import { playback } from '../../src/audio/playback-state.ts';
import { player } from '../../src/audio/player.ts';
import { dangerIn, mapFault, obstacle, moved, type Wiring } from '../../src/audio/wiring.ts';
import { confirmMap, presentMap, proposeMap, updateMap } from '../../src/audio/saved-wiring.ts';
import { checkBands, checkOrder } from '../../src/design/channel-check.ts';
import { placeLoudspeakers } from '../../src/design/placement.ts';
import type { Design } from '../../src/design/schema.ts';
import { formatHz } from '../../src/numeric/format.ts';
import { singleClick } from '../fields/pressing.ts';
import { cardStyles } from './card.ts';
import { loudspeakerPlan, planStyles } from './loudspeaker-plan.ts';
import { PlaybackController } from './playback-controller.ts';

interface Check {
  design: Design;
  device: object | undefined;
  wiring: Wiring;
  /** The outputs still to be found. The first is being played. */
  left: number[];
  /** The user has said that it is the wrong driver. */
  fixing: boolean;
}

/** Plays each driver in turn, from the tweeters down, and mends the output map from the answers. */
@customElement('osd-channel-check')
export class ChannelCheck extends LitElement {
  static override styles = [
    cardStyles,
    planStyles,
    css`
      button[aria-disabled='true'] {
        opacity: 0.5;
        cursor: default;
      }
    `,
  ];
  private readonly store = new StoreController(this, ['design']);
  private readonly playback = new PlaybackController(this, [
    'device',
    'wiring',
    'wiringConfirmed',
    'sounding',
  ]);
  @state() private check: Check | undefined;
  /** Counts requests for sound, so that one overtaken by Esc or by a newer one stays silent. */
  private request = 0;
  /** How far the present driver's sound has come. Only one that has sounded can be confirmed. */
  private progress: 'making' | 'sent' | 'sounded' = 'making';

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('keydown', this.onKey, { capture: true });
    openAudio().catch((error: unknown) => store.report(error));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('keydown', this.onKey, { capture: true });
    if (this.check) this.goTo(undefined);
  }

  private readonly onKey = ({ key }: KeyboardEvent): void => {
    if (key === 'Escape') this.request++;
  };

  /** What has been found holds for one design, one device and one map. */
  protected override willUpdate(): void {
    const { check } = this;
    if (!check) return;
    if (this.progress === 'sent' && playback.state.sounding) this.progress = 'sounded';
    const remapped = presentMap().some(({ channel }, m) => channel !== check.wiring[m]?.channel);
    if (remapped || check.design !== store.state.design || check.device !== playback.state.device)
      this.goTo(undefined);
  }

  private goTo(check: Check | undefined): void {
    const hadFocus = this.matches(':focus-within');
    if (check !== this.check) this.progress = 'making';
    this.check = check;
    this.request++;
    player.stop();
    store.set({ litOutput: check?.left[0] });
    if (check && !check.fixing) this.sound(check).catch((error: unknown) => store.report(error));
    if (hadFocus) void this.updateComplete.then(() => this.renderRoot.querySelector('button')?.focus());
  }

  private async sound({ design, wiring, left }: Check): Promise<void> {
    const request = ++this.request;
    const { sampleRate } = await openAudio();
    const channels = await runJob('checkSignal', { design, output: left[0], sampleRate });
    if (request !== this.request) return;
    if (this.progress === 'making') this.progress = 'sent';
    await player.playClip({ feed: 'outputs', channels, sampleRate, trial: wiring });
  }

  private get isConfirmed(): boolean {
    const { state } = playback;
    return !obstacle(store.state.design, { ...state, mode: 'loudspeakers' }, state.device?.channels ?? 0);
  }

  private start(): void {
    const { design } = store.state;
    const wiring = presentMap();
    playback.set({ mode: 'loudspeakers', playing: false });
    if (!this.isConfirmed) proposeMap(wiring);
    this.goTo({ design, device: playback.state.device, wiring, left: checkOrder(design), fixing: false });
  }

  private accept(check: Check): void {
    if (this.progress !== 'sounded') return;
    const [found, ...left] = check.left;
    const map = presentMap();
    this.goTo(left.length > 0 ? { ...check, left } : undefined);
    if (left.length > 0) updateMap(map, [map[found]]);
    else confirmMap(map);
  }

  /** A map that is known to be wrong is no longer confirmed, even if the check ends here. */
  private reject(check: Check): void {
    proposeMap(presentMap());
    this.goTo({ ...check, fixing: true });
  }

  /** Moves a driver to a channel, on which it was `heard` or is only to be tried. */
  private move(check: Check, output: number, channel: number, heard: boolean): void {
    const wiring = moved(presentMap(), output, channel);
    proposeMap(wiring, heard ? [wiring[output]] : []);
    this.goTo({ ...check, wiring, fixing: false });
  }

  private fixes(check: Check, channels: number): TemplateResult {
    const { wiring, left } = check;
    const [output, ...others] = left;
    const { channel } = wiring[output];
    // A driver that has been found keeps its channel, and so never gets a lower driver's sound.
    const taken = wiring.filter((_, m) => !left.includes(m)).map((driver) => driver.channel);
    const free = Array.from({ length: channels }, (_, c) => c).filter(
      (c) => c !== channel && !taken.includes(c),
    );
    return html`<p>Which driver did you hear?</p>
      <div class="row">
        ${others.map((m) => html`<button @click=${singleClick(() => this.move(check, m, channel, true))}>${wiring[m].name}</button>`)}
        <button @click=${() => this.goTo({ ...check, fixing: false })}>Play again</button>
      </div>
      <p class="muted">
        If none, check the cable, the amplifier and the
        volume${free.length > 0 ? ', or try another output:' : '.'}
      </p>
      <div class="row" ?hidden=${free.length === 0}>
        ${free.map((c) => html`<button @click=${singleClick(() => this.move(check, output, c, false))}>Output ${c + 1}</button>`)}
      </div>`;
  }

  private step(check: Check, channels: number): TemplateResult {
    const { design, wiring, left, fixing } = check;
    const { name, channel } = wiring[left[0]];
    const [low, high] = checkBands(design)[left[0]];
    const refused = dangerIn([wiring[left[0]]], this.playback.state.wiring);
    return html`<p role="status" class=${refused ? 'warning' : ''}>
        <strong>${name}</strong> on output ${channel + 1}:
        ${refused ? 'not played, since it could harm the driver there.' : `noise from ${formatHz(low)} to ${formatHz(high)}.`}
      </p>
      ${
        fixing
          ? this.fixes(check, channels)
          : html`<div class="row">
              <button @click=${() => this.goTo(check)}>Play again</button>
              <button
                class="primary"
                aria-disabled=${this.progress !== 'sounded'}
                @click=${singleClick(() => this.accept(check))}
              >
                Correct driver
              </button>
              <button @click=${singleClick(() => this.reject(check))}>Wrong driver, or none</button>
            </div>`
      }
      <div class="row">
        <button class="quiet" @click=${() => this.goTo(undefined)}>End the check</button>
      </div>`;
  }

  private invitation(channels: number): TemplateResult {
    const { design } = this.store.state;
    const map = presentMap();
    const fault = mapFault(design, map, channels);
    const tooFew = !design.continuous && map.length > channels;
    return html`<p class="muted">
        Each driver plays quiet noise inside its own range. Tweeters go first, so that they are found before
        any bass is played. Esc silences.
      </p>
      <div class="row">
        <button ?disabled=${fault !== undefined} @click=${this.start}>Check the channels</button>
        <span class="muted" role="status">
          ${tooFew ? `Needs a device with ${map.length} outputs.` : (fault ?? (this.isConfirmed ? 'The map is in use.' : ''))}
        </span>
      </div>`;
  }

  protected override render(): TemplateResult {
    const { check } = this;
    const channels = this.playback.state.device?.channels ?? 0;
    const placed = placeLoudspeakers(this.store.state.design);
    return html`
      <header>
        <h2>Channel check</h2>
        ${check ? html`<span class="muted">${placed.length - check.left.length + 1} of ${placed.length}</span>` : nothing}
      </header>
      ${loudspeakerPlan(placed, check?.left[0])}
      ${check ? this.step(check, channels) : this.invitation(channels)}
    `;
  }
}
