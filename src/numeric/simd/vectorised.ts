// A loop over frequency is written once, in TypeScript. `npm run build:kernel` also compiles it to WebAssembly SIMD.
import { listInPlace, listStaged, type Argument } from './arguments.ts';
import compiled from './routines.json';
import { simd, type Simd } from './workspace.ts';

/** Arguments that a loop reads at places of its own choosing. */
export type Table = Float64Array;
export type SingleTable = Float32Array;
/** Several curves end to end in one array, which a loop only reads, and the number of values in each. */
export type Rows = Float64Array;
export type RowLength = number;

type Routine = Simd['routines'][string];
type PerFrequency = Float64Array | { re: Float64Array; im: Float64Array };

/** Below this many frequencies, the call would cost more than it saves. */
const FEWEST = 24;
/** Arrays from outside the workspace are copied through it this many frequencies at a time. */
const BLOCK = 4096;

/** False if the arguments do not suit. No block needs more room than the first, so then nothing has been written. */
function runInBlocks(
  machine: Simd,
  routine: Routine,
  values: Argument[],
  uses: string[],
  length: number,
): boolean {
  for (let start = 0; start < length; start += BLOCK) {
    const count = Math.min(BLOCK, length - start);
    const written = listStaged(machine, values, uses, start, start + count, length);
    if (!written) return false;
    routine(8 * count);
    for (const [part, address] of written)
      part.set(machine.doubles.subarray(address / 8, address / 8 + count));
  }
  return true;
}

/**
 * `loop`, or its compiled form wherever that runs and is faster. It goes once over its first argument.
 * The two give the same bits if the caller sees to two things: no array that is written overlaps another,
 * and every lookup lies inside its table or rows. `name` must be unique.
 */
/* @__NO_SIDE_EFFECTS__ */
export function vectorised<Arguments extends [PerFrequency, ...Argument[]]>(
  name: string,
  loop: (...values: Arguments) => void,
): (...values: Arguments) => void {
  const uses = (compiled.uses as Record<string, string[] | undefined>)[name];
  let routine: Routine | undefined;
  return (...values) => {
    if (!uses) throw new Error(`The loop "${name}" is not compiled. Run \`npm run build:kernel\`.`);
    const { length } = ArrayBuffer.isView(values[0]) ? values[0] : values[0].re;
    const machine = length >= FEWEST && simd();
    if (!machine) return loop(...values);
    routine ??= machine.routines[name];
    if (listInPlace(machine, values, uses, length)) routine(8 * length);
    else if (!runInBlocks(machine, routine, values, uses, length)) loop(...values);
  };
}
