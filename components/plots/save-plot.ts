import { download } from '../../src/app/files/download.ts';
import { plotToCsv } from '../../src/plots/render/csv.ts';
import { drawFigure, printColour } from '../../src/plots/render/figure.ts';
import type { Plot } from '../../src/plots/plot.ts';
import { plotToSvg } from '../../src/plots/render/svg.ts';
import { paint } from './paint.ts';

const PNG_SCALE = 2;

async function plotToPng(plot: Plot): Promise<Blob> {
  const { width, height, shapes } = drawFigure(plot);
  const canvas = document.createElement('canvas');
  canvas.width = PNG_SCALE * width;
  canvas.height = PNG_SCALE * height;
  paint(canvas, shapes, PNG_SCALE, printColour);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error('The browser could not make a PNG of this plot. Save it as SVG.');
  return png;
}

const WRITERS = {
  svg: (plot: Plot) => new Blob([plotToSvg(plot)], { type: 'image/svg+xml' }),
  png: plotToPng,
  // Without the byte order mark, Excel misreads ° and σ.
  csv: (plot: Plot) => new Blob(['\uFEFF', plotToCsv(plot)], { type: 'text/csv' }),
};

export type PlotFormat = keyof typeof WRITERS;

export async function savePlot(plot: Plot, format: PlotFormat): Promise<void> {
  const name =
    plot.title
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join('-') ?? 'plot';
  download(`${name}.${format}`, await WRITERS[format](plot));
}
