import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { drawCurves, drawLinesGround } from '../../src/plots/render/draw-lines.ts';
import { drawCurveNames, drawMapGround, drawStaircase } from '../../src/plots/render/draw-map.ts';
import { dataBox, drawPlot } from '../../src/plots/render/draw.ts';
import type { Plot } from '../../src/plots/plot.ts';
import type { Box } from '../../src/plots/render/shapes.ts';
import { onThemeChange } from '../theme.ts';
import { Ground } from './ground.ts';
import { lookOf, paint, type Look } from './paint.ts';

/** The axes and data of a plot. Its children lie over the data, and can be placed in per cent of the axes. */
@customElement('osd-plot-canvas')
export class PlotCanvas extends LitElement {
  static override styles = css`
    :host {
      display: block;
      position: relative;
      column-gap: var(--line-width);
      contain: size;
    }
    canvas {
      position: absolute;
      inset: 0;
      width: 100%;
      height: 100%;
    }
    .data {
      position: absolute;
    }
  `;

  @property({ attribute: false }) plot?: Plot;
  @state() private view?: { outer: Box; look: Look };
  @query('canvas') private canvas?: HTMLCanvasElement;
  private readonly ground = new Ground();
  private readonly resizes = new ResizeObserver(() => this.measure());
  private stopWatchingTheme?: () => void;

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
    this.stopWatchingTheme = onThemeChange(() => this.measure());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
    this.stopWatchingTheme?.();
  }

  private measure(): void {
    const look = lookOf(this);
    const [width, height] = [this.clientWidth / look.zoom, this.clientHeight / look.zoom];
    if (width > 0 && height > 0) this.view = { look, outer: { left: 0, top: 0, width, height } };
  }

  override render(): TemplateResult {
    const { plot, view } = this;
    const box = plot && view ? dataBox(plot.kind, view.outer) : {};
    const place = Object.entries<number>({ ...box }).map(([side, px]) => [
      side,
      `${px * (view?.look.zoom ?? 1)}px`,
    ]);
    return html`${plot && view ? html`<canvas aria-hidden="true"></canvas>` : nothing}
      <div class="data" style=${styleMap(Object.fromEntries(place))}><slot></slot></div>`;
  }

  override updated(): void {
    const { plot, view, canvas } = this;
    if (!plot || !view || !canvas || !this.isConnected) return;
    const { outer, look } = view;
    const scale = look.zoom * devicePixelRatio;
    const [width, height] = [Math.round(outer.width * scale), Math.round(outer.height * scale)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    canvas.getContext('2d')?.clearRect(0, 0, width, height);
    if (plot.kind === 'polar')
      return paint(canvas, drawPlot(plot, outer, look.lineWidth), scale, look.colour);
    const box = dataBox(plot.kind, outer);
    if (plot.kind === 'line') {
      const words = JSON.stringify([plot.x, plot.y, plot.band, plot.markers]);
      this.ground.layOn(canvas, look, [words, plot.spreads], () => drawLinesGround(plot, box));
      return paint(canvas, drawCurves(plot, box, look.lineWidth), scale, look.colour);
    }
    const words = JSON.stringify([plot.x, plot.y, plot.z, drawCurveNames(plot, box)]);
    this.ground.layOn(canvas, look, [plot.grid, plot.curves, words], () => drawMapGround(plot, box));
    paint(canvas, drawStaircase(plot, box, look.lineWidth), scale, look.colour);
  }
}
