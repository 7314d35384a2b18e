import { mkdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { useFolder } from '../support/cli.ts';
import { pairSeparationDb, sitterFile } from '../support/people.ts';

const band = [300, 8000];
const SITTERS = [24, 22, 27].map((lag) => ({ lag, shadowDb: 8 }));

describe('--people', async () => {
  const { path, write, writeDesign, run, refuse } = useFolder();
  for (const folder of ['designs', 'heads/more', 'empty']) mkdirSync(path(folder), { recursive: true });
  write('designs/me.sofa', await sitterFile(SITTERS[0]));
  write('heads/a.sofa', await sitterFile(SITTERS[1]));
  write('heads/more/b.SOFA', await sitterFile(SITTERS[2]));
  write('heads/notes.txt', 'not a head');
  writeDesign('designs/pair.json', { head: { model: 'sofa', file: 'me.sofa' }, ways: [{ span: 60 }], band });

  it('reads a folder at any depth, from the working folder', () => {
    const { people } = JSON.parse(run('analyse designs/pair.json --people heads --json').stdout);
    expect(Object.keys(people)).toEqual(['source', 'separationDb', 'withSwayDb', 'toneErrorDb', 'each']);
    expect(people.each).toMatchObject(
      ['a.sofa', 'b.SOFA'].map((name, i) => ({
        name,
        separationDb: expect.closeTo(pairSeparationDb(SITTERS[0], SITTERS[i + 1], band), 1),
      })),
    );
  });

  it('labels the built-in panel as measured', () => {
    expect(run('analyse designs/pair.json --people').stdout).toMatch(/30 measured people.*\nSeparation/);
  });

  it('judges the optimiser’s search', () => {
    const found = run('optimise designs/pair.json --objective people --people heads -o best.json --json');
    const checked = run('analyse best.json --people heads --json');
    expect(JSON.parse(found.stdout).people).toEqual(JSON.parse(checked.stdout).people);
  });

  it.each([
    ['analyse designs/pair.json --people empty', '--people: empty: this folder holds no .sofa files'],
    ['analyse designs/pair.json --people nobody.sofa', '--people: nobody.sofa: no such file'],
    ['analyse designs/pair.json --people heads/notes.txt', 'notes.txt: it is not a SOFA file'],
    ['analyse designs/pair.json --correct-timing', '--correct-timing: needs SOFA files'],
    ['analyse designs/pair.json --head model-25', 'from cipic-003 to cipic-163'],
    ['optimise designs/pair.json --people -o other.json', 'only with --objective people'],
  ])('refuses %s', (command, message) => expect(refuse(command)).toContain(message));
});
