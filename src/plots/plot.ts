// A plot as plain data, so that the page, a file and a printed report all show the same thing.

/** A number is a way, or a loudspeaker of an array: a Placement's `group`. */
export type ColourRole = number | 'accent' | 'reference' | 'text' | 'warning';

export interface Axis {
  label: string;
  /** An x axis in "Hz" follows the page's frequency cursor. */
  unit: string;
  scale: 'linear' | 'log' | 'square-root';
  range: readonly [low: number, high: number];
  /** A count, read and ticked in whole numbers. */
  whole?: boolean;
}

export interface Curve {
  label: string;
  /** Rising. */
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

export interface Series extends Curve {
  colour: ColourRole;
  dash?: 'dashed' | 'dotted';
  thin?: boolean;
}

/** The area between two curves, such as two percentiles. */
export interface Spread {
  label: string;
  colour: ColourRole;
  x: ArrayLike<number>;
  low: ArrayLike<number>;
  high: ArrayLike<number>;
}

/** An upright line, such as a crossover. */
export interface Marker {
  x: number;
  label: string;
}

/** One tread of a staircase. A riser joins it to the next. */
export interface Step {
  label: string;
  colour: ColourRole;
  from: number;
  to: number;
  y: number;
}

export interface Fact {
  label: string;
  value: string;
  explanation: string;
}

interface Described {
  title: string;
  /** One line on how to read it. */
  explanation: string;
  /** What it shows, in words, for those who cannot see it. */
  summary: string;
  /** What goes beside it. */
  facts?: Fact[];
  warnings?: string[];
}

export interface LinePlot extends Described {
  kind: 'line';
  x: Axis;
  y: Axis;
  /** The first is drawn on top. */
  series: Series[];
  spreads?: Spread[];
  markers?: Marker[];
  /** The part of the x axis that counts; the rest is shaded. */
  band?: readonly [low: number, high: number];
}

/** x is the azimuth in degrees, with 0° at the top and positive to the left; y is the radius. */
export interface PolarPlot extends Described {
  kind: 'polar';
  x: Axis;
  y: Axis;
  series: Series[];
}

/** Cells of equal size on the scales of the axes: `cellCentres` gives their places. */
export interface Grid {
  columns: number;
  rows: number;
  /** Index = row × columns + column, from the low end of both axes. */
  values: Float32Array;
}

export interface MapPlot extends Described {
  kind: 'map';
  x: Axis;
  y: Axis;
  /** The colour bar. */
  z: Axis;
  grid: Grid;
  /** Thin lines, each named where it runs. */
  curves?: Curve[];
  steps?: Step[];
}

export type Plot = LinePlot | PolarPlot | MapPlot;
