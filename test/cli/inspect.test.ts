import { mkdirSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { writeWav } from '../../src/index.ts';
import { useFolder } from '../support/cli.ts';
import { sharedFile } from '../support/outside.ts';
import { impulse, writeSofa } from '../support/sofa.ts';

const folder = useFolder();
const inspected = (file: string, input?: Uint8Array | string) =>
  JSON.parse(folder.run(['inspect', file, '--json'], input).stdout);
const HEAD = await writeSofa({
  positions: [0, 90, 180, 270].map((a) => [a, 0, 2]),
  ears: (m) => [impulse(40), impulse(40 + 9 * Math.sin((m * Math.PI) / 2), 0.8)],
});

describe('osd inspect', () => {
  it('reads each kind by its contents, from a file or a pipe', () => {
    const files: [Uint8Array | string, object][] = [
      [HEAD, { sampleRate: 48000, directions: 4, taps: 128 }],
      [
        '100,0;85,5;-4,7\n1000,0;86,5;-10,2\n',
        { frequencies: [100, 1000], levelDb: [85.5, 86.5], hasPhase: true },
      ],
      [
        writeWav({ sampleRate: 8000, channels: [Float32Array.of(0.5, -0.75), Float32Array.of(0, 0)] }),
        { sampleRate: 8000, channels: 2, frames: 2, peak: [0.75, 0] },
      ],
      [
        '// mine\n{"format":"osd-design","version":1,"ways":[{"span":9}]}',
        { band: [200, 16000], ways: [{ distance: 1.4 }] },
      ],
    ];
    for (const [bytes, expected] of files) {
      folder.write('unnamed', bytes);
      expect(inspected('unnamed')).toMatchObject(expected);
      expect(inspected('-', bytes)).toMatchObject(expected);
    }
  });

  it('reads a design alike however it was saved', () => {
    const clean =
      '{"format":"osd-design","version":1,"name":"Größe","head":{"model":"kemar"},"ways":[{"span":90},{"span":9}],"crossovers":[{"frequency":900,"type":"LR8"}]}';
    const expected = inspected('-', clean);
    for (const saved of [
      `\uFEFF${clean}`,
      clean.replace('"ways"', '/* low first */\r\n// two\r\n"ways"'),
      clean.replace(/\}\]\}$/, ',},],}'),
      clean.replace('kemar', 'KEMAR').replace('LR8', 'lr8').replace('osd-design', 'OSD-Design'),
      Buffer.from(`\uFEFF${clean}`, 'utf16le'),
      Buffer.from(`\uFEFF${clean}`, 'utf16le').swap16(),
    ]) {
      expect(inspected('-', saved)).toEqual(expected);
    }
    expect(folder.refuse('inspect -', Buffer.from(clean, 'latin1'))).toMatch(/Save it as UTF-8/);
  });

  it('refuses a newer design, deep nesting and a file that is nothing it knows', () => {
    expect(folder.refuse('inspect -', '{"format":"osd-design","version":3,"new":1}')).toMatch(
      /version 3, which is newer/,
    );
    expect(folder.refuse('inspect -', '{"a":'.repeat(50000))).toMatch(/nest more than 32 deep/);
    expect(folder.refuse('inspect -', Uint8Array.of(1, 2, 0, 200, 3, 4, 5, 6, 7))).toMatch(/not a text file/);
    expect(folder.refuse('inspect missing.frd')).toMatch(/missing.frd/);
  });

  const outside = sharedFile('data/outside');
  it.skipIf(!outside).each([
    [
      '24bit-16kHz-bext-mono.wav',
      { sampleRate: 16000, channels: 1, frames: 219429, peak: [expect.closeTo(0.6871, 4)] },
    ],
    ['rew_rta_hash_header.txt', { frequencies: expect.objectContaining({ length: 1286 }), hasPhase: false }],
    ['FHK_HRIR_L2354.sofa', { sampleRate: 48000, directions: 2354, taps: 128 }],
  ])("reads someone else's %s", (name, expected) =>
    expect(inspected(`${outside}/${name}`)).toMatchObject(expected),
  );
});

it('a bundle holds a design and its files, and stands in for them in every command', () => {
  for (const name of ['low', 'high']) mkdirSync(folder.path(name));
  folder.write('low/driver.frd', '20 85\n1000 85\n20000 70\n');
  folder.write('high/driver.frd', '20 50\n1000 84\n20000 86\n');
  folder.write('me.sofa', HEAD);
  const ways = [
    { span: 90, driver: { file: 'low/driver.frd' } },
    { span: 9, driver: { file: 'high\\driver.frd' } },
  ];
  folder.writeDesign('own.json', {
    head: { model: 'sofa', file: 'me.sofa' },
    ways,
    crossovers: [{ frequency: 900 }],
  });
  folder.writeDesign('plain.json', { ways: [{ span: 60 }] });
  const curvesOf = (file: string) => JSON.parse(folder.run(`analyse ${file} --json`).stdout).curves;
  const before = curvesOf('own.json');
  folder.run('bundle own.json -o own.zip');
  for (const name of ['low', 'high', 'me.sofa']) rmSync(folder.path(name), { recursive: true });
  expect(folder.refuse('analyse own.json')).toMatch(/me.sofa|driver.frd/);
  expect(curvesOf('own.zip')).toEqual(before);
  folder.run('compare plain.json own.zip');
});
