// Reads a head from a SOFA file (AES69), which is an HDF5 container.
import type { File as Hdf5File } from 'h5wasm';
import { checkedHead } from '../acoustics/checks/head-checks.ts';
import { cross, dot, fromSpherical, length, subtract, unit, type Vec3 } from '../acoustics/geometry.ts';
import type { HrirSet } from '../acoustics/heads/hrir-set.ts';
import { peakSize } from '../dsp/window.ts';
import { InputError } from '../numeric/input-error.ts';
import { Hdf5Contents, withHdf5, type Variable } from './hdf5.ts';

const CONVENTIONS = ['SimpleFreeFieldHRIR', 'GeneralFIR'];
const MAX_DIRECTIONS = 100_000;
const MAX_TAPS = 65_536;
const MAX_SAMPLES = 100_000_000;
const METRES: Record<string, number> = { cm: 0.01, centimet: 0.01, mm: 0.001, millimet: 0.001 };

/** A variable with one row for all measurements, or one for each. */
function rowsOf(variable: Variable, width: number, count: number): (index: number) => number[] {
  const total = variable.shape.reduce((product, size) => product * size, 1);
  if ((total !== width && total !== width * count) || (width > 1 && variable.shape.at(-1) !== width)) {
    throw new InputError(
      `${variable.name} is ${variable.shape.join(' × ')}, and should be 1 × ${width} or ${count} × ${width}.`,
    );
  }
  const values = variable.numbers();
  return (index) => {
    const start = total === width ? 0 : index * width;
    return Array.from(values.subarray(start, start + width));
  };
}

function pointsOf(variable: Variable, count: number, described = variable): (index: number) => Vec3 {
  const rows = rowsOf(variable, 3, count);
  const units = described.text('Units').toLowerCase();
  const type = described.text('Type').toLowerCase() || (/deg|rad/.test(units) ? 'spherical' : 'cartesian');
  if (type !== 'spherical' && type !== 'cartesian') {
    throw new InputError(
      `${variable.name} is in "${type}" coordinates; spherical and cartesian can be read.`,
    );
  }
  const metres = METRES[/\b(cm\b|mm\b|centimet|millimet)/.exec(units)?.[1] ?? ''] ?? 1;
  const degrees = /\brad/.test(units) ? 180 / Math.PI : 1;
  return (index) => {
    const [a, b, c] = rows(index);
    // Files keep the default [0 0 1] for up beside a spherical view. As angles it would lie level.
    const plainUp = described !== variable && a === 0 && b === 0;
    if (type === 'cartesian' || plainUp) return [a * metres, b * metres, c * metres];
    if (variable.name === 'SourcePosition' && !(c > 0))
      throw new InputError(
        `SourcePosition ${index} has a radius of ${c}: the distance to the source is missing. Give it in metres, as the third value.`,
      );
    return fromSpherical(a * degrees, b * degrees, c * metres);
  };
}

/** Each source as the listener saw it: some sets move the source, and others turn the head. */
function readPositions(file: Hdf5Contents, count: number): Vec3[] {
  const sources = pointsOf(file.require('SourcePosition'), count);
  const view = file.find('ListenerView');
  const optional = (name: string, fallback: Vec3): ((index: number) => Vec3) => {
    const variable = file.find(name);
    if (!variable) return () => fallback;
    // ListenerUp is in the coordinates of ListenerView unless it names its own.
    return pointsOf(variable, count, name === 'ListenerUp' && !variable.text('Type') ? view : undefined);
  };
  const listeners = optional('ListenerPosition', [0, 0, 0]);
  const views = optional('ListenerView', [1, 0, 0]);
  const ups = optional('ListenerUp', [0, 0, 1]);
  return Array.from({ length: count }, (_, index) => {
    const relative = subtract(sources(index), listeners(index));
    if (!(length(relative) > 0))
      throw new InputError(`SourcePosition ${index} is at the listener, so it has no direction.`);
    const front = unit(views(index));
    const left = unit(cross(ups(index), front));
    if (!Number.isFinite(length(left)))
      throw new InputError('ListenerView and ListenerUp do not say which way the head faces.');
    return [dot(relative, front), dot(relative, left), dot(relative, cross(front, left))];
  });
}

function checkConvention(file: Hdf5Contents): void {
  const convention = file.text('SOFAConventions');
  if (CONVENTIONS.includes(convention)) return;
  if (!convention) throw new InputError('it is an HDF5 file, but not SOFA: it names no SOFAConventions.');
  const why = /headphone/i.test(convention) ? ', which holds headphone responses and no directions' : '';
  throw new InputError(
    `its SOFA convention is ${convention.slice(0, 80)}${why}. A head needs ${CONVENTIONS.join(' or ')}.`,
  );
}

function readResponses(data: Variable): HrirSet['responses'] {
  const [count, receivers, taps] = data.shape;
  if (data.shape.length !== 3 || receivers !== 2 || count === 0 || taps === 0) {
    throw new InputError(`Data.IR is ${data.shape.join(' × ')}, and should be directions × 2 ears × taps.`);
  }
  if (count > MAX_DIRECTIONS || taps > MAX_TAPS || 2 * count * taps > MAX_SAMPLES) {
    throw new InputError(
      `Data.IR has ${count} directions of ${taps} taps. The limits are ${MAX_DIRECTIONS} directions, ${MAX_TAPS} taps and ${MAX_SAMPLES} samples.`,
    );
  }
  const samples = new Float32Array(data.numbers());
  const response = (index: number): Float32Array => samples.subarray(index * taps, (index + 1) * taps);
  const responses = Array.from({ length: count }, (_, m): [Float32Array, Float32Array] => [
    response(2 * m),
    response(2 * m + 1),
  ]);
  const silent = [0, 1].map((ear) => responses.every((ears) => ears[ear].every((sample) => sample === 0)));
  if (silent[0] && silent[1]) throw new InputError('every response in Data.IR is zero.');
  if (silent[0] || silent[1])
    throw new InputError(`every response of the ${silent[0] ? 'left' : 'right'} ear is zero.`);
  // netCDF fills what was never written with about 10³⁷.
  if (peakSize(samples) >= 1e30) throw new InputError('Data.IR has samples that were never written.');
  return responses;
}

function readHead(hdf5: Hdf5File): HrirSet {
  const file = new Hdf5Contents(hdf5);
  checkConvention(file);
  const responses = readResponses(file.require('Data.IR'));
  const count = responses.length;
  const rates = rowsOf(file.require('Data.SamplingRate'), 1, count);
  const [sampleRate] = rates(0);
  if (!(sampleRate >= 4000 && sampleRate <= 768_000))
    throw new InputError(`Data.SamplingRate is ${sampleRate} Hz, which is not an audio rate.`);
  if (responses.some((_, m) => rates(m)[0] !== sampleRate))
    throw new InputError('Data.SamplingRate differs between directions.');
  const delay = file.find('Data.Delay');
  const delayRows = delay && rowsOf(delay, 2, count);
  const delays = delayRows && responses.map((_, m) => delayRows(m) as [number, number]);
  // Receiver 0 is the left ear, whatever ReceiverPosition says: many real sets have its sign the wrong way round.
  return { sampleRate, positions: readPositions(file, count), responses, delays };
}

/** The head, checked and mended. `name` is for its findings. */
export const readSofa = async (bytes: Uint8Array, name = ''): Promise<HrirSet> =>
  checkedHead(await withHdf5(bytes, readHead), name);
