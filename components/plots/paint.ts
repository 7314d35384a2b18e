import { fractionsOn } from '../../src/plots/render/axes.ts';
import { cividis } from '../../src/plots/render/colour-maps.ts';
import { printColour } from '../../src/plots/render/figure.ts';
import type { Axis, Grid } from '../../src/plots/plot.ts';
import { DASHES, FONT_FAMILY, FONT_SIZE, outlineOf } from '../../src/plots/render/shapes.ts';
import type { Ink, Shape, TextShape } from '../../src/plots/render/shapes.ts';
import { cssColour, groupColour } from '../theme.ts';

export type Palette = (ink: Ink) => string;

/** How the page wants its plots drawn just now. */
export interface Look {
  colour: Palette;
  lineWidth: number;
  /** The root font's size over 16 px: words and margins grow with it. */
  zoom: number;
}

const PROPERTIES = {
  accent: '--accent',
  reference: '--muted',
  text: '--text',
  warning: '--warning',
  grid: '--line',
  paper: '--surface',
};

/** A curve's width over --line-width. */
const CURVE_WEIGHT = 1.8;

/** The element must set `column-gap: var(--line-width)`, which has the browser work it out in pixels. */
export function lookOf(element: Element): Look {
  const zoom = parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
  const colour: Palette = (ink) => {
    if (typeof ink === 'number') return groupColour(ink);
    return ink === 'light' || ink === 'dark' ? printColour(ink) : cssColour(PROPERTIES[ink]);
  };
  return {
    colour,
    lineWidth: (CURVE_WEIGHT * (parseFloat(getComputedStyle(element).columnGap) || 1)) / zoom,
    zoom,
  };
}

/** A map is coloured once, however often what lies on it moves. */
const images = new WeakMap<Grid, { range: string; canvas: HTMLCanvasElement }>();

function imageOf(grid: Grid, z: Axis): HTMLCanvasElement {
  const range = z.range.join();
  const known = images.get(grid);
  if (known?.range === range) return known.canvas;
  const { columns, rows, values } = grid;
  const image = new ImageData(columns, rows);
  image.data.fill(255);
  const shadeOf = fractionsOn(z);
  values.forEach((value, i) => {
    const row = rows - 1 - Math.floor(i / columns);
    image.data.set(cividis(shadeOf(value)), 4 * (row * columns + (i % columns)));
  });
  const canvas = Object.assign(document.createElement('canvas'), { width: columns, height: rows });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  images.set(grid, { range, canvas });
  return canvas;
}

function paintText(context: CanvasRenderingContext2D, shape: TextShape, colour: Palette): void {
  context.translate(...shape.at);
  if (shape.upright) context.rotate(-Math.PI / 2);
  context.font = `${shape.bold ? 'bold ' : ''}${FONT_SIZE}px ${FONT_FAMILY}`;
  context.textAlign = shape.anchor === 'middle' ? 'center' : shape.anchor;
  context.textBaseline = 'middle';
  if (shape.halo !== undefined) {
    context.strokeStyle = colour(shape.halo);
    context.lineWidth = 3;
    context.strokeText(shape.text, 0, 0);
  }
  context.fillStyle = colour(shape.ink);
  context.fillText(shape.text, 0, 0);
}

function paintShape(context: CanvasRenderingContext2D, shape: Shape, colour: Palette): void {
  if (shape.kind === 'text') return paintText(context, shape, colour);
  if (shape.kind === 'cells') {
    const { left, top, width, height } = shape.box;
    return context.drawImage(imageOf(shape.grid, shape.z), left, top, width, height);
  }
  if (shape.clip) context.clip(new Path2D(outlineOf(shape.clip)));
  if (shape.kind === 'area') {
    context.globalAlpha = shape.opacity;
    context.fillStyle = colour(shape.ink);
    return context.fill(new Path2D(shape.path));
  }
  context.strokeStyle = colour(shape.ink);
  context.lineWidth = shape.width;
  context.setLineDash(shape.dash ? DASHES[shape.dash] : []);
  context.stroke(new Path2D(shape.path));
}

/** `scale` is canvas pixels for each pixel of the shapes. */
export function paint(canvas: HTMLCanvasElement, shapes: Shape[], scale: number, colour: Palette): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  for (const shape of shapes) {
    context.save();
    context.scale(scale, scale);
    context.lineJoin = 'round';
    paintShape(context, shape, colour);
    context.restore();
  }
}
