import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { MapQuantity } from '../../src/studies/way-map.ts';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import type { Design } from '../../src/design/schema.ts';
import type { Point } from '../../src/plots/render/readings.ts';
import { spanMapDesign, spanMapPlot } from '../../src/plots/span-map-plot.ts';
import { shared } from '../styles.ts';
import { MapReader } from './map-reader.ts';
import './plot.ts';
import './staircase.ts';

const FIGURES: [MapQuantity, string][] = [
  ['loss', 'Loss'],
  ['condition', 'Condition'],
];

/** Loss or condition number over span and frequency, under the design's staircase. */
@customElement('osd-span-map')
export class SpanMapElement extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: grid;
        grid-template: minmax(0, 1fr) / minmax(0, 1fr);
        height: 100%;
        padding: 0.375rem 0.5rem 0.5rem 0.75rem;
      }
      p {
        place-self: center;
        text-align: center;
      }
    `,
  ];

  @state() private figure: MapQuantity = 'loss';
  private readonly shared = new StoreController(this, ['design']);
  private basis: Design | undefined;
  private readonly wanted = (): { design: Design; figure: MapQuantity } => ({
    design: this.currentBasis(),
    figure: this.figure,
  });
  private readonly map = new JobController(this, 'spanMapOf', 'pool', this.wanted);
  private readonly reader = new MapReader(this, this.wanted);

  /** The same object for as long as the map would be the same, so that a drag does not start the job again. */
  private currentBasis(): Design {
    const next = spanMapDesign(this.shared.state.design);
    if (!this.basis || JSON.stringify(next) !== JSON.stringify(this.basis)) this.basis = next;
    return this.basis;
  }

  override render(): TemplateResult {
    const { design } = this.shared.state;
    const map = this.map.partial ?? this.map.value;
    if (!map) return html`<p class="muted" role="status">${this.map.error ?? 'Calculating the map…'}</p>`;
    return html`<osd-plot
      .plot=${guard([design, map], () => spanMapPlot(design, map))}
      .readModel=${(at: Point) => this.reader.read(at)}
      aria-busy=${this.map.busy}
    >
      <div slot="controls" class="segmented" role="group" aria-label="What the map shows">
        ${FIGURES.map(
          ([figure, label]) =>
            html`<button aria-pressed=${figure === this.figure} @click=${() => (this.figure = figure)}>
              ${label}
            </button>`,
        )}
      </div>
      <osd-staircase .axis=${map.x}></osd-staircase>
    </osd-plot>`;
  }
}
