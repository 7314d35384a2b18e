import { css, html, LitElement, svg, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { azimuthOf } from '../../src/acoustics/geometry.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { placeLoudspeakers } from '../../src/design/placement.ts';
import { indexOfLargest } from '../../src/numeric/axis.ts';
import { wrapDegrees } from '../../src/numeric/scalar.ts';
import { groupProperty } from '../theme.ts';
import { cardStyles } from './card.ts';
import { PlaybackController } from './playback-controller.ts';

/** Radii in the drawing. */
const HEAD = 12;
const REACH = 74;
const RING = 84;

function inWords(azimuth: number): string {
  if (azimuth === 0) return 'straight ahead';
  if (azimuth === 180) return 'straight behind';
  return `${Math.abs(azimuth)}° to the ${azimuth > 0 ? 'left' : 'right'}`;
}

/** Where the hybrid method takes the sound to come from, seen from above. Only a hybrid design has this card. */
@customElement('osd-directions-card')
export class DirectionsCard extends LitElement {
  static override styles = [
    cardStyles,
    css`
      svg {
        justify-self: center;
        width: min(100%, 14rem);
        font-size: 9px;
        text-anchor: middle;
      }
      text {
        fill: currentColor;
      }
      .outline {
        fill: none;
        stroke: currentColor;
        stroke-width: 0.5;
      }
      .sector {
        stroke: var(--accent);
        stroke-width: 4;
      }
    `,
  ];
  private readonly store = new StoreController(this, ['design']);
  private readonly playback = new PlaybackController(this, ['directions']);

  protected override render(): TemplateResult {
    const { directions } = this.playback.state;
    const loudspeakers = placeLoudspeakers(this.store.state.design);
    const azimuth = (sector: number): number => wrapDegrees((360 * sector) / directions.length);
    const most = Math.max(0, ...directions);
    const idle =
      loudspeakers.length > 2
        ? 'Play the design to see where its sound seems to come from.'
        : 'Two loudspeakers leave nothing to steer. Add a third.';
    const summary = most > 0 ? `Strongest: ${inWords(azimuth(indexOfLargest(directions)))}.` : idle;
    const bars = (most > 0 ? directions : []).map(
      (power, sector) =>
        svg`<line class="sector" transform="rotate(${-azimuth(sector)})" y1=${-HEAD - 4}
          y2=${-HEAD - 4 - (REACH - HEAD - 4) * Math.sqrt(power / most)} />`,
    );
    return html`
      <header><h2>Estimated directions</h2></header>
      <svg
        class="muted"
        viewBox="-100 -104 200 208"
        role="img"
        aria-label="Directions from above. ${summary}"
      >
        <circle class="outline" r=${RING} />
        <circle class="outline" r=${HEAD} />
        <path class="outline" d="M-3 ${-HEAD}l3 -4l3 4" />
        <text y="-94">Front</text>
        <text y="101">Back</text>
        ${bars}
        ${loudspeakers.map(
          ({ position, group }) =>
            svg`<circle r="4.5" cy=${-RING} transform="rotate(${-azimuthOf(position)})" fill="var(${groupProperty(group)})" />`,
        )}
      </svg>
      <p>${summary}</p>
      <p class="muted">
        Each bar is the level that the hybrid method finds in one direction, and sends to the loudspeakers
        (dots) on either side of it.
      </p>
    `;
  }
}
