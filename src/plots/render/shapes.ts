// What a plot is drawn with, in pixels from the top left. SVG files and canvases both draw these.
import { clamp, round } from '../../numeric/scalar.ts';
import { fractionsOn } from './axes.ts';
import type { Axis, ColourRole, Curve, Grid, Series } from '../plot.ts';

/** `light` and `dark` are for marks on a map, whose colours do not follow the theme. */
export type Ink = ColourRole | 'grid' | 'paper' | 'light' | 'dark';

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export type Pixel = readonly [x: number, y: number];

export interface LineShape {
  kind: 'line';
  path: string;
  ink: Ink;
  /** In pixels. */
  width: number;
  dash?: Series['dash'];
  clip?: Box;
}

export interface TextShape {
  kind: 'text';
  text: string;
  at: Pixel;
  ink: Ink;
  anchor: 'start' | 'middle' | 'end';
  upright?: boolean;
  bold?: boolean;
  halo?: Ink;
}

export type Shape =
  | LineShape
  | TextShape
  | { kind: 'area'; path: string; ink: Ink; opacity: number; clip?: Box }
  | { kind: 'cells'; box: Box; grid: Grid; z: Axis };

export const FONT_SIZE = 11;
export const FONT_FAMILY = 'Inter, system-ui, sans-serif';
export const DASHES = { dashed: [6, 4], dotted: [2, 3] };
const THIN = 0.6;
export const SPREAD_OPACITY = 0.2;
export const OUT_OF_BAND_OPACITY = 0.12;
/** Pixels that one tick label needs along each axis. */
export const TICK_ROOM = { x: 38, y: 22 };

export const pathOf = (points: Pixel[]): string =>
  points.map(([x, y], i) => `${i ? 'L' : 'M'}${round(x, 1)} ${round(y, 1)}`).join('');

export const outlineOf = ({ left, top, width, height }: Box): string =>
  `M${round(left, 1)} ${round(top, 1)}h${round(width, 1)}v${round(height, 1)}h${round(-width, 1)}Z`;

export const line = (points: Pixel[], ink: Ink, width = 1): LineShape => ({
  kind: 'line',
  path: pathOf(points),
  ink,
  width,
});

export const segment = (from: Pixel, to: Pixel, ink: Ink, width = 1): LineShape =>
  line([from, to], ink, width);

export const label = (text: string, at: Pixel, anchor: TextShape['anchor']): TextShape => ({
  kind: 'text',
  text,
  at,
  anchor,
  ink: 'reference',
});

export const seriesLine = (path: string, { colour, dash, thin }: Series, width: number): LineShape => ({
  kind: 'line',
  path,
  ink: colour,
  width: thin ? THIN * width : width,
  dash,
});

/** A huge or infinite value still gets a place, far outside the box. */
const near = (fraction: number): number => clamp(fraction, -100, 100);

/** Turns values on two axes into pixels of a box. */
export class Frame {
  private readonly across: (x: number) => number;
  private readonly up: (y: number) => number;

  constructor(
    readonly axes: { x: Axis; y: Axis },
    readonly box: Box,
  ) {
    this.across = fractionsOn(axes.x);
    this.up = fractionsOn(axes.y);
  }

  pixel(x: number, y: number): Pixel {
    const { left, top, width, height } = this.box;
    return [left + near(this.across(x)) * width, top + (1 - near(this.up(y))) * height];
  }

  pixels({ x, y }: Omit<Curve, 'label'>): Pixel[] {
    return Array.from(x, (value, i) => this.pixel(value, y[i])).filter(([a, b]) => Number.isFinite(a + b));
  }
}
