// The one check of written filters against what their drivers can bear. docs/drivers.md#protection states the rules.
import { tapsOf, type FilterMatrix } from '../dsp/filter-matrix.ts';
import { worstGains } from '../dsp/levels.ts';
import { fftAxis, type Band } from '../numeric/axis.ts';
import { formatAgainst, formatDb, formatFew, formatHz } from '../numeric/format.ts';
import { nextPowerOfTwo, toDb } from '../numeric/scalar.ts';
import { magnitudeAt } from '../numeric/spectrum.ts';
import { crossoverResponse, type CrossoverHalf } from '../rig/crossover.ts';
import type { Loudspeaker, Rig } from '../rig/rig.ts';
import { PROTECTED_SHARE, ultrasoundFrom } from '../rig/roll-off.ts';
import { feedResponse } from '../rig/routing.ts';
import type { Solution } from '../solve/solution.ts';
import { subwooferWarnings } from './filter-cut.ts';

export const LIMITS_DB = { bass: -30, direct: -40, ultrasound: 0 };
/** In Hz: a driver of which nothing is known is taken to play from here up. */
const USUAL_LOWEST = 40;
const TREBLE: Band = [8000, 16000];
const OVERSAMPLING = 8;
/** The most that a gain can rise between two bins. */
const BETWEEN_BINS_DB = -toDb(Math.cos(Math.PI / (2 * OVERSAMPLING)));

/** What one output gets where it should get little. */
export interface Leak {
  kind: keyof typeof LIMITS_DB;
  output: number;
  /** In Hz: bass counts from here down, and ultrasound from here up. Direct current is at 0 Hz. */
  frequency: number;
  /** The most gain there. It is relative to the output's pass band, or for ultrasound to the top way's treble. */
  leakDb: number;
}

/** An output's gain for the worst input, Σₙ|F[m,n]|, at the bins of an FFT. */
class OutputGain {
  constructor(
    private readonly gains: Float64Array,
    private readonly sampleRate: number,
  ) {}

  private binOf(hz: number): number {
    return Math.min(1, (2 * hz) / this.sampleRate) * (this.gains.length - 1);
  }

  private at(hz: number): number {
    const bin = this.binOf(hz);
    const [below, above] = [this.gains[Math.floor(bin)], this.gains[Math.ceil(bin)]];
    return below + (above - below) * (bin % 1);
  }

  private within([from, to]: Band): Float64Array {
    return this.gains.subarray(Math.ceil(this.binOf(from)), Math.floor(this.binOf(to)) + 1);
  }

  largest(band: Band): number {
    let most = Math.max(this.at(band[0]), this.at(band[1]));
    const gains = this.within(band);
    for (let k = 0; k < gains.length; k++) if (gains[k] > most) most = gains[k];
    return most;
  }

  median(band: Band): number {
    const sorted = this.within(band).toSorted();
    return sorted[sorted.length >> 1];
  }

  /** Over log frequency. */
  rms([from, to]: Band): number {
    let power = 0;
    let weight = 0;
    const last = Math.ceil(this.binOf(to));
    for (let k = Math.ceil(this.binOf(from)); k <= last; k++) {
      power += (this.gains[k] * this.gains[k]) / k;
      weight += 1 / k;
    }
    return Math.sqrt(power / weight);
  }
}

/** Fourth order or steeper: far below its corner, it falls by 24 dB an octave. A gentler one is a choice to let bass through. */
function isSteep(half: CrossoverHalf): boolean {
  const response = crossoverResponse([half], Float64Array.of(half.frequency / 100, half.frequency / 50));
  return magnitudeAt(response, 0) <= magnitudeAt(response, 1) / 12;
}

/** In Hz: the highest of where an output's range starts, its steep crossovers and the bass split. With none, 0. */
export function lowerEdge({ bassSplit }: Rig, { feed, lowest }: Loudspeaker): number {
  const steep = feed.crossover.filter((half) => half.pass === 'high' && isSteep(half));
  const split = bassSplit && !bassSplit.keepsMean && feed.channel !== undefined ? bassSplit.frequency : 0;
  return Math.max(split, lowest, ...steep.map(({ frequency }) => frequency));
}

/** In Hz: loudspeaker m must get next to nothing from here down. It is 0 if nothing is known of it. */
export const protectedBelow = (rig: Rig, m: number): number =>
  PROTECTED_SHARE * lowerEdge(rig, rig.loudspeakers[m]);

/** The frequencies below the band that must keep their level: from a third of an octave above where any driver starts. */
export function bassBand({ rig, band }: Solution): Band {
  const lowest = Math.min(...rig.loudspeakers.map((unit) => lowerEdge(rig, unit)));
  return [Math.min(band[0], 2 ** (1 / 3) * (lowest || USUAL_LOWEST)), band[0]];
}

function bassLeak({ rig, band }: Solution, output: number, gain: OutputGain): Leak[] {
  const { feed, range } = rig.loudspeakers[output];
  const edge = lowerEdge(rig, rig.loudspeakers[output]);
  if (edge === 0) return [];
  const frequency = PROTECTED_SHARE * edge;
  const top = feed.crossover.find(({ pass }) => pass === 'low')?.frequency ?? Math.max(band[1], 2 * edge);
  const levels = [gain.largest(range ?? [Math.min(edge, top), top])];
  // Above a crossover, a boost far up the band must not excuse a leak.
  const from = feed.crossover.findLast(({ pass }) => pass === 'high')?.frequency;
  if (from) levels.push(gain.rms([from, top]), gain.rms([from, Math.min(top, 2 * from)]));
  const leak = gain.largest([0, frequency]);
  return leak > 0
    ? [{ kind: 'bass', output, frequency, leakDb: toDb(leak) - toDb(Math.min(...levels)) }]
    : [];
}

function lowLeaks(solution: Solution, output: number, gain: OutputGain): Leak[] {
  const leakDb = toDb(gain.largest([0, 0]) / (gain.largest([0, Infinity]) || 1));
  return [...bassLeak(solution, output, gain), { kind: 'direct', output, frequency: 0, leakDb }];
}

/** Every output's leaks, small or large. `gainsOf` is asked for one output at a time, to spare memory. */
function leaksFrom(
  solution: Solution,
  sampleRate: number,
  gainsOf: (output: number) => Float64Array,
): Leak[] {
  const frequency = ultrasoundFrom(solution.band);
  const bass: Leak[] = [];
  const ultrasound: number[] = [];
  let treble = 0;
  solution.rig.loudspeakers.forEach(({ feed }, output) => {
    const gain = new OutputGain(gainsOf(output), sampleRate);
    bass.push(...lowLeaks(solution, output, gain));
    if (frequency > sampleRate / 2) return;
    ultrasound.push(gain.largest([frequency, Infinity]));
    if (feed.crossover.every(({ pass }) => pass === 'high')) treble = Math.max(treble, gain.median(TREBLE));
  });
  const above = ultrasound.flatMap((leak, output): Leak[] =>
    leak > 0 ? [{ kind: 'ultrasound', output, frequency, leakDb: toDb(leak) - toDb(treble) }] : [],
  );
  return [...bass, ...above];
}

const sizeFor = (filters: FilterMatrix): number =>
  nextPowerOfTwo(Math.max(4096, OVERSAMPLING * tapsOf(filters)));

/** Of filters from any number of inputs, [M][N][taps]. */
export const leaksOf = (solution: Solution, filters: FilterMatrix): Leak[] =>
  leaksFrom(solution, filters.sampleRate, (output) =>
    worstGains(filters.responses[output], sizeFor(filters)),
  );

export const breaksRule = ({ kind, leakDb }: Leak): boolean => leakDb + BETWEEN_BINS_DB > LIMITS_DB[kind];

/** The rules for bass and for 0 Hz, on one output alone. */
export function getsBass(solution: Solution, filters: FilterMatrix, output: number): boolean {
  const gain = new OutputGain(worstGains(filters.responses[output], sizeFor(filters)), filters.sampleRate);
  return lowLeaks(solution, output, gain).some(breaksRule);
}

/** Such as "below 500 Hz its filters reach −12.0 dB, and the limit is −30.0 dB". */
function describe({ kind, frequency, leakDb }: Leak): string {
  const where = {
    bass: `below ${formatHz(frequency)}`,
    direct: 'at 0 Hz',
    ultrasound: `above ${formatHz(frequency)}`,
  };
  const level = formatAgainst(formatDb, leakDb + BETWEEN_BINS_DB, LIMITS_DB[kind]);
  return `${where[kind]} its filters reach ${level} relative to ${kind === 'ultrasound' ? 'the treble' : 'its pass band'}, and the limit is ${formatDb(LIMITS_DB[kind])}`;
}

const NAMES = { bass: 'bass', direct: 'direct current', ultrasound: 'ultrasound' };
const CURES = {
  bass: 'Use more taps, a longer latency, more regularisation or a steeper crossover.',
  direct: 'Use more taps.',
  ultrasound: 'Use more taps, a longer latency or a lower sample rate.',
};

/** One for each rule that is broken. It gives the worst output's figures, and names the others. */
function risksFrom({ loudspeakers }: Rig, leaks: Leak[], cures = CURES): string[] {
  const broken = leaks.filter(breaksRule).sort((a, b) => b.leakDb - a.leakDb);
  return [...new Set(broken.map(({ kind }) => kind))].map((rule) => {
    const own = broken.filter(({ kind }) => kind === rule);
    const [worst, ...others] = own.map(({ output }) => loudspeakers[output].name);
    const alike = others.length > 0 ? `So would ${formatFew(others)}. ` : '';
    return `${worst} would get ${NAMES[rule]}: ${describe(own[0])}. ${alike}${cures[rule]}`;
  });
}

/** The hybrid pans the whole band to any loudspeaker, past the fixed filters and their roll-offs. */
function steeringRisks({ rig, problem, band }: Solution): string[] {
  if (!problem.steering || rig.channels <= 2) return [];
  const edges = rig.loudspeakers.map((loudspeaker) => lowerEdge(rig, loudspeaker));
  const exposed = rig.loudspeakers.filter((_, m) => PROTECTED_SHARE * edges[m] >= 0.9 * band[0]);
  if (exposed.length === 0) return [];
  return [
    `${formatFew(exposed.map(({ name }) => name))} would get bass: the hybrid pans sound from ${formatHz(band[0])} up to any loudspeaker. Start the band at ${formatHz(Math.max(...edges))}, or choose another emphasis.`,
  ];
}

/** In words: each names the driver, the cause and the cure. */
export function risksOfLeaks(solution: Solution, leaks: Leak[]): string[] {
  const broken = risksFrom(solution.rig, leaks);
  // Taps that cannot hold a distant subwoofer cut into the other filters, so that is the cause to name first.
  return [...(broken.length > 0 ? subwooferWarnings(solution) : []), ...broken, ...steeringRisks(solution)];
}

/** Empty if filters from any number of inputs, [M][N][taps], are safe to play. It costs one FFT for two filters. */
export const risksOf = (solution: Solution, filters: FilterMatrix): string[] =>
  risksOfLeaks(solution, leaksOf(solution, filters));

/** Filters, and the solution that they were cut from. */
export type Written = [Solution, FilterMatrix];

/** A change smaller than this does not make a broken rule worse. */
const NOTICEABLE_DB = 3;

/**
 * Measures `before` once. The check gives what `after` fails to do, and `before` did or did clearly better: words to
 * follow "too few to".
 */
export function breachCheck(before: Written): (after: Written) => string | undefined {
  const known = leaksOf(...before).filter(breaksRule);
  const isKnown = ({ kind, output, leakDb }: Leak): boolean =>
    known.some((old) => old.kind === kind && old.output === output && leakDb <= old.leakDb + NOTICEABLE_DB);
  return ([solution, filters]) => {
    const leak = leaksOf(solution, filters).find((found) => breaksRule(found) && !isKnown(found));
    if (!leak) return undefined;
    return `keep ${NAMES[leak.kind]} out of ${solution.rig.loudspeakers[leak.output].name}: ${describe(leak)}`;
  };
}

/** `risksOf` for filters that end at the control channels, [K][N][taps], and are followed by the crossovers of `built`. */
export function splitRisksOf(solution: Solution, control: FilterMatrix, built: Rig): string[] {
  // The crossovers are not cut to the taps, so they need finer bins.
  const size = Math.max(sizeFor(control), nextPowerOfTwo(control.sampleRate / 2));
  const axis = fftAxis(size, control.sampleRate);
  const channels = control.responses.map((row) => worstGains(row, size));
  const leaks = leaksFrom(solution, control.sampleRate, (output) => {
    const { feed } = built.loudspeakers[output];
    const response = feedResponse(built, feed, axis);
    return channels[feed.channel ?? 0].map((gain, k) => gain * magnitudeAt(response, k));
  });
  return risksFrom(built, leaks, {
    ...CURES,
    bass: 'Use a steeper or higher crossover, more taps, or a target that takes whole filters, such as camilladsp.',
  });
}
