import { html, LitElement, css, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { pairDesign } from '../../src/studies/lessons/lesson-designs.ts';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import type { Design } from '../../src/design/schema.ts';
import type { Point } from '../../src/plots/render/readings.ts';
import { spanMapPlot } from '../../src/plots/span-map-plot.ts';
import { MapReader } from '../plots/map-reader.ts';
import '../plots/plot.ts';

const MAP = { design: pairDesign(60), figure: 'loss' } as const;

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
  private readonly map = new JobController(this, 'spanMapOf', 'pool', () => MAP);
  private readonly reader = new MapReader(this, () => MAP);

  protected override render(): TemplateResult {
    const { design } = this;
    const map = this.map.partial ?? this.map.value;
    if (!map || !design) return html`<p role="status">${this.map.error ?? 'Calculating the map…'}</p>`;
    return html`<osd-plot
      .plot=${guard([design, map], () => spanMapPlot(design, map))}
      .readModel=${(at: Point) => this.reader.read(at)}
    ></osd-plot>`;
  }
}
