import { indexOfLargest } from '../../numeric/axis.ts';
import { memoise, once } from '../../numeric/memo.ts';
import { nextPowerOfTwo, smoothStep } from '../../numeric/scalar.ts';
import { applyDelay, blendAt, emptySpectrum, flatSpectrum } from '../../numeric/spectrum.ts';
import { length, unit, type Vec3 } from '../geometry.ts';
import { arrivalOf, commonResponse } from './common-response.ts';
import { gridOf, type DirectionGrid } from './direction-grid.ts';
import type { Arrival, Ears, Head } from './head.ts';
import type { HrirSet, HrirTreatment } from './hrir-set.ts';
import { HrtfTable } from './hrtf-table.ts';
import type { ResponseStore } from './measured-responses.ts';
import { SphereHead } from './sphere.ts';

const RADIUS = 0.0875;
/** One for all heads, so that a panel works out its series once. */
const sphere = once(() => new SphereHead(RADIUS));
const SPHERE_BELOW = 150;
const DATA_FROM = 300;

/** In Hz. Equalisation has finer detail than the responses have, so the bins lie at most this far apart where it is applied. */
const EQUALISED_RESOLUTION = 6;

/** What was measured at one distance. */
export interface Shell {
  distance: number;
  grid: DirectionGrid;
  store: ResponseStore;
  /** The diffuse-field magnitude that is left at 300 Hz. */
  bassLevel: number;
  /** ±1: a set measured with its wires crossed would cancel the sphere where the two blend. */
  polarity: number;
  /** The diffuse-field magnitude that was taken out, if it is known. */
  removedAt?(frequency: number): number;
}

/** The part of an axis in which the sphere has a say, with room for its answer. */
const lowPartOf = memoise((axis: Float64Array) => {
  const indices: number[] = [];
  for (let i = 0; i < axis.length; i++) if (axis[i] < DATA_FROM) indices.push(i);
  const frequencies = new Float64Array(indices.map((i) => axis[i]));
  const shares = frequencies.map((f) => smoothStep((DATA_FROM - f) / (DATA_FROM - SPHERE_BELOW)));
  const ears: Ears = [emptySpectrum(indices.length), emptySpectrum(indices.length)];
  return { indices, frequencies, shares, ears };
});

/** The indices measured at each distance. Distances count as several only where directions repeat. */
function shellsOf({ positions }: HrirSet): number[][] {
  const all = positions.map((_, index) => index);
  const distances = positions.map(length);
  const byDistance = [...all].sort((a, b) => distances[a] - distances[b]);
  const shells: number[][] = [];
  byDistance.forEach((index, i) => {
    if (i === 0 || distances[index] > 1.03 * distances[byDistance[i - 1]]) shells.push([]);
    shells[shells.length - 1].push(index);
  });
  if (shells.length === 1) return [all];
  const distinct = new Set(
    positions.map((position) =>
      unit(position)
        .map((v) => Math.round(v * 300))
        .join(),
    ),
  );
  if (distinct.size === positions.length) return [all];
  const fullest = Math.max(...shells.map((shell) => shell.length));
  return shells.filter((shell) => shell.length >= fullest / 2);
}

const coarseTable = ({ store, grid }: Pick<Shell, 'store' | 'grid'>): HrtfTable =>
  new HrtfTable(store, grid, nextPowerOfTwo(Math.max(2 * store.taps, store.sampleRate / 100)));

function fineTable({ store, grid }: Shell): HrtfTable {
  const leastSize = store.correctionOn ? store.sampleRate / EQUALISED_RESOLUTION : 0;
  return new HrtfTable(store, grid, nextPowerOfTwo(Math.max(4 * store.taps, leastSize)));
}

function makeShell(set: HrirSet, indices: number[], equalise: boolean): Shell {
  const { sampleRate, alignedByOnsets } = set;
  const positions = indices.map((index) => set.positions[index]);
  const responses = indices.map((index) => set.responses[index]);
  const delays = indices.map((index): [number, number] => set.delays?.[index] ?? [0, 0]);
  const diffuseField = indices.length === set.positions.length ? set.diffuseField : undefined;
  const grid = gridOf(positions);
  const common = commonResponse({ sampleRate, positions, responses, delays, diffuseField }, grid);
  // Even without equalisation the level is set at 1 kHz, so that it does not depend on the sample rate.
  const level = common.magnitudeAt(1000);
  const store: ResponseStore = {
    sampleRate,
    taps: responses[0][0].length,
    alignedByOnsets,
    at: (index) =>
      responses[index].map((samples, ear) => ({
        samples,
        arrival: arrivalOf(samples),
        delay: delays[index][ear] - common.arrival,
      })),
    correctionOn: memoise((bins) => (equalise ? common.inverse(bins) : flatSpectrum(bins.length, 1 / level))),
  };
  const ahead: Ears = [emptySpectrum(1), emptySpectrum(1)];
  coarseTable({ store, grid }).read([1, 0, 0], Float64Array.of(DATA_FROM), 0, 1, ahead);
  return {
    distance: length(positions[0]),
    grid,
    store,
    bassLevel: equalise ? 1 : common.magnitudeAt(DATA_FROM) / level,
    removedAt: equalise ? common.magnitudeAt : undefined,
    polarity: ahead[0].re[0] + ahead[1].re[0] < 0 ? -1 : 1,
  };
}

/** A measured head. At another distance it applies e^{−jkr}/r to the nearest measured one. */
export class ShellHead implements Head {
  readonly radius = RADIUS;
  readonly duration: number;
  private readonly tables: HrtfTable[];

  constructor(
    private readonly shells: Shell[],
    private readonly blendLows: boolean,
    tableOf = fineTable,
  ) {
    this.tables = shells.map(tableOf);
    this.duration = shells[0].store.taps / shells[0].store.sampleRate;
  }

  private nearestShell(distance: number): number {
    if (this.shells.length === 1) return 0;
    return indexOfLargest(this.shells.map((shell) => -Math.abs(Math.log(shell.distance / distance))));
  }

  gapAt(source: Vec3): number {
    return this.shells[this.nearestShell(length(source))].grid.gapAt(source);
  }

  commonMagnitudeAt(frequency: number): number {
    return this.shells[0].removedAt?.(frequency) ?? 1;
  }

  coarse(): Head {
    return new ShellHead(this.shells, this.blendLows, coarseTable);
  }

  respond({ source, frequencies, speedOfSound, advance }: Arrival, ears: Ears): void {
    const distance = length(source);
    const nearest = this.nearestShell(distance);
    const { polarity, bassLevel } = this.shells[nearest];
    const delay = (distance - advance) / speedOfSound;
    this.tables[nearest].read(source, frequencies, delay, polarity / distance, ears);
    const low = lowPartOf(frequencies);
    if (!this.blendLows || low.indices.length === 0) return;
    sphere().respond({ source, frequencies: low.frequencies, speedOfSound, advance }, low.ears);
    ears.forEach((target, ear) => {
      applyDelay(low.ears[ear], low.frequencies, 0, bassLevel);
      for (let j = 0; j < low.indices.length; j++)
        blendAt(target, low.indices[j], low.ears[ear], j, low.shares[j]);
    });
  }
}

/** KEMAR, or a user's own head. */
export class HrirHead extends ShellHead {
  readonly symmetric: boolean;
  readonly findings: HrirSet['findings'];

  constructor(set: HrirSet, { equalise, blendLows }: HrirTreatment) {
    super(
      shellsOf(set).map((indices) => makeShell(set, indices, equalise)),
      blendLows,
    );
    this.symmetric = set.symmetric ?? false;
    this.findings = set.findings;
  }
}
