import { css, html, LitElement, nothing, svg, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import {
  CHANNELS,
  channelsOf,
  type ChannelName,
  type Direction,
  type InputName,
  type PlacedChannel,
} from '../../src/design/inputs.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import {
  directionOf,
  hasOwnEars,
  isDirect,
  moveVirtual,
  setDirect,
  USUAL_FRONT_BACK,
  whyNotDirect,
} from '../../src/design/programme.ts';
import type { Design } from '../../src/design/schema.ts';
import { formatDegrees } from '../../src/numeric/format.ts';
import { memoise } from '../../src/numeric/memo.ts';
import { toDegrees, toRadians } from '../../src/numeric/scalar.ts';
import { FigureJob } from '../headline/figure-job.ts';
import { editing } from '../panels/panel.ts';
import { shared } from '../styles.ts';
import '../fields/number-field.ts';
import '../fields/select-field.ts';

/** In the drawing's units: the ring at ear height, and how far inside it a loudspeaker overhead would be. */
const RING = 74;
const OVERHEAD = 81;
const DIRECT_LABELS = { FC: 'Centre on the real centre', LFE: 'LFE on the subwoofer' };

const asStereo = memoise((design: Design): Design => ({ ...design, input: 'stereo' }));

/** The virtual loudspeakers from above, to drag or to type. They belong to the design, and so to its exports. */
@customElement('osd-virtual-loudspeakers')
export class VirtualLoudspeakers extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 11.5rem) minmax(8.5rem, 1fr);
        align-items: center;
        gap: 0.75rem;
      }
      svg {
        width: 100%;
        -webkit-user-select: none;
        user-select: none;
      }
      .ring,
      .head {
        fill: none;
        stroke: var(--line);
      }
      .head {
        stroke: var(--muted);
      }
      g {
        cursor: grab;
        touch-action: none;
      }
      g circle {
        fill: var(--surface-2);
        stroke: var(--muted);
      }
      g.chosen circle {
        stroke: var(--accent);
        stroke-width: 2;
      }
      g.sounding circle {
        fill: var(--accent);
      }
      g.sounding text {
        fill: var(--surface);
      }
      text {
        fill: currentColor;
        font-size: 10px;
        text-anchor: middle;
        dominant-baseline: central;
      }
      .fields {
        display: grid;
        grid-template-columns: repeat(2, minmax(0, 1fr));
        gap: 0.375rem;
      }
      .fields > :not(osd-number) {
        grid-column: 1 / -1;
      }
      @media (max-width: 40rem) {
        .fields > :nth-child(n + 4) {
          grid-column: 1 / -1;
        }
      }
      [aria-busy='true'] b {
        font-weight: 400;
      }
      label,
      p {
        font-size: 0.75rem;
      }
    `,
  ];

  @property() input: InputName = 'stereo';
  /** The channel that the tour is playing. */
  @property({ attribute: false }) sounding?: ChannelName;
  @state() private chosen: PlacedChannel = 'FL';
  private readonly store = new StoreController(this, ['design', 'pose', 'panel']);
  private readonly voice = new FigureJob(
    this,
    'people',
    ['voiceToneErrorDb'],
    () => this.input === 'stereo' && { design: asStereo(store.state.design) },
  );

  private move(name: PlacedChannel, change: Partial<Direction>): void {
    store.edit((draft) => {
      moveVirtual(draft, name, change);
      // A width would stand over the azimuth.
      if (this.input === 'stereo' && 'azimuth' in change) delete draft.stereoWidth;
    });
  }

  private grab(event: PointerEvent, name: PlacedChannel): void {
    this.chosen = name;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    store.beginGesture();
  }

  private drag(event: PointerEvent, name: PlacedChannel): void {
    const marker = event.currentTarget as SVGGElement;
    if (!marker.hasPointerCapture(event.pointerId)) return;
    const { x, y, width, height } = (marker.parentNode as Element).getBoundingClientRect();
    const azimuth = Math.round(
      toDegrees(Math.atan2(x + width / 2 - event.clientX, y + height / 2 - event.clientY)),
    );
    this.move(name, { azimuth });
  }

  private marker(design: Design, name: PlacedChannel, chosen: PlacedChannel): TemplateResult {
    const { azimuth, elevation } = directionOf(design, name);
    const radius = RING - (OVERHEAD * Math.min(60, Math.abs(elevation))) / 90;
    const [x, y] = [Math.sin, Math.cos].map((part) => -radius * part(toRadians(azimuth)));
    return svg`<g
      class="${name === chosen ? 'chosen' : ''} ${name === this.sounding ? 'sounding' : ''}"
      data-channel=${name}
      transform="translate(${x} ${y})"
      @pointerdown=${(event: PointerEvent) => this.grab(event, name)}
      @pointermove=${(event: PointerEvent) => this.drag(event, name)}
      @lostpointercapture=${() => store.endGesture()}
    ><title>${CHANNELS[name].label}, ${formatDegrees(azimuth)}</title><circle r="12.5"></circle><text>${name}</text></g>`;
  }

  private directBox(design: Design, name: 'FC' | 'LFE'): TemplateResult | typeof nothing {
    if (!channelsOf(this.input).includes(name) || whyNotDirect(design, name)) return nothing;
    return html`<label class="row">
      <input
        type="checkbox"
        .checked=${live(isDirect(design, name))}
        @change=${({ target }: Event) => store.edit((draft) => setDirect(draft, name, (target as HTMLInputElement).checked))}
      />
      ${DIRECT_LABELS[name]}
    </label>`;
  }

  private soundFields(design: Design): TemplateResult {
    const { text, value, conditions, stale } = this.voice.shown();
    return html`${
      this.input === 'stereo'
        ? html`<osd-number
            .parameter=${PARAMETERS.stereoWidth}
            .value=${Math.abs(directionOf(design, 'FL').azimuth)}
            @change=${editing((draft, degrees) => (draft.stereoWidth = degrees))}
          ></osd-number>`
        : nothing
    }
    ${
      hasOwnEars(design.head)
        ? nothing
        : html`<osd-number
            .parameter=${PARAMETERS.frontBack}
            .value=${design.frontBack ?? USUAL_FRONT_BACK}
            @change=${editing((draft, stress) => (draft.frontBack = stress))}
          ></osd-number>`
    }
    ${typeof value === 'number' ? html`<p class="muted" aria-busy=${stale}>A centred voice is <b>${text}</b> off a real centre’s tone (${conditions}).</p>` : nothing}`;
  }

  protected override render(): TemplateResult {
    const design = { ...this.store.state.design, input: this.input };
    const placed = channelsOf(this.input).filter(
      (name): name is PlacedChannel => name !== 'LFE' && !(name === 'FC' && isDirect(design, name)),
    );
    const chosen = placed.includes(this.chosen) ? this.chosen : placed[0];
    const direction = directionOf(design, chosen);
    return html`<svg viewBox="-88 -88 176 176" role="img" aria-label="The virtual loudspeakers from above">
        <circle class="ring" r=${RING}></circle>
        <path class="head" d="M-4 -10 0 -16 4 -10A11 11 0 1 1 -4 -10Z"></path>
        ${placed.map((name) => this.marker(design, name, chosen))}
      </svg>
      <div class="fields">
        <osd-select
          label="Virtual loudspeaker"
          .choices=${placed.map((name) => [name, CHANNELS[name].label] as const)}
          .value=${chosen}
          @change=${({ detail }: CustomEvent<PlacedChannel>) => (this.chosen = detail)}
        ></osd-select>
        ${(['azimuth', 'elevation'] as const).map(
          (angle) =>
            html`<osd-number
              .parameter=${PARAMETERS[angle]}
              .value=${direction[angle]}
              @change=${({ detail }: CustomEvent<number>) => this.move(chosen, { [angle]: detail })}
            ></osd-number>`,
        )}
        ${this.soundFields(design)} ${this.directBox(design, 'FC')} ${this.directBox(design, 'LFE')}
        ${design.virtual || design.stereoWidth ? html`<button @click=${editing((draft) => (draft.virtual = draft.stereoWidth = undefined))}>Standard angles</button>` : nothing}
      </div>`;
  }
}
