import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import {
  dangerIn,
  mapFault,
  obstacle,
  sameDrivers,
  type WiredDriver,
  type Wiring,
} from '../../src/audio/wiring.ts';
import { confirmMap, forgetMap, presentMap, proposeMap } from '../../src/audio/saved-wiring.ts';
import { placeLoudspeakers } from '../../src/design/placement.ts';
import { formatHz } from '../../src/numeric/format.ts';
import { singleClick } from '../fields/pressing.ts';
import { groupProperty } from '../theme.ts';
import { cardStyles } from './card.ts';
import { PlaybackController } from './playback-controller.ts';
import { rewiredButton } from './rewired-button.ts';

/** Which output each driver is plugged into. Nothing plays on loudspeakers until it is confirmed. */
@customElement('osd-map-card')
export class MapCard extends LitElement {
  static override styles = [
    cardStyles,
    css`
      .drivers {
        display: grid;
        gap: 0.375rem;
      }
      label {
        display: grid;
        grid-template-columns: minmax(0, 1fr) auto 6.5rem;
        align-items: center;
        gap: 0.75rem;
      }
    `,
  ];
  private readonly store = new StoreController(this, ['design']);
  private readonly playback = new PlaybackController(this, ['mode', 'device', 'wiring', 'wiringConfirmed']);

  private assign(output: number, channel: number): void {
    const map = presentMap();
    const driver = { ...map[output], channel };
    proposeMap(map.with(output, driver), [driver]);
  }

  private row(
    { name, lowestHz, channel }: WiredDriver,
    output: number,
    group: number,
    channels: number,
  ): TemplateResult {
    return html`<label>
      <span><span class="swatch" style="background: var(${groupProperty(group)})"></span>${name}</span>
      <span class="muted figure">${lowestHz > 0 ? `from ${formatHz(lowestHz)}` : 'gets bass'}</span>
      <select
        aria-label="Output for ${name}"
        ?disabled=${this.playback.state.mode === 'headphones'}
        @change=${(event: Event) => this.assign(output, (event.target as HTMLSelectElement).selectedIndex)}
      >
        ${Array.from(
          { length: Math.max(channels, channel + 1) },
          (_, c) =>
            html`<option .selected=${live(c === channel)}>
              ${c < channels ? `Output ${c + 1}` : 'None'}
            </option>`,
        )}
      </select>
    </label>`;
  }

  private verdict(map: Wiring, channels: number): TemplateResult {
    const { design } = this.store.state;
    const { mode, wiring } = this.playback.state;
    if (mode === 'headphones') return html`<p class="muted">Used when you listen on loudspeakers.</p>`;
    if (map.length > channels) return html`<p class="muted">This device has too few outputs to map.</p>`;
    if (!obstacle(design, this.playback.state, channels))
      return html`<p class="muted" role="status">Confirmed.</p>`;
    const clash = mapFault(design, map, channels);
    const fault = clash ?? dangerIn(map, wiring);
    return html`<p class="warning" role="status">
        ${fault ?? 'Check each line against your cables: bass can destroy a tweeter.'}
      </p>
      ${clash ? nothing : rewiredButton(map)}
      <button class="primary" ?disabled=${fault !== undefined} @click=${singleClick(() => confirmMap(map))}>
        Confirm the map
      </button>`;
  }

  protected override render(): TemplateResult {
    if (this.store.state.design.continuous)
      return html`<header><h2>Output map</h2></header>
        <p class="muted">A continuous layout has no fixed loudspeakers to map.</p>`;
    const { device, wiring } = this.playback.state;
    const channels = device?.channels ?? 0;
    const placed = placeLoudspeakers(this.store.state.design);
    const shown = presentMap();
    const isSaved = wiring.maps.some((map) => sameDrivers(shown, map));
    return html`
      <header>
        <h2>Output map</h2>
        ${isSaved ? html`<button class="quiet" @click=${() => forgetMap(shown)}>Forget the map</button>` : nothing}
      </header>
      <div class="drivers">${shown.map((driver, m) => this.row(driver, m, placed[m].group, channels))}</div>
      ${this.verdict(shown, channels)}
    `;
  }
}
