import { memoise } from '../../numeric/memo.ts';
import { smoothStep } from '../../numeric/scalar.ts';
import { applyDelay, blendAt, emptySpectrum } from '../../numeric/spectrum.ts';
import { length, unit, type Vec3 } from '../geometry.ts';
import type { Arrival, Ears, Head } from './head.ts';
import type { HrirSet, HrirTreatment } from './hrir-set.ts';
import { HrtfTable } from './hrtf-table.ts';
import { SphereHead } from './sphere.ts';

const SPHERE_BELOW = 150;
const DATA_FROM = 300;

interface Shell {
  distance: number;
  table: HrtfTable;
  /** ±1: a set measured with its wires crossed would cancel the sphere where the two blend. */
  polarity: number;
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

function makeShell(set: HrirSet, indices: number[], equalise: boolean): Shell {
  const pick = <T>(all: T[]): T[] => indices.map((index) => all[index]);
  const { sampleRate, positions, responses, delays } = set;
  const own = {
    sampleRate,
    positions: pick(positions),
    responses: pick(responses),
    delays: delays && pick(delays),
    alignedByOnsets: set.alignedByOnsets,
    diffuseField: indices.length === positions.length ? set.diffuseField : undefined,
  };
  const table = new HrtfTable(own, equalise);
  const ahead: Ears = [emptySpectrum(1), emptySpectrum(1)];
  table.read([1, 0, 0], Float64Array.of(DATA_FROM), 0, 1, ahead);
  return {
    distance: length(own.positions[0]),
    table,
    polarity: ahead[0].re[0] + ahead[1].re[0] < 0 ? -1 : 1,
  };
}

function nearestShell(shells: Shell[], distance: number): Shell {
  const away = (shell: Shell): number => Math.abs(Math.log(shell.distance / distance));
  return shells.reduce((best, next) => (away(next) < away(best) ? next : best));
}

/** KEMAR, or a user's own head. At another distance it applies e^{−jkr}/r to the nearest measured one. */
export class HrirHead implements Head {
  readonly radius = 0.0875;
  readonly duration: number;
  readonly symmetric: boolean;
  readonly findings: HrirSet['findings'];
  private readonly shells: Shell[];
  private readonly sphere: SphereHead | undefined;

  constructor(set: HrirSet, { equalise, blendLows }: HrirTreatment) {
    this.shells = shellsOf(set).map((indices) => makeShell(set, indices, equalise));
    this.sphere = blendLows ? new SphereHead(this.radius) : undefined;
    this.symmetric = set.symmetric ?? false;
    this.findings = set.findings;
    this.duration = set.responses[0][0].length / set.sampleRate;
  }

  private shellAt(distance: number): Shell {
    return this.shells.length === 1 ? this.shells[0] : nearestShell(this.shells, distance);
  }

  gapAt(source: Vec3): number {
    return this.shellAt(length(source)).table.grid.gapAt(source);
  }

  respond({ source, frequencies, speedOfSound, advance }: Arrival, ears: Ears): void {
    const distance = length(source);
    const { table, polarity } = this.shellAt(distance);
    table.read(source, frequencies, (distance - advance) / speedOfSound, polarity / distance, ears);
    const low = lowPartOf(frequencies);
    if (!this.sphere || low.indices.length === 0) return;
    this.sphere.respond({ source, frequencies: low.frequencies, speedOfSound, advance }, low.ears);
    ears.forEach((target, ear) => {
      applyDelay(low.ears[ear], low.frequencies, 0, table.bassLevel);
      for (let j = 0; j < low.indices.length; j++)
        blendAt(target, low.indices[j], low.ears[ear], j, low.shares[j]);
    });
  }
}
