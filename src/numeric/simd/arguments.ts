// How a routine gets its arguments: in a list at address 0, eight bytes apart, with an array's address in its place.
import { ADDRESS, CONSTANT_BYTES, STAGING_BYTES, type Placed, type Simd } from './workspace.ts';

/** An array is read or written at each frequency, or holds several rows that are read so, or is a table that is read anywhere. */
export type ArrayUse = 'read' | 'written' | 'rows' | 'table';

type Values = Placed<Float64Array | Float32Array>;
export type Argument = number | Values | { re: Values; im: Values };

/** A spectrum counts as two. */
export const MOST_ARGUMENTS = 32;
/** Short enough that all the arguments of one call fit into half the room for constants. */
const LONGEST_CONSTANT_BYTES = CONSTANT_BYTES / 2 / MOST_ARGUMENTS;

/** The constant arrays that have a copy in the workspace. The others have the address 0. */
const copied: Values[] = [];
let copiedBytes = 0;

/** Promises that an array will never change, so that one copy in the workspace serves call after call. */
export function constant(array: Placed<Float64Array>): Float64Array {
  if (array.byteLength <= LONGEST_CONSTANT_BYTES) array[ADDRESS] ??= 0;
  return array;
}

/** Gives the bytes that it takes. */
function copyIn(machine: Simd, array: Values, address: number): number {
  if (array instanceof Float32Array) machine.singles.set(array, address / 4);
  else machine.doubles.set(array, address / 8);
  return 16 * Math.ceil(array.byteLength / 16);
}

function copyConstant(machine: Simd, array: Values): void {
  const address = (array[ADDRESS] = STAGING_BYTES + copiedBytes);
  copiedBytes += copyIn(machine, array, address);
  copied.push(array);
}

function dropCopies(): void {
  for (const array of copied.splice(0)) array[ADDRESS] = 0;
  copiedBytes = 0;
}

/** The quick way. False unless every array lies in the workspace, and all but the tables have `length` values. */
export function listInPlace(
  { doubles, integers }: Simd,
  values: Argument[],
  uses: string[],
  length: number,
): boolean {
  for (let v = 0, listed = 0, arrays = 0; v < values.length; v++) {
    const value = values[v];
    if (typeof value === 'number') doubles[listed++] = value;
    else if (ArrayBuffer.isView(value)) {
      const address = value[ADDRESS];
      if (!address || (value.length < length && uses[arrays] !== 'table')) return false;
      integers[2 * listed++] = address;
      arrays++;
    } else {
      const { re, im } = value;
      const first = re[ADDRESS];
      const second = im[ADDRESS];
      if (!first || !second || re.length < length || im.length < length) return false;
      integers[2 * listed++] = first;
      integers[2 * listed++] = second;
      arrays += 2;
    }
  }
  return true;
}

/** What a routine needs of an array for the frequencies from `start` up to `end`. */
function partOf(array: Values, use: string, start: number, end: number): Values {
  if (use === 'table' || array.length === end - start) return array;
  return array.subarray(start, use === 'rows' ? array.length : end);
}

/**
 * Lists the arguments for the frequencies from `start` up to `end`, with copies of the arrays from outside the workspace.
 * It gives those that the routine writes, with their copies' addresses; or nothing, if an array is too short or finds no room.
 */
export function listStaged(
  machine: Simd,
  values: Argument[],
  uses: string[],
  start: number,
  end: number,
  length: number,
): [Values, number][] | undefined {
  if (copiedBytes > CONSTANT_BYTES / 2) dropCopies();
  const written: [Values, number][] = [];
  let listed = 0;
  let arrays = 0;
  let free = 8 * MOST_ARGUMENTS;
  const list = (array: Values): boolean => {
    const use = uses[arrays++];
    if (use !== 'table' && array.length < length) return false;
    if (array[ADDRESS] === 0) copyConstant(machine, array);
    let address = array[ADDRESS];
    if (address) address += use === 'table' ? 0 : 8 * start;
    else {
      const part = partOf(array, use, start, end);
      if (free + part.byteLength > STAGING_BYTES) return false;
      free += copyIn(machine, part, (address = free));
      if (use === 'written') written.push([part, address]);
    }
    machine.integers[2 * listed++] = address;
    return true;
  };
  for (const value of values) {
    if (typeof value === 'number') machine.doubles[listed++] = value;
    else if (!(ArrayBuffer.isView(value) ? list(value) : list(value.re) && list(value.im))) return undefined;
  }
  return written;
}
