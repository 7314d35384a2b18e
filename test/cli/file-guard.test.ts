// No command replaces a file that it reads, or loses one output to another.
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { useFolder } from '../support/cli.ts';
import { ROOT } from '../support/outside.ts';
import { floatWav, noise } from '../support/wav-files.ts';

/** Each command that writes, and the inputs that only it has. Most also read pair.json and its driver.frd. */
const DESIGN = ['pair.json', 'driver.frd'];
const COMMANDS = [
  ['optimise pair.json --objective people --people me.sofa', [...DESIGN, 'me.sofa']],
  ['filters pair.json', DESIGN],
  ['render pair.json in.wav --poses head.csv', [...DESIGN, 'in.wav', 'head.csv']],
  ['plant pair.json --head plant.wav', [...DESIGN, 'plant.wav']],
  ['plant pair.json --head me.sofa', ['me.sofa']],
  ['sweep pair.json', DESIGN],
  ['deconvolve pair.json sweep.wav heard.wav', [...DESIGN, 'sweep.wav', 'heard.wav']],
  ['import-impulses pair.json in.wav heard.wav', [...DESIGN, 'in.wav', 'heard.wav']],
  ['bundle pair.json', DESIGN],
  ['plot pair.json --plot separation --head plant.wav', [...DESIGN, 'plant.wav']],
  ['report pair.json --head plant.wav --people me.sofa', [...DESIGN, 'plant.wav', 'me.sofa']],
] as const;

describe.skipIf(process.platform === 'win32')('the file guard', () => {
  const { path, run, refuse, read, write, list, writeDesign } = useFolder();
  beforeAll(() => {
    writeDesign('pair.json', { ways: [{ span: 20, driver: { model: 'measured', file: 'driver.frd' } }] });
    write('driver.frd', '20 80 0\n1000 80 0\n20000 80 0\n');
    write('head.csv', 'time,x,y,z,yaw\n0,0,0,0,0\n');
    write('me.sofa', 'refused before it is read');
    write('in.wav', floatWav([noise(400, 1), noise(400, 2)]));
    run('sweep pair.json -o sweep.wav --seconds 0.5 --gap 0.25 --rig heard.wav');
    run('plant pair.json -o plant.wav');
    for (const name of list()) symlinkSync(name, path(`link-${name}`));
    symlinkSync('.', path('here'));
  });

  it.each(COMMANDS)('osd %s writes over none of its inputs, by name or by link', (command, inputs) => {
    for (const input of inputs) {
      const before = read(input);
      for (const output of [input, `link-${input}`])
        expect(refuse(`${command} -o ${output}`), output).toContain('would overwrite an input');
      expect(read(input).equals(before)).toBe(true);
    }
  });

  it("keeps a sweep's two outputs apart, and off its inputs", () => {
    symlinkSync('a.wav', path('dangling.wav'));
    for (const rig of ['a.wav', 'here/a.wav', 'dangling.wav'])
      expect(refuse(`sweep pair.json -o a.wav --rig ${rig}`)).toContain('same file as the output a.wav');
    expect(refuse('sweep pair.json -o in.wav --rig link-in.wav')).toContain('same file as the output');
    expect(refuse('sweep pair.json -o a.wav --rig here/driver.frd')).toContain('would overwrite an input');
  });

  it("keeps an export's files off its inputs", () => {
    mkdirSync(path('out'));
    symlinkSync('../driver.frd', path('out/output-0-left.frd'));
    expect(refuse('export pair.json --to frd -o out')).toContain('would overwrite an input');
  });

  it('is the only way to a file', () => {
    const folder = join(ROOT, 'src/cli');
    const opening = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => {
      const source = name.endsWith('.ts') ? readFileSync(join(folder, name), 'utf8') : '';
      return /\{[^{}]*\b(open|readFile|writeFile|create\w+Stream)(Sync)?\b[^{}]*\}[^;{}]*'node:fs/.test(
        source,
      );
    });
    // The WAV reader opens a file again to seek in it, once `openInput` has claimed it.
    expect(opening.sort()).toEqual(['input.ts', 'output-folder.ts', 'output.ts', 'wav-reader.ts']);
  });
});
