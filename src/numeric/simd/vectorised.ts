// A loop over frequency is written once, in TypeScript. `npm run build:kernel` also compiles it to WebAssembly SIMD.
import compiled from './routines.json';
import { simd, STAGING_BYTES, type Placed, type Simd } from './workspace.ts';

/** An array is read or written at each frequency, or is a table that is read anywhere. */
export type ArrayUse = 'read' | 'written' | 'table';

/** Arguments that a loop reads at places of its own choosing. */
export type Table = Float64Array;
export type SingleTable = Float32Array;

type Values = Placed<Float64Array | Float32Array>;
type PerFrequency = Float64Array | { re: Float64Array; im: Float64Array };
type Argument = PerFrequency | SingleTable | number;

/** Below this many frequencies, the call would cost more than it saves. */
const FEWEST = 24;
/** Arrays from outside the workspace are copied through it this many frequencies at a time. */
const BLOCK = 4096;

function suits(arrays: Values[], uses: string[]): boolean {
  let staged = 0;
  for (let a = 0; a < arrays.length; a++) {
    const table = uses[a] === 'table';
    if (!table && arrays[a].length < arrays[0].length) return false;
    staged += table ? arrays[a].byteLength + 16 : 8 * BLOCK;
  }
  return staged <= STAGING_BYTES;
}

/** The address of each array from frequency `start` on. Those from outside the workspace are copied in. */
function addressesOf(
  machine: Simd,
  arrays: Values[],
  uses: string[],
  start: number,
  count: number,
): number[] {
  const addresses: number[] = [];
  for (let a = 0, free = 0; a < arrays.length; a++) {
    const array = arrays[a];
    const table = uses[a] === 'table';
    if (array.address) {
      addresses.push(table ? array.address : array.address + 8 * start);
      continue;
    }
    const part = table || array.length === count ? array : array.subarray(start, start + count);
    if (part instanceof Float32Array) machine.singles.set(part, free / 4);
    else machine.doubles.set(part, free / 8);
    addresses.push(free);
    free += 16 * Math.ceil(part.byteLength / 16);
  }
  return addresses;
}

/**
 * `loop`, or its compiled form wherever that runs and is faster. It goes once over its first argument.
 * The two give the same bits if the caller sees to two things: no array that is written overlaps another,
 * and every lookup lies inside its table. `name` must be unique.
 */
/* @__NO_SIDE_EFFECTS__ */
export function vectorised<Arguments extends [PerFrequency, ...Argument[]]>(
  name: string,
  loop: (...values: Arguments) => void,
): (...values: Arguments) => void {
  const uses = (compiled.uses as Record<string, string[] | undefined>)[name];
  let routine: Simd['routines'][string] | undefined;
  return (...values) => {
    if (!uses) throw new Error(`The loop "${name}" is not compiled. Run \`npm run build:kernel\`.`);
    const { length } = ArrayBuffer.isView(values[0]) ? values[0] : values[0].re;
    const machine = length >= FEWEST && simd();
    if (!machine) return loop(...values);
    const arrays: Values[] = [];
    const numbers: number[] = [];
    for (let v = 0; v < values.length; v++) {
      const value = values[v];
      if (typeof value === 'number') numbers.push(value);
      else if (ArrayBuffer.isView(value)) arrays.push(value);
      else arrays.push(value.re, value.im);
    }
    if (!suits(arrays, uses)) return loop(...values);
    routine ??= machine.routines[name];
    for (let start = 0; start < length; start += BLOCK) {
      const count = Math.min(BLOCK, length - start);
      const passed = addressesOf(machine, arrays, uses, start, count);
      for (let n = 0; n < numbers.length; n++) passed.push(numbers[n]);
      routine(8 * count, ...passed);
      for (let a = 0; a < arrays.length; a++) {
        if (passed[a] < STAGING_BYTES && uses[a] === 'written')
          arrays[a].set(machine.doubles.subarray(passed[a] / 8, passed[a] / 8 + count), start);
      }
    }
  };
}
