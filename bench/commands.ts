// Commands whose whole running time has a target.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { testRoom } from '../src/design/array-presets.ts';
import { makeDesign, writeDesign } from '../src/design/parse.ts';
import { defaultDesign } from '../src/design/presets.ts';
import { duration, inTurns, printHeading, printRow, secondsOf, timed, times, verdict } from './measure.ts';
import { PLAIN } from './plain-design.ts';
import { execute, inScratchFolder, OSD, writeNoise } from './process.ts';
import { benchRoom } from './room.ts';

const HYBRID_SECONDS = 120;

export function benchCommands(): void {
  printHeading('Commands, as whole processes', 'Work', 'Measured', 'Target');
  inScratchFolder((folder) => {
    const time = (command: string, fields: object, rest: string[], runs: number): number => {
      writeFileSync(join(folder, 'design.json'), writeDesign(makeDesign(fields)));
      return timed(() => execute([...OSD, command, 'design.json', ...rest], folder), runs, 0).seconds;
    };
    const designs = [
      ...['free-field', 'sphere', 'kemar'].map((model) => [model, { ...PLAIN, head: { model } }] as const),
      ['kemar, `auto` and `neutral`', defaultDesign()] as const,
    ];
    for (const [name, design] of designs) {
      const [empty, whole] = inTurns(21, [
        () => secondsOf(() => execute([process.execPath, '-e', ''])),
        () => time('analyse', design, ['--json'], 1),
      ]);
      const extra = whole - empty;
      printRow(
        `\`analyse\`, 3-way, ${name}`,
        `${duration(extra)} over an empty Node’s ${duration(empty)}`,
        verdict('200 ms', extra < 0.2),
      );
    }
    const search = time(
      'optimise',
      { ...PLAIN, ways: [{ span: 120 }, { span: 30 }, { span: 10 }] },
      ['--objective', 'loss', '-o', 'best.json'],
      3,
    );
    printRow('`optimise`, 3-way on KEMAR', duration(search), verdict('3 s', search < 3));
    for (const [command, ...rest] of [['filters', '-o', 'filters.wav'], ['analyse']]) {
      const seconds = time(command, { ...testRoom(8), band: [200, 16000] }, rest, 3);
      printRow(
        `\`${command}\`, 8 loudspeakers in the test room`,
        duration(seconds),
        verdict('5 s', seconds < 5),
      );
    }
    writeNoise('in.wav', HYBRID_SECONDS, folder);
    for (const [where, fields] of [
      ['in the test room', {}],
      ['200 Hz–16 kHz, no room', { room: undefined, band: [200, 16000] }],
    ] as const) {
      const speed =
        HYBRID_SECONDS /
        time(
          'render',
          { ...testRoom(8), ...fields, emphasis: { mode: 'hybrid' } },
          ['in.wav', '-o', 'out.wav'],
          1,
        );
      printRow(
        `\`render\`, hybrid to 8 outputs, ${where}`,
        `${times(speed)} real time`,
        verdict('10×', speed >= 10),
      );
    }
  });
  benchRoom();
}
