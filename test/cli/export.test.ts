import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { multiway } from '../../src/design/presets.ts';
import { useFolder } from '../support/cli.ts';

describe('osd export', () => {
  const folder = useFolder();
  const list = (name: string) => readdirSync(folder.path(name)).sort();
  folder.writeDesign('pair.json', { ...multiway([20], []), filter: { taps: 512 } });

  it('makes the folder, and lists what it wrote', () => {
    const { files } = JSON.parse(
      folder.run('export pair.json --to brutefir --sample-rate 44100 -o a/b --json').stdout,
    );
    expect(files.sort()).toEqual(list('a/b'));
    expect(files).toContain('brutefir-01-from-right-44100Hz.raw');
    expect(folder.read('a/b/brutefir.conf').toString()).toContain('sampling_rate: 44100;');
  });

  it('replaces its own files and harms no other, even through a link', () => {
    mkdirSync(folder.path('used'));
    for (const name of ['used/README.txt', 'used/ffmpeg-readme.txt', 'mine.txt']) folder.write(name, 'mine');
    symlinkSync('../mine.txt', folder.path('used/graph.txt'));
    folder.run('export pair.json --to ffmpeg -o used');
    expect(['used/README.txt', 'mine.txt'].map((name) => folder.read(name).toString())).toEqual([
      'mine',
      'mine',
    ]);
    expect(folder.read('used/ffmpeg-readme.txt').toString()).toContain('graph.txt');
    expect(list('used')).toHaveLength(5);
  });

  describe('into the folder of an earlier export', () => {
    folder.writeDesign('two.json', { ...multiway([60, 12], [2000]), filter: { taps: 1024 } });
    const exported = (line: string) => JSON.parse(folder.run(`export ${line} --json`).stdout).files;

    it.each(['biquads', 'brutefir', 'frd'])(
      "removes what %s would leave over, and none of the user's files",
      (to) => {
        const own = exported(`two.json --to ${to} -o ${to}`)
          .find((name) => /\d/.test(name))
          .replace(/\d/, '9');
        folder.write(`${to}/${own}`, 'mine');
        const files = exported(`pair.json --to ${to} --sample-rate 44100 -o ${to}`);
        expect(list(to)).toEqual([...files, own].sort());
      },
    );

    it('keeps a whole configuration for another rate, until that rate is exported again', () => {
      const first = exported('two.json --to pipewire -o rates');
      const second = exported('pair.json --to pipewire --sample-rate 44100 -o rates');
      expect(list('rates')).toEqual([...new Set([...first, ...second])].sort());
      const third = exported('pair.json --to pipewire -o rates');
      expect(list('rates')).toEqual([...new Set([...second, ...third])].sort());
    });

    it('refuses if a leftover has been edited, or has no checksum', () => {
      const files = exported('two.json --to frd -o edited').sort();
      folder.write('edited/output-3-right.frd', 'mine');
      expect(folder.refuse('export pair.json --to frd -o edited')).toMatch(
        /edited: output-3-right.frd would be left/,
      );
      folder.write('edited/frd-readme.txt', '');
      expect(folder.refuse('export pair.json --to frd -o edited')).toMatch(
        'output-2-left.frd and output-3-right.frd',
      );
      expect(list('edited')).toEqual(files);
    });
  });

  it('writes nothing if one file cannot be written', () => {
    mkdirSync(folder.path('blocked/ffmpeg-01-48000Hz.wav'), { recursive: true });
    folder.write('blocked/graph.txt', 'older');
    expect(folder.refuse('export pair.json --to ffmpeg -o blocked')).toMatch('ffmpeg-01-48000Hz.wav');
    expect(list('blocked')).toEqual(['ffmpeg-01-48000Hz.wav', 'graph.txt']);
    expect(folder.read('blocked/graph.txt').toString()).toBe('older');
  });

  it('does not overwrite its input', () => {
    folder.write('graph.txt', folder.read('pair.json'));
    expect(folder.refuse('export graph.txt --to ffmpeg -o .')).toMatch('overwrite an input');
  });

  it.each([
    ['--to winamp -o new', /--to: "winamp" is not one of camilladsp/],
    ['--to ffmpeg -o -', /name of a folder/],
    ['--to ffmpeg -o pair.json', /a file, not a folder/],
    ['--to ffmpeg --device flex -o new', /only minidsp/],
    ['--to minidsp --sample-rate 48000 -o new', /its own sample rate/],
    ['--to ffmpeg --sample-rate 44100.5 -o new', /whole number/],
  ])('refuses %s', (flags, message) => {
    expect(folder.refuse(`export pair.json ${flags}`)).toMatch(message);
  });
});
