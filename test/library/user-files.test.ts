// Off-axis sets, hashes and unknown keys, as a design names them.
import { describe, expect, it } from 'vitest';
import { hashOf, withHashes, withPaths } from '../../src/design/files.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { openDesign, writeBundle } from '../../src/formats/design-file.ts';
import { ResourceLoader } from '../../src/library/resource-loader.ts';
import { warningsOf } from '../../src/studies/warnings.ts';

const frd = (topDb: number) => `20 85\n1000 85\n4000 ${topDb}\n20000 ${topDb}\n`;
const POLAR =
  '"On-Axis"\t\t"30°"\t\nHz\tdB\tHz\tdB\n20\t85\t20\t85\n4000\t85\t4000\t82\n20000\t85\t20000\t79\n';
const FILES = {
  'box _H 0.txt': frd(85),
  'box _H 30.txt': frd(82),
  'box _V 0.txt': frd(85),
  'box _V 30.txt': frd(76),
  'RS180-8.frd': frd(85),
  'DC28F-4.frd': frd(82),
  'house.txt': '20 #N/A\n100 3\n1000 0\n20000 -3\n',
  'polar.txt': POLAR,
  'SPL Vertical.txt': POLAR,
  'up.txt': `"SPL Vertical"\n${POLAR}`,
};
const readFile = async (path: string) => Buffer.from(FILES[path]);
const withDriver = (driver: object, fields = {}) => makeDesign({ ways: [{ span: 60, driver }], ...fields });
const solve = (design, read = readFile) => new ResourceLoader(read).solution(design);

it.each([
  [/^box _V 30.txt is taken as the response on the axis.*vertically/, { file: 'box _V 30.txt' }, {}],
  [/^house.txt: .*left out.*line 1/, {}, { inverse: { target: 'house.txt' } }],
])('warns: %s', async (warning, driver, fields) => {
  const { problem } = await solve(withDriver(driver, fields));
  expect(problem.warnings).toEqual([expect.stringMatching(warning)]);
});

describe('an off-axis set', () => {
  it.each([
    [{ offAxis: ['box _H 30.txt', 'box _H 0.txt'] }],
    [{ offAxis: ['polar.txt'] }],
    [{ offAxis: ['RS180-8.frd', 'DC28F-4.frd'], angles: [0, 30] }],
  ])('gives −3 dB at 30° and 4 kHz: %j', async (driver) => {
    const solution = await solve(withDriver(driver));
    const [ahead, aside] = [0, 30].map((angle) => {
      const { re, im } = solution.rig.loudspeakers[0].emitter.respond(angle, Float64Array.of(4000), 343);
      return 20 * Math.log10(Math.hypot(re[0], im[0]));
    });
    expect(aside - ahead).toBeCloseTo(-3, 1);
    expect(solution.problem.warnings).toEqual([]);
  });

  it.each([
    [/vertical/, { offAxis: ['box _V 0.txt', 'box _V 30.txt'] }],
    [/vertical/, { offAxis: ['SPL Vertical.txt'] }],
    [/vertical/, { offAxis: ['up.txt'] }],
    [/give it alone/, { offAxis: ['polar.txt', 'box _H 0.txt'] }],
    [/angles: needs a different angle for each of the 2/, { offAxis: ['a', 'b'], angles: [5, 5] }],
  ])('is refused: %s', (message, driver) =>
    expect(async () => solve(withDriver(driver))).rejects.toThrow(message),
  );

  it('says which angles it guessed from names that do not clearly give any', async () => {
    const design = withDriver({ offAxis: ['RS180-8.frd', 'DC28F-4.frd'] });
    expect(warningsOf(design, await solve(design)).join()).toMatch(/RS180-8.frd at 8° and DC28F-4.frd at 4°/);
  });
});

describe('a file’s hash', () => {
  const saved = withHashes(withDriver({ file: 'a.frd' }), () => Buffer.from(frd(85)));
  const warned = async (design, text: string) =>
    warningsOf(design, await solve(design, async () => Buffer.from(text))).join();

  it('is FNV-1a, by its published test vectors', () => {
    expect(['', 'a', 'foobar'].map((text) => hashOf(Buffer.from(text)))).toEqual([
      '811c9dc5',
      'e40c292c',
      'bf9cf968',
    ]);
  });

  it('warns of other contents, but not of other line ends, nor in a design that has none', async () => {
    expect(await warned(saved, frd(84))).toMatch(/^a.frd is not the file that this design was saved with/);
    expect(await warned(saved, frd(85).replaceAll('\n', '\r\n'))).toBe('');
    expect(await warned(withDriver({ file: 'a.frd' }), frd(84))).toBe('');
  });

  it('follows its file into a bundle, outlasts another file, and goes when the file does', async () => {
    const hash = saved.hashes['a.frd'];
    const { design } = await openDesign(await writeBundle(saved, async () => Buffer.from(frd(85))));
    expect(design.hashes).toEqual({ 'files/a.frd': hash });
    expect(withHashes(saved, () => Buffer.from(frd(70))).hashes).toEqual({ 'a.frd': hash });
    expect(withDriver({ file: 'b.frd' }, { hashes: saved.hashes })).not.toHaveProperty('hashes');
  });

  it('covers each file of a panel', () => {
    const panel = withDriver({}, { head: { model: 'people', files: ['a.sofa', 'b.zip'] } });
    const moved = withPaths(
      withHashes(panel, (path) => Buffer.from(path[0])),
      (path) => `x/${path}`,
    );
    expect(moved.hashes).toEqual({ 'x/a.sofa': 'e40c292c', 'x/b.zip': 'e70c2de5' });
  });
});

it.each([
  ['remarks', undefined],
  ['note', undefined],
  ['author', undefined],
  ['haed', 'head'],
  ['speed_of_sound', 'speedOfSound'],
  ['speakers', 'loudspeakers'],
])('the unknown key %s suggests %s', (key, meant) => {
  const hint = meant ? `Did you mean "${meant}"?` : 'The keys known here are format, version, name';
  expect(() => withDriver({}, { [key]: 1 })).toThrow(`unknown key "${key}". ${hint}`);
});
