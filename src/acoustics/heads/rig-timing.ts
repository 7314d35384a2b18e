// A measuring rig's loudspeakers never stand at quite one distance, and its microphones never quite match.
// Cancellation counts the first as crosstalk, although no listener would hear it.
import { energyOf } from '../../dsp/window.ts';
import { mean } from '../../numeric/axis.ts';
import { unit, type Vec3 } from '../geometry.ts';
import { arrivalOf } from './common-response.ts';
import type { HrirSet } from './hrir-set.ts';

/** Smooth functions of direction that are the same to the left and to the right. */
function smoothTerms(position: Vec3): number[] {
  const [x, y, z] = unit(position);
  return [1, x, z, y * y, x * z, z * z, y ** 4, x * y * y, z * y * y];
}

/** The least-squares fit of `values` by the columns (Gram-Schmidt). Columns that add nothing are passed over. */
function fitted(values: number[], columns: number[][]): number[] {
  const inner = (a: number[], b: number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);
  const axes: number[][] = [];
  const unexplained = (all: number[]): number[] =>
    axes.reduce((rest, axis) => {
      const along = inner(rest, axis);
      return rest.map((x, i) => x - along * axis[i]);
    }, all);
  for (const column of columns) {
    const rest = unexplained(column);
    const size = Math.sqrt(inner(rest, rest));
    if (size > 1e-3 * Math.sqrt(values.length)) axes.push(rest.map((x) => x / size));
  }
  const rest = unexplained(values);
  return values.map((value, i) => value - rest[i]);
}

/**
 * Replaces each direction's common arrival time with a smooth fit that is the same to the left and to the right,
 * and gives both ears the same energy over all directions. Interaural delays and spectra stay as measured.
 */
export function withEvenTiming(set: HrirSet): HrirSet {
  const { positions, responses } = set;
  const delays = set.delays ?? responses.map((): [number, number] => [0, 0]);
  const arrivals = responses.map((ears, m) =>
    mean(ears.map((response, ear) => arrivalOf(response) + delays[m][ear])),
  );
  const terms = positions.map(smoothTerms);
  const smooth = fitted(
    arrivals,
    terms[0].map((_, k) => terms.map((row) => row[k])),
  );
  const [left, right] = [0, 1].map((ear) => mean(responses.map((ears) => energyOf(ears[ear]))));
  const gain = Math.sqrt(left / right);
  return {
    ...set,
    responses: responses.map(([own, other]) => [own, other.map((sample) => gain * sample)]),
    delays: delays.map(([own, other], m) => [own + smooth[m] - arrivals[m], other + smooth[m] - arrivals[m]]),
  };
}
