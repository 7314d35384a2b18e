// One block of WebAssembly memory for the arrays that a calculation needs only while it runs.
// They cost no allocation, they stay in the cache, and the SIMD routines work on them where they lie.
import { fromBase64 } from '../base64.ts';
import compiled from './routines.json';

/** Pages that are never touched take no memory. There is room for an FFT of 2²⁰ points. */
const BYTES = 74 * 2 ** 20;
const PAGE_BYTES = 65536;
/** Below this address lie copies of other arrays, for the length of one routine. */
export const STAGING_BYTES = 2 ** 21;
/** Then come copies of constant arrays. */
export const CONSTANT_BYTES = 2 ** 21;
/** Then the temporary ones. */
const TEMPORARY_START = STAGING_BYTES + CONSTANT_BYTES;
/** Arrays start on a cache line. */
const LINE_BYTES = 64;

export interface Simd {
  buffer: ArrayBuffer;
  doubles: Float64Array;
  singles: Float32Array;
  integers: Int32Array;
  routines: Record<string, (...values: number[]) => number>;
}

let started: Simd | null | undefined;
let top = TEMPORARY_START;
let open = false;

function start(): Simd | null {
  try {
    const memory = new WebAssembly.Memory({ initial: BYTES / PAGE_BYTES, maximum: BYTES / PAGE_BYTES });
    const module = new WebAssembly.Module(fromBase64(compiled.base64));
    const routines = new WebAssembly.Instance(module, { env: { memory } }).exports as Simd['routines'];
    const { buffer } = memory;
    const [doubles, singles, integers] = [
      new Float64Array(buffer),
      new Float32Array(buffer),
      new Int32Array(buffer),
    ];
    return { buffer, doubles, singles, integers, routines };
  } catch {
    return null;
  }
}

/** Null where WebAssembly SIMD is missing, forbidden or out of memory. Then every array is an ordinary one. */
export const simd = (): Simd | null => (started === undefined ? (started = start()) : started);

const bytesFor = (count: number): number => LINE_BYTES * Math.ceil((8 * count) / LINE_BYTES);

/** A symbol, because on a typed array the engine takes a missing name for a possible index, and looks for it slowly. */
export const ADDRESS = Symbol('address');

/** An array that knows where it lies in the workspace. Asking for its buffer and offset costs as much as a short loop. */
export type Placed<Values> = Values & { [ADDRESS]?: number };

function placedAt(buffer: ArrayBuffer, address: number, count: number): Float64Array {
  const array: Placed<Float64Array> = new Float64Array(buffer, address, count);
  array[ADDRESS] = address;
  return array;
}

function placedInRow(buffer: ArrayBuffer, address: number, arrays: number, count: number): Float64Array[] {
  const row: Float64Array[] = [];
  for (let a = 0; a < arrays; a++) row.push(placedAt(buffer, address + 8 * a * count, count));
  return row;
}

/** Equal parts of an array, which share its memory. */
export function split(whole: Placed<Float64Array>, parts: number): Float64Array[] {
  const [address, count] = [whole[ADDRESS], whole.length / parts];
  // A lower address is that of a constant's copy, which does not last.
  if (started && address && address >= TEMPORARY_START)
    return placedInRow(started.buffer, address, parts, count);
  return Array.from({ length: parts }, (_, part) => whole.subarray(part * count, (part + 1) * count));
}

/**
 * Several arrays of `count` zeros, end to end. Inside `inWorkspace` they are only good until it returns; elsewhere, or
 * when it is full, they are ordinary arrays.
 */
export function temporaries(arrays: number, count: number): Float64Array[] {
  const [address, total] = [top, arrays * count];
  const machine = open && address + 8 * total <= BYTES && simd();
  if (!machine) return arrays === 1 ? [new Float64Array(count)] : split(new Float64Array(total), arrays);
  top += bytesFor(total);
  machine.doubles.fill(0, address / 8, address / 8 + total);
  return placedInRow(machine.buffer, address, arrays, count);
}

/** One such array. */
export const temporary = (count: number): Float64Array => temporaries(1, count)[0];

export function temporaryCopy(values: Float64Array): Float64Array {
  const copy = temporary(values.length);
  copy.set(values);
  return copy;
}

export const isTemporary = (array: Float64Array): boolean => array.buffer === started?.buffer;

/** Tests set this, so that an array which is used after its `inWorkspace` has returned reads as NaN. */
export const debugging = { poisonFreedMemory: false };

function scoped<T>(opened: boolean, work: () => T): T {
  const [topBefore, openBefore] = [top, open];
  open = opened;
  try {
    return work();
  } finally {
    if (debugging.poisonFreedMemory) started?.doubles.fill(NaN, topBefore / 8, top / 8);
    top = topBefore;
    open = openBefore;
  }
}

/** Whether a value holds a temporary array, or could: a function, a task or a promise cannot be looked into. */
function mayHoldTemporary(value: unknown, seen = new Set<object>()): boolean {
  if (typeof value !== 'object' || value === null) return typeof value === 'function';
  if (ArrayBuffer.isView(value)) return value.buffer === started?.buffer;
  if (seen.has(value)) return false;
  seen.add(value);
  if ('next' in value || 'then' in value) return true;
  const parts: unknown[] = value instanceof Map || value instanceof Set ? [...value] : Object.values(value);
  return parts.some((part) => mayHoldTemporary(part, seen));
}

/**
 * Runs `work` with its temporary arrays, and so its transfer matrices, in the workspace.
 * It may return one such array, which is copied out. Any other result that holds one is refused.
 */
export const inWorkspace = <T>(work: () => T): T =>
  scoped(true, () => {
    const result = work();
    if (result instanceof Float64Array) return isTemporary(result) ? (result.slice() as T) : result;
    if (typeof result !== 'number' && result !== undefined && mayHoldTemporary(result))
      throw new Error(
        'The result of inWorkspace holds temporary memory. Copy it, or make it inside lasting().',
      );
    return result;
  });

/** For what is to be kept: runs `work` with ordinary arrays, even inside `inWorkspace`. */
export const lasting = <T>(work: () => T): T => scoped(false, work);
