// Loss or condition number over span and frequency: Takeuchi and Nelson's Figs. 12 and 13.
import type { MapQuantity } from '../studies/way-map.ts';
import { wayEdges } from '../design/edit.ts';
import { spacingOf } from '../design/mount.ts';
import { wayName } from '../design/placement.ts';
import { makeDesign } from '../design/parse.ts';
import type { Design, Way } from '../design/schema.ts';
import { formatDegrees, formatHz, formatLength } from '../numeric/format.ts';
import { decibelAxis, frequencyAxis } from './render/axes.ts';
import type { Axis, Curve, Grid, MapPlot, Step } from './plot.ts';

/** What is worked out once for a head; the staircase is laid over it. */
export interface SpanMap {
  figure: MapQuantity;
  x: Axis;
  grid: Grid;
  curves: Curve[];
}

/** The square root gives a tweeter's 5° and a woofer's 150° both room to be read and dragged. */
export const SPAN_AXIS: Axis = { label: 'Span', unit: '°', scale: 'square-root', range: [0, 180] };

const FIGURES = {
  loss: { title: 'Loss by span', z: decibelAxis('Loss', [-5, 20]) },
  condition: { title: 'Condition by span', z: decibelAxis('Condition number', [0, 30]) },
};

/** The elevation and the centre driver that all the ways share, if they do. */
function commonStance({ ways = [] }: Design): { elevation?: number; centre: boolean } {
  const elevation = ways.at(0)?.elevation;
  return {
    elevation: ways.every((way) => way.elevation === elevation) ? elevation : undefined,
    centre: ways.length > 0 && ways.every(({ centre }) => centre),
  };
}

/** One way of ideal drivers on the design's mount, as far away as its highest way: all that the map depends on. */
export function spanMapDesign(design: Design): Design {
  const { head, speedOfSound, mount, band, ways, continuous, loudspeakers } = design;
  const bar = mount?.type === 'bar' ? mount : undefined;
  const distance = bar ? undefined : (ways?.at(-1) ?? continuous ?? loudspeakers?.[0])?.distance;
  const range = [Math.min(50, band[0]), Math.max(20000, band[1])];
  return makeDesign({
    head,
    speedOfSound,
    mount: bar,
    band: range,
    ways: [{ span: 60, distance, ...commonStance(design) }],
  });
}

/** For a design from `spanMapDesign`. */
export const spanMapFrequencies = ({ band }: Design): Axis => frequencyAxis(band[0], band[1]);

/** "26° · 62 cm" */
export const describeSpan = ({ mount }: Design, way: Way): string =>
  `${formatDegrees(way.span)} · ${formatLength(spacingOf(mount, way, way.span))}`;

export function staircaseOf(design: Design): Step[] {
  const edges = wayEdges(design);
  return (design.ways ?? []).map((way, i) => ({
    label: `${wayName(design, i)} ${describeSpan(design, way)}`,
    colour: i,
    from: edges[i],
    to: edges[i + 1],
    y: way.span,
  }));
}

function explain(design: Design): string {
  const { mount, ways, continuous } = design;
  const { elevation, centre } = commonStance(design);
  const onArc = elevation ? `at ${formatDegrees(elevation)} elevation` : 'at ear level';
  const what = `One pair${centre ? ' and a centre' : ''} ${mount?.type === 'bar' ? 'on the bar' : onArc}; dark is good.`;
  if (continuous) return `${what} The continuous pair follows n = ${continuous.n}.`;
  return ways ? `${what} Keep the steps in the valley${centre ? '' : ' along n = 1'}.` : what;
}

export function spanMapPlot(design: Design, { figure, x, grid, curves }: SpanMap): MapPlot {
  const steps = staircaseOf(design);
  const served = steps.map(
    ({ label, from, to }) => `${label} plays from ${formatHz(from)} to ${formatHz(to)}.`,
  );
  return {
    kind: 'map',
    ...FIGURES[figure],
    explanation: explain(design),
    summary: ['The best span narrows as frequency rises, along the curve n = 1.', ...served].join(' '),
    x,
    y: SPAN_AXIS,
    grid,
    curves,
    steps,
  };
}
