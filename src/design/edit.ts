// Changes that keep a design valid. Those that take a draft change it in place.
import { USABLE_NYQUIST } from '../dsp/synthesis.ts';
import { formatHz } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';
import { clamp, round, toDegrees } from '../numeric/scalar.ts';
import { positionAt, spacingOf, spanForSpacing, widestSpan } from './mount.ts';
import { MAX_WAYS, PARAMETERS } from './parameters.ts';
import type { Design } from './schema.ts';

const NARROWEST_SPAN = 0.5;
/** The least ratio between neighbouring crossovers. */
export const CROSSOVER_GAP = 1.05;

/** The band's low end, the crossovers, and the band's high end: way i serves from edge i to edge i + 1. */
export function wayEdges({ band, crossovers }: Design): number[] {
  return [band[0], ...crossovers.map(({ frequency }) => frequency), band[1]];
}

/** Where the in-phase bass or a subwoofer takes over, in Hz. */
export const bassFrequency = ({ bass, band }: Design): number =>
  (bass && 'frequency' in bass ? bass.frequency : undefined) ?? band[0];

export function setSpan(draft: Design, index: number, span: number): void {
  const way = draft.ways?.[index];
  if (way) way.span = clamp(span, NARROWEST_SPAN, widestSpan(draft.mount));
}

export function setCrossover({ crossovers }: Design, index: number, frequency: number): void {
  const lowest = (crossovers[index - 1]?.frequency ?? 10) * CROSSOVER_GAP;
  const highest = (crossovers[index + 1]?.frequency ?? PARAMETERS.crossover.max) / CROSSOVER_GAP;
  if (lowest <= highest) crossovers[index].frequency = clamp(frequency, round(lowest, 1), round(highest, 1));
}

/** Keeps each span, as far as the mount reaches. The highest way sets the bar's distance and height. */
export function setMount(draft: Design, type: 'arc' | 'bar'): void {
  const { ways, mount } = draft;
  if (!ways || type === (mount?.type ?? 'arc')) return;
  const [ahead, , up] = positionAt(mount, ways[ways.length - 1], 0);
  const within = (name: 'distance' | 'barDistance' | 'barHeight', metres: number): number =>
    round(clamp(metres, PARAMETERS[name].min, PARAMETERS[name].max), 3);
  if (type === 'bar')
    draft.mount = { type, distance: within('barDistance', ahead), height: within('barHeight', up) };
  else delete draft.mount;
  for (const way of ways) {
    if (type === 'bar') {
      delete way.distance;
      delete way.elevation;
      way.span = Math.min(way.span, widestSpan(draft.mount));
    } else {
      way.distance = within('distance', Math.hypot(ahead, up));
      way.elevation = round(toDegrees(Math.atan2(up, ahead)), 1);
    }
  }
}

/** The drivers stay where they are on the bar, so their spans change. */
export function setBarDistance(draft: Design, distance: number): void {
  const { mount, ways = [] } = draft;
  if (mount?.type !== 'bar') return;
  draft.mount = { ...mount, distance };
  for (const way of ways) way.span = spanForSpacing(draft.mount, way, spacingOf(mount, way, way.span));
}

/** The spans between which a way may be split: inside the limits and the bar, and halfway to its neighbours. */
function roomToSplit({ mount, ways = [], limits = {} }: Design, index: number): [number, number] {
  const way = ways[index];
  const { maxSpan = Infinity, maxWidth, minSpacing = 0 } = limits;
  const halfway = ways.map(({ span }) => Math.sqrt(span * way.span));
  const widest = Math.min(
    way.locked ? way.span : maxSpan,
    maxWidth === undefined ? Infinity : spanForSpacing(mount, way, maxWidth),
    mount?.type === 'bar' ? Math.max(...ways.map(({ span }) => span)) : Infinity,
    ...halfway.filter((span) => span > way.span),
  );
  const narrowest = Math.max(
    spanForSpacing(mount, way, minSpacing * (way.centre ? 2 : 1)),
    ...halfway.filter((span) => span < way.span),
  );
  return [Math.min(narrowest, way.span), Math.max(widest, way.span)];
}

/** Splits the way that serves the most octaves into a wider and a narrower one. */
export function addWay(draft: Design): void {
  const { ways } = draft;
  if (!ways || ways.length >= MAX_WAYS) return;
  const edges = wayEdges(draft);
  const ratios = ways.map((_, i) => edges[i + 1] / edges[i]);
  const index = ratios.indexOf(Math.max(...ratios));
  const { span, distance, elevation, centre } = ways[index];
  const room = roomToSplit(draft, index);
  // The new way gets no driver of its own: the old one's would be wrong for its band.
  ways.splice(index + 1, 0, { span, distance, elevation, centre, gainDb: 0, delayMs: 0, polarity: 'normal' });
  const frequency = round(Math.sqrt(edges[index] * edges[index + 1]), 1);
  draft.crossovers.splice(index, 0, { frequency, type: draft.crossovers[0]?.type ?? 'LR4' });
  // The best span goes as 1/f, and each half's centre lies a quarter of the octaves away.
  setSpan(draft, index, clamp(round(span * ratios[index] ** 0.25, 2), ...room));
  setSpan(draft, index + 1, clamp(round(span / ratios[index] ** 0.25, 2), ...room));
}

/** Its neighbours share the band that it served. */
export function removeWay({ ways, crossovers }: Design, index: number): void {
  if (!ways || ways.length < 2) return;
  const below = crossovers[index - 1];
  const above = crossovers[index];
  if (below && above) below.frequency = round(Math.sqrt(below.frequency * above.frequency), 1);
  ways.splice(index, 1);
  crossovers.splice(above ? index : index - 1, 1);
}

/** The design at another sample rate, with the same taps and its band cut to fit. */
export function atSampleRate(design: Design, sampleRate: number): Design {
  const { min, max } = PARAMETERS.sampleRate;
  if (!(sampleRate >= min && sampleRate <= max)) {
    throw new InputError(`the sample rate must be from ${min} to ${max} Hz, not ${sampleRate} Hz.`);
  }
  const top = Math.min(design.band[1], (USABLE_NYQUIST * sampleRate) / 2);
  if (top <= design.band[0]) {
    throw new InputError(
      `band: it starts at ${formatHz(design.band[0])}, above all that a sample rate of ${sampleRate} Hz can carry.`,
    );
  }
  return { ...design, band: [design.band[0], top], filter: { ...design.filter, sampleRate } };
}
