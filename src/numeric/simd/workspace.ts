// One block of WebAssembly memory for the arrays that a calculation needs only while it runs.
// They cost no allocation, they stay in the cache, and the SIMD routines work on them where they lie.
import { fromBase64 } from '../base64.ts';
import compiled from './routines.json';

/** Pages that are never touched take no memory. There is room for an FFT of 2²⁰ points. */
const BYTES = 88 * 2 ** 20;
const PAGE_BYTES = 65536;
/** Below this address lie copies of other arrays, for the length of one routine. */
export const STAGING_BYTES = 2 ** 21;
/** Then comes a ring of arrays that are kept until newer ones take their place, and then the temporary ones. */
const RING_BYTES = 2 ** 24;
/** Arrays start on a cache line. */
const LINE_BYTES = 64;

export interface Simd {
  buffer: ArrayBuffer;
  doubles: Float64Array;
  singles: Float32Array;
  routines: Record<string, (...values: number[]) => number>;
}

let started: Simd | null | undefined;
let top = STAGING_BYTES + RING_BYTES;
/** Bytes ever taken from the ring. */
let ringUsed = 0;
let open = false;

function start(): Simd | null {
  try {
    const memory = new WebAssembly.Memory({ initial: BYTES / PAGE_BYTES, maximum: BYTES / PAGE_BYTES });
    const module = new WebAssembly.Module(fromBase64(compiled.base64));
    const routines = new WebAssembly.Instance(module, { env: { memory } }).exports as Simd['routines'];
    const { buffer } = memory;
    return { buffer, doubles: new Float64Array(buffer), singles: new Float32Array(buffer), routines };
  } catch {
    return null;
  }
}

/** Null where WebAssembly SIMD is missing, forbidden or out of memory. Then every array is an ordinary one. */
export const simd = (): Simd | null => (started === undefined ? (started = start()) : started);

const bytesFor = (count: number): number => LINE_BYTES * Math.ceil((8 * count) / LINE_BYTES);

/** An array that knows where it lies in the workspace. Asking for its buffer and offset costs as much as a short loop. */
export type Placed<Values> = Values & { address?: number };

function placedAt(buffer: ArrayBuffer, address: number, count: number): Float64Array {
  const array: Placed<Float64Array> = new Float64Array(buffer, address, count);
  array.address = address;
  return array;
}

/** `count` zeros. Inside `inWorkspace` they are only good until it returns; elsewhere, or when it is full, they are an ordinary array. */
export function temporary(count: number): Float64Array {
  const buffer = open && top + 8 * count <= BYTES && simd()?.buffer;
  if (!buffer) return new Float64Array(count);
  const array = placedAt(buffer, top, count);
  top += bytesFor(count);
  return array.fill(0);
}

/** Equal parts of an array, which share its memory. */
export function split(whole: Placed<Float64Array>, parts: number): Float64Array[] {
  const count = whole.length / parts;
  const list: Float64Array[] = [];
  for (let start = 0; list.length < parts; start += count)
    list.push(
      started && whole.address
        ? placedAt(started.buffer, whole.address + 8 * start, count)
        : whole.subarray(start, start + count),
    );
  return list;
}

/** Several temporary arrays of one length. */
export const temporaries = (arrays: number, count: number): Float64Array[] =>
  split(temporary(arrays * count), arrays);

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

/**
 * An array that is worth keeping, but can be made again: `write` fills it whole, at first and whenever newer ones
 * have taken its place. What the result returns is good until another such array is asked for.
 */
export function evictable(count: number, write: (values: Float64Array) => void): () => Float64Array {
  const bytes = bytesFor(count);
  let values: Float64Array | undefined;
  let takenAt = Infinity;
  return () => {
    if (values && ringUsed - takenAt <= RING_BYTES) return values;
    const buffer = bytes <= RING_BYTES / 8 && simd()?.buffer;
    if (buffer) {
      if ((ringUsed % RING_BYTES) + bytes > RING_BYTES) ringUsed += RING_BYTES - (ringUsed % RING_BYTES);
      takenAt = ringUsed;
      ringUsed += bytes;
    }
    values = buffer
      ? placedAt(buffer, STAGING_BYTES + (takenAt % RING_BYTES), count)
      : new Float64Array(count);
    write(values);
    return values;
  };
}
