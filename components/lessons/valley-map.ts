import { html, LitElement, css, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { JobController } from '../../src/app/job-controller.ts';
import type { Design } from '../../src/design/schema.ts';
import { clamp } from '../../src/numeric/scalar.ts';
import type { Point } from '../../src/plots/render/readings.ts';
import { spanMapPlot } from '../../src/plots/span-map-plot.ts';
import '../plots/plot.ts';

/** In degrees. The axis starts at 0°, where a pair has no inverse. */
const SPANS = [0.1, 180] as const;

/** A design's ways over the map of loss by span, which is worked out once, for the paper's free field. */
@customElement('osd-valley-map')
export class ValleyMap extends LitElement {
  static override styles = css`
    :host {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    }
    p {
      place-self: center;
    }
  `;

  @property({ attribute: false }) design?: Design;
  private readonly map = new JobController(this, 'lessonMap', 'pool', () => ({}));
  @state() private asked: { span: number; frequency: number } | undefined;
  private readonly reading = new JobController(this, 'lessonValley', 'pointer', () => this.asked);

  private read({ x: frequency, y }: Point): (Point & { z: number }) | undefined {
    const span = clamp(y, ...SPANS);
    if (span !== this.asked?.span || frequency !== this.asked.frequency) this.asked = { span, frequency };
    const { value } = this.reading;
    return value && { x: value.frequency, y: value.span, z: value.lossDb };
  }

  protected override render(): TemplateResult {
    const { design } = this;
    const map = this.map.partial ?? this.map.value;
    if (!map || !design) return html`<p role="status">${this.map.error ?? 'Calculating the map…'}</p>`;
    return html`<osd-plot
      .plot=${guard([design, map], () => spanMapPlot(design, map))}
      .readModel=${(at: Point) => this.read(at)}
    ></osd-plot>`;
  }
}
