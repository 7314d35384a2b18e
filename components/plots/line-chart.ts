import uPlot from 'uplot';
import { fractionsOn } from '../../src/plots/render/axes.ts';
import { drawLinesGround } from '../../src/plots/render/draw-lines.ts';
import { dataBox, MARGINS } from '../../src/plots/render/draw.ts';
import type { LinePlot, Series } from '../../src/plots/plot.ts';
import { DASHES, THIN, type Box } from '../../src/plots/render/shapes.ts';
import { Ground } from './ground.ts';
import type { Look } from './paint.ts';

/** As fractions of the axes, so that uPlot needs no scales of its own. Neighbours on one axis share a table. */
function dataOf(plot: LinePlot, series: Series[]): uPlot.AlignedData {
  const tables: [number[], ...(number | null)[][]][] = [];
  const [placeX, placeY] = [plot.x, plot.y].map(fractionsOn);
  series.forEach(({ x, y }, s) => {
    const [across, up]: [number[], (number | null)[]] = [[], []];
    if (x !== series[s - 1]?.x) {
      for (let i = 0; i < x.length; i++) across.push(placeX(x[i]));
      tables.push([across]);
    }
    for (let i = 0; i < y.length; i++) up.push(Number.isFinite(y[i]) ? placeY(y[i]) : null);
    tables[tables.length - 1].push(up);
  });
  return tables.length > 0 ? uPlot.join(tables) : [[]];
}

/** Draws a line plot. uPlot does the curves, and is made anew only when their styles or the size change. */
export class LineChart {
  private chart: uPlot | undefined;
  private structure = '';
  private readonly ground = new Ground();

  constructor(
    private readonly parent: HTMLElement,
    private plot: LinePlot,
  ) {}

  /** `outer` is in pixels before the look's zoom. */
  draw(plot: LinePlot, outer: Box, look: Look): void {
    this.plot = plot;
    const series = [...plot.series].reverse();
    const data = dataOf(plot, series);
    const styles = series.map(({ colour, dash, thin }) => ({
      stroke: look.colour(colour),
      width: look.lineWidth * look.zoom * (thin ? THIN : 1),
      dash: dash && DASHES[dash].map((length) => length * devicePixelRatio),
      points: { show: false },
      pxAlign: 0,
    }));
    const structure = JSON.stringify([styles, outer, look.zoom, look.colour('grid')]);
    if (this.chart && structure === this.structure) return this.chart.setData(data);
    this.chart?.destroy();
    this.structure = structure;
    this.chart = new uPlot({ ...this.options(outer, look), series: [{}, ...styles] }, data, this.parent);
  }

  destroy(): void {
    this.chart?.destroy();
  }

  private options(outer: Box, look: Look): Omit<uPlot.Options, 'series'> {
    const { top, right, bottom, left } = MARGINS.line;
    const { zoom } = look;
    const layGround = ({ ctx }: uPlot): void => {
      const { plot } = this;
      const words = JSON.stringify([plot.x, plot.y, plot.band, plot.markers]);
      this.ground.layOn(ctx.canvas, look, [words, plot.spreads], () =>
        drawLinesGround(plot, dataBox('line', outer)),
      );
    };
    return {
      width: outer.width * zoom,
      height: outer.height * zoom,
      padding: [top * zoom, right * zoom, bottom * zoom, left * zoom],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, range: () => [0, 1] }, y: { range: () => [0, 1] } },
      axes: [{ show: false }, { show: false }],
      hooks: { drawClear: [layGround] },
    };
  }
}
