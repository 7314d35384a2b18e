import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { clamp, toDegrees } from '../../src/numeric/scalar.ts';
import { formatReading, fractionOf, valueAt } from '../../src/plots/render/axes.ts';
import type { Plot } from '../../src/plots/plot.ts';
import { legendOf, readCell, type Point } from '../../src/plots/render/readings.ts';
import { shared } from '../styles.ts';
import { cssOf, percentOf, stepsOf } from './placing.ts';
import './plot-canvas.ts';
import { plotStyles } from './plot-styles.ts';
import './save-menu.ts';

/** Presses of an arrow key from one end of the axis to the other. */
const KEY_STEPS = 120;

function pointOf(plot: Plot, event: PointerEvent): Point {
  const box = (event.currentTarget as Element).getBoundingClientRect();
  const across = (event.clientX - box.left) / box.width;
  const up = (box.bottom - event.clientY) / box.height;
  if (plot.kind === 'polar') return { x: Math.round(toDegrees(Math.atan2(0.5 - across, up - 0.5))), y: 0 };
  return { x: valueAt(plot.x, across), y: valueAt(plot.y, up) };
}

/**
 * Any plot, with its title, legend and cursor; it fills the height it is given. Hovering reads values; pressing or
 * the arrow keys move the cursor. Children with slot="controls" join the title row; the rest lie over the data.
 */
@customElement('osd-plot')
export class PlotElement extends LitElement {
  static override styles = [shared, plotStyles];

  @property({ attribute: false }) plot?: Plot;
  /** Reads a map from its model, since one cell can span many dB. It may answer for the last point asked, or not yet. */
  @property({ attribute: false }) readModel?: (at: Point) => (Point & { z: number }) | undefined;
  @state() private hover: Point | undefined;
  /** The cursor of a plot that is not over frequency. */
  @state() private ownCursor: number | undefined;
  private readonly shared = new StoreController(this, ['cursorHz']);

  private cursorOf({ x }: Plot): number {
    return clamp(
      x.unit === 'Hz' ? this.shared.state.cursorHz : (this.ownCursor ?? valueAt(x, 0.5)),
      ...x.range,
    );
  }

  private moveCursor({ x }: Plot, value: number): void {
    if (x.unit === 'Hz') store.set({ cursorHz: Number(value.toPrecision(4)) });
    else this.ownCursor = value;
  }

  private onPointer(plot: Plot, event: PointerEvent): void {
    const surface = event.currentTarget as Element;
    if (event.type === 'pointerdown' && event.button === 0) surface.setPointerCapture(event.pointerId);
    this.hover = pointOf(plot, event);
    if (surface.hasPointerCapture(event.pointerId)) this.moveCursor(plot, this.hover.x);
  }

  private onKey(plot: Plot, event: KeyboardEvent): void {
    const end = ['Home', 'End'].indexOf(event.key);
    const steps = end < 0 ? stepsOf(event) : (2 * end - 1) * KEY_STEPS;
    if (steps === undefined) return;
    event.preventDefault();
    this.hover = undefined;
    this.moveCursor(plot, valueAt(plot.x, fractionOf(plot.x, this.cursorOf(plot)) + steps / KEY_STEPS));
  }

  /** Where the legend is read; on a map, also what the map says there. */
  private placeText(plot: Plot, x: number): string {
    const place = formatReading(plot.x, x);
    if (plot.kind !== 'map') return place;
    const y = this.hover?.y ?? plot.steps?.find(({ from, to }) => x >= from && x <= to)?.y;
    if (y === undefined) return place;
    const read = this.readModel ? this.readModel({ x, y }) : { x, y, z: readCell(plot, { x, y }) };
    if (!read) return place;
    return `${formatReading(plot.x, read.x)}, ${formatReading(plot.y, read.y)}: ${formatReading(plot.z, read.z)}`;
  }

  private renderCursor(plot: Plot, x: number, kind = ''): TemplateResult {
    const place = plot.kind === 'polar' ? { rotate: `${-x}deg` } : { left: `${percentOf(plot.x, x)}%` };
    return html`<div class="cursor ${kind}" style=${styleMap(place)}></div>`;
  }

  override render(): TemplateResult | typeof nothing {
    const { plot, hover } = this;
    if (!plot) return nothing;
    const cursor = this.cursorOf(plot);
    const place = this.placeText(plot, hover?.x ?? cursor);
    const legend = legendOf(plot, hover?.x ?? cursor);
    const spoken = legend.filter(({ reading }) => reading).map(({ label, reading }) => `${label} ${reading}`);
    const onPointer = (event: PointerEvent): void => this.onPointer(plot, event);
    return html`<figure class=${plot.kind} aria-describedby="summary">
      <figcaption>
        <span class="title">${plot.title}</span>
        <span class="explanation muted">${plot.explanation}</span>
        <slot name="controls"></slot>
        <osd-plot-save .plot=${plot}></osd-plot-save>
      </figcaption>
      <p id="summary" class="visually-hidden">${plot.summary}</p>
      <osd-plot-canvas .plot=${plot}>
        <div
          class="surface"
          role="slider"
          tabindex="0"
          aria-label="${plot.x.label} cursor: ${plot.title}"
          aria-valuemin=${plot.x.range[0]}
          aria-valuemax=${plot.x.range[1]}
          aria-valuenow=${cursor}
          aria-valuetext=${[place, ...spoken].join('; ')}
          @pointerdown=${onPointer}
          @pointermove=${onPointer}
          @pointerleave=${() => (this.hover = undefined)}
          @keydown=${(event: KeyboardEvent) => this.onKey(plot, event)}
        >
          ${this.renderCursor(plot, cursor)} ${hover ? this.renderCursor(plot, hover.x, 'hover') : nothing}
        </div>
        <slot></slot>
      </osd-plot-canvas>
      <ul class="legend" tabindex=${legend.length > 6 ? 0 : nothing}>
        <li class="place"><span class="muted">At</span><span class="reading">${place}</span></li>
        ${legend.map(
          ({ label, colour, style, reading }) =>
            html`<li>
              <span class="swatch ${style ?? ''}" style=${styleMap({ color: cssOf(colour) })}></span>
              <span class="name">${label}</span><span class="reading">${reading}</span>
            </li>`,
        )}
      </ul>
    </figure>`;
  }
}
