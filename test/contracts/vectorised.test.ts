// Each compiled loop gives the bits that its TypeScript gives, and a loop for which that is not sure is refused.
import { describe, expect, it, vi } from 'vitest';
import { findRoutines } from '../../scripts/compile-kernel.ts';
import { vectorise, type Routine } from '../../scripts/vectorise.ts';
import { gaussian, seededRandom } from '../../src/numeric/random.ts';
import { MOST_ARGUMENTS } from '../../src/numeric/simd/arguments.ts';
import compiled from '../../src/numeric/simd/routines.json';
import { vectorised } from '../../src/numeric/simd/vectorised.ts';
import { inWorkspace, temporaryCopy } from '../../src/numeric/simd/workspace.ts';

type Loop = (...values: unknown[]) => void;

/** Both forms of each loop whose file has been loaded. The compiled one may not fall back on the other. */
const loaded = vi.hoisted(() => new Map<string, { plain: Loop; fast: Loop }>());

vi.mock('../../src/numeric/simd/vectorised.ts', async (original) => {
  const real = await original<{ vectorised: (name: string, loop: Loop) => Loop }>();
  const vectorised = (name: string, plain: Loop) => {
    loaded.set(name, { plain, fast: real.vectorised(name, () => expect.fail(`${name} ran as TypeScript.`)) });
    return real.vectorised(name, plain);
  };
  return { ...real, vectorised };
});

const TRIALS = 200;
const TABLE_LENGTH = 1024;
const ROWS = 3;
const ODD_VALUES = [NaN, 0, -0, 1, -1, Infinity, -Infinity, 5e-324, 2 ** 31, -(2 ** 32) - 1, 1e300];

function randomArguments({ parameters }: Routine, trial: number) {
  const random = seededRandom(trial + 1);
  const pick = <T>(choices: T[]) => choices[Math.floor(choices.length * random())];
  const value = [
    () => 4 * random(),
    () => 100 * random(),
    () => gaussian(random),
    () => 10 ** (24 * random() - 12),
    () => gaussian(random) * 10 ** (24 * random() - 12),
    () => (random() < 0.2 ? pick(ODD_VALUES) : random()),
  ][trial % 6];
  // A number may be the count of an inner loop, so none is huge.
  const number = () =>
    pick([pick([0, 1, 2, 4, 8, NaN]), gaussian(random), 1 + 0.1 * random(), 200 * random(), 200 * random()]);
  // Odd and even counts, and one that takes more than one block.
  const count = trial === 0 ? 4099 : 24 + (trial % 8);
  const array = () => Float64Array.from({ length: count }, value);
  const makers = {
    number,
    Float64Array: array,
    Spectrum: () => ({ re: array(), im: array() }),
    Rows: () => Float64Array.from({ length: ROWS * count }, value),
    RowLength: () => count,
    Table: () => Float64Array.from({ length: TABLE_LENGTH }, () => gaussian(random)),
    SingleTable: () => Float32Array.from({ length: TABLE_LENGTH }, () => gaussian(random)),
  };
  return parameters.map((type) => makers[type]());
}

/** Runs the TypeScript. False if it read outside a table, which no caller may let it do. */
function staysInTables(plain: Loop, { parameters }: Routine, values) {
  let inside = true;
  const get = (table, place) => {
    inside &&= place in table;
    return table[place];
  };
  plain(...values.map((value, v) => (parameters[v].endsWith('Table') ? new Proxy(value, { get }) : value)));
  return inside;
}

const numbersOf = (values): number[] =>
  values.flatMap((value) =>
    typeof value === 'number' ? [] : value.re ? [...value.re, ...value.im] : [...value],
  );

/** The same argument in the workspace, where a routine takes it without a copy. */
function placed(value) {
  if (value.re) return { re: placed(value.re), im: placed(value.im) };
  return value instanceof Float64Array ? temporaryCopy(value) : value;
}

const routines = findRoutines();

it.each(routines)('$name has no more arguments than their list holds', ({ parameters, uses }) => {
  expect(uses.length + parameters.filter((type) => type === 'number').length).toBeLessThanOrEqual(
    MOST_ARGUMENTS,
  );
});

it('finds a loop for every compiled routine, and says what to do about one that is not compiled', () => {
  expect(routines.length).toBeGreaterThan(0);
  expect(routines.map(({ name }) => name)).toEqual(Object.keys(compiled.uses));
  expect(() => vectorised('unheardOf', (a: Float64Array) => void a.fill(0))(new Float64Array(99))).toThrow(
    'build:kernel',
  );
});

it.each(routines)('$name gives the same bits as its TypeScript', async (routine) => {
  await import(/* @vite-ignore */ `../../${routine.path}`);
  const { plain, fast } = loaded.get(routine.name) ?? expect.fail(`${routine.path} did not declare it.`);
  let telling = 0;
  for (let trial = 0; trial < TRIALS; trial++) {
    const [wanted, got] = [randomArguments(routine, trial), randomArguments(routine, trial)];
    const before = numbersOf(got);
    if (!staysInTables(plain, routine, wanted)) continue;
    const a = numbersOf(wanted);
    const b = inWorkspace(() => {
      // Seven shares no factor with the counts or the kinds of value, so each meets both ways of passing.
      const values = trial % 7 < 4 ? got : got.map(placed);
      fast(...values);
      return numbersOf(values);
    });
    const at = a.findIndex((value, n) => !Object.is(value, b[n]));
    expect(b[at], `trial ${trial}, number ${at}`).toBe(a[at]);
    if (a.some((value, n) => Number.isFinite(value) && value !== before[n])) telling++;
  }
  expect(telling, 'trials that stayed in the tables and wrote numbers').toBeGreaterThan(TRIALS / 5);
});

describe('the vectoriser', () => {
  const TOP = 'const GAIN = 2; let LOOSE = 1; const outside = 3;';
  const OVER_A = 'for (let i = 0; i < a.length; i++)';
  const fileWith = (body: string) =>
    `${TOP} const x = vectorised('x', (a: Float64Array, s: Spectrum, t: Table, r: Rows, step: RowLength, flag: number) => {\n${OVER_A} { ${body} }\n});`;
  const inner = (body: string) => `let sum = 0; for (let m = 0; m < flag; m++) { ${body} }`;

  it('takes the loop that the refused ones are variants of', () => {
    const body = `${inner('if (sum > 1 && m > 2) break; sum += t[m];')} sum += r[i] + r[2 * step + i]; a[i] = flag > 0 ? s.re[i] : GAIN * sum;`;
    expect(vectorise('x.ts', fileWith(body))[0].uses).toEqual(['written', 'read', 'read', 'table', 'rows']);
  });

  it.each([
    // Numbers as conditions, and conditions as numbers.
    'a[i] = flag ? a[i] : 7;',
    'if (flag) a[i] = 1;',
    'if (flag > 0 && a[i]) a[i] = 1;',
    'a[i] = flag && a[i];',
    'a[i] = 2 * (a[i] > 0);',
    'a[i] = -(a[i] > 0);',
    'const big = a[i] > 0;',
    'a[i] = 0 < a[i] < 1 ? 1 : 2;',
    'a[i] = a[i] >= 0 ? 1 : 2;',
    // Constants that cannot be written down, or may change.
    'a[i] = NaN;',
    'a[i] = 0 / 0;',
    'a[i] = (0 - 1) * 0;',
    'a[i] = LOOSE;',
    'a[i] = outside;',
    // Integers.
    'a[i] = i;',
    'a[i] = a[i] % 2;',
    'a[i] = a[i] | 0;',
    'const at = a[i] >> 1;',
    'const at = a[i] & 2.5;',
    'const at = a[i] & flag;',
    'const at = a[i] | 0; a[i] = at;',
    'let at = a[i] | 0; at += 1;',
    // Names.
    'const GAIN = 3; a[i] = GAIN;',
    'const i = 0; a[i] = 1;',
    'const flag = 1;',
    'const y = 1; { const y = 2; }',
    '{ const y = 1; } a[i] = y;',
    'const s_re = 1;',
    'var y = 1;',
    'a[i] = s;',
    // What one frequency would pass on to the next.
    'flag += a[i];',
    'outside = a[i];',
    'a[i] = a[i + 1];',
    'const at = a[i] | 0; t[at] = 1;',
    'if (a[i] > 0) break;',
    'if (a[i] > 0) continue;',
    // Calls.
    'a[i] = Math.log(a[i]);',
    'a[i] = Math.abs(a[i], 1);',
    'a[i] = toString(a[i]);',
    // Lookups.
    'a[i] = t[i];',
    'a[i] = t[flag];',
    'const at = a[i] | 0; a[i] = a[i] < 9 ? t[at] : 0;',
    'const at = a[i] | 0; if (a[i] < 9) a[i] = t[at];',
    'const at = a[i] | 0; if (a[i] < 9 && t[at] > 0) a[i] = 0;',
    // Rows.
    'r[i] = 1;',
    'r[step + i] = 1;',
    'a[i] = r[flag + i];',
    'a[i] = r[i + 1];',
    'a[i] = r[0.5 * step + i];',
    'a[i] = a[step + i];',
    'a[i] = step;',
    'a[i] = flag > 0 ? r[step + i] : 0;',
    // Inner loops.
    'while (a[i] > 0) a[i] -= 1;',
    'const n = a[i]; for (let m = 0; m < n; m++) a[i] += 1;',
    inner('m += 1;'),
    inner('if (sum > 1) break; if (sum < 0) break;'),
    inner('{ if (sum > 1) break; }'),
    inner('if (sum > 1) break; a[i] += 1;'),
    inner('if (sum > 1) break; const at = sum | 0; sum += t[at];'),
    inner('if (sum > 1) break; for (let n = 0; n < flag; n++) if (sum > 2) break;'),
  ])('refuses `%s`, and says where', (body) => {
    expect(() => vectorise('x.ts', fileWith(body))).toThrow('x.ts:2: a vectorised loop cannot hold');
  });

  it.each([
    ['flag: number', 'flag: number = 1'],
    ['flag: number', 'flag: boolean'],
    ['flag: number', 'GAIN: number'],
    ['(a: Float64Array', '(a: Table'],
    ['(a: Float64Array', 'async (a: Float64Array'],
    ['i < a.length', 'i < s.re.length'],
    ['i = 0', 'i = 1'],
    ['const x =', 'const x = (GAIN) =>'],
    ['const x = ', 'const x = loops.'],
    [TOP, "import { vectorised as fast } from './vectorised.ts';"],
    [TOP, "import { Math } from './other.ts';"],
  ])('refuses a loop where `%s` becomes `%s`', (from, to) => {
    const text = fileWith('s.re[i] = 1;').replace(from, to);
    expect(() => vectorise('x.ts', text)).toThrow('x.ts:1: a vectorised loop cannot hold');
  });
});
