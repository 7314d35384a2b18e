// Each channel where it is meant to be, and a cloud of the places where people hear it, drawn over the scene.
import { html, nothing, svg, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import { add, scale, type Vec3 } from '../../src/acoustics/geometry.ts';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { CHANNELS, type ChannelName } from '../../src/design/inputs.ts';
import { uncancelledStereo } from '../../src/design/presets.ts';
import type { Design } from '../../src/design/schema.ts';
import type { Clouds } from '../../src/library/locate.ts';
import { applicable, formatDb, formatDegrees } from '../../src/numeric/format.ts';
import { groupProperty } from '../theme.ts';
import type { CameraRig } from './camera-rig.ts';
import { percent, segmented } from './scene-templates.ts';

type Channel = Clouds['channels'][number];

/** A label stands this many radii out, clear of its cloud. */
export const LABEL_REACH = 1.22;

const degrees = (angle: number): string => formatDegrees(Math.round(angle));
const sideways = (angle: number): string =>
  Math.abs(angle) < 0.5 ? 'in the middle' : `${degrees(Math.abs(angle))} ${angle > 0 ? 'left' : 'right'}`;

/** A channel and its mirror image share a colour. */
function colourOf({ azimuth, elevation }: Channel, channels: Channel[]): string {
  const pairs = [...new Set(channels.map((own) => `${Math.abs(own.azimuth)} ${own.elevation}`))];
  return `var(${groupProperty(pairs.indexOf(`${Math.abs(azimuth)} ${elevation}`))})`;
}

const inWords = ({ meantLateralDeg, lateralDeg, wrongHalf, levelDb, toneErrorDb }: Channel): string =>
  applicable([
    `meant ${sideways(meantLateralDeg)}, heard ${sideways(lateralDeg.p50)}`,
    wrongHalf !== null && `front and back confused ${percent(wrongHalf)}`,
    `level ${formatDb(levelDb)}`,
    `tone error ${formatDb(toneErrorDb)}`,
  ]).join(' · ');

/** For an element that watches `design`, `pose` and `panel`. */
export class CloudMarks {
  readonly job: JobController<'heardClouds'>;
  private ofStereo = false;
  /** The name of the channel under the pointer or the keyboard's focus. */
  private attended: string | undefined;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly shown: () => boolean,
  ) {
    this.job = new JobController(host, 'heardClouds', 'people', () => {
      const { pose, panel } = store.state;
      return shown() ? { design: this.design, pose, panel } : undefined;
    });
  }

  /** The design that is heard. */
  get design(): Design {
    const { design } = store.state;
    return this.shown() && this.ofStereo ? uncancelledStereo(design) : design;
  }

  private get clouds(): Clouds | undefined {
    return this.shown() ? this.job.value : undefined;
  }

  private attend(name: string | undefined): void {
    this.attended = name;
    this.host.requestUpdate();
  }

  systemButtons(): TemplateResult {
    const systems: [boolean, string][] = [
      [false, 'This design'],
      [true, 'Plain stereo'],
    ];
    return segmented('Heard from', systems, this.ofStereo, (ofStereo) => {
      this.ofStereo = ofStereo;
      this.host.requestUpdate();
    });
  }

  caption(): string | undefined {
    const { clouds } = this;
    if (!clouds) return this.shown() ? 'Listening…' : undefined;
    const channel = clouds.channels.find(({ name }) => name === this.attended);
    if (channel) return `${CHANNELS[channel.name as ChannelName].label}: ${inWords(channel)}.`;
    const where = this.ofStereo ? ' mixed down' : '';
    return (
      clouds.buried ??
      `Dots: where people hear ${clouds.input}${where}, ${degrees(clouds.directionErrorDeg)} off. A model’s prediction for a still head.`
    );
  }

  /** On a sphere of `radius` metres round the head. */
  marks(rig: CameraRig, radius: number): TemplateResult | typeof nothing {
    const { clouds, attended } = this;
    if (!clouds) return nothing;
    const spotOf = (direction: Vec3): { x: number; y: number } =>
      rig.spotOf(add(store.state.pose.offset, scale(direction, radius)));
    const { channels } = clouds;
    const dots = channels.map((channel) => {
      // A stroke of no length with round ends is a dot.
      const path = channel.cloud.map(spotOf).map(({ x, y }) => `M${x.toFixed(1)},${y.toFixed(1)}h0`);
      const opacity = attended === undefined ? 0.7 : attended === channel.name ? 1 : 0.08;
      return svg`<path data-cloud=${channel.name} d=${path.join('')} stroke=${colourOf(channel, channels)} opacity=${opacity} />`;
    });
    const labels = channels.map((channel) => {
      const { x, y } = spotOf(scale(channel.meant, LABEL_REACH));
      return html`<span
        class="channel"
        role="img"
        tabindex="0"
        aria-label="${channel.name}: ${inWords(channel)}"
        style=${styleMap({ left: `${x}px`, top: `${y}px`, '--colour': colourOf(channel, channels) })}
        @pointerenter=${() => this.attend(channel.name)}
        @focus=${() => this.attend(channel.name)}
        @pointerleave=${() => this.attend(undefined)}
        @blur=${() => this.attend(undefined)}
        >${channel.name}</span
      >`;
    });
    return html`<svg class="clouds" aria-hidden="true">${dots}</svg>${labels}`;
  }
}
