// Ten times the job, as whole processes, so that memory is counted too.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ring } from '../src/design/array-presets.ts';
import { makeDesign, writeDesign } from '../src/design/parse.ts';
import { linearAxis } from '../src/numeric/axis.ts';
import { duration, printHeading, printRow, timed, times } from './measure.ts';
import { PLAIN } from './plain-design.ts';
import { inScratchFolder, peakMegabytes, writeNoise } from './process.ts';

export function benchScaling(): void {
  printHeading('Ten times the job', 'Work', 'Time', 'Growth', 'Peak memory', 'Growth');
  inScratchFolder((folder) => {
    const withDesign = (fields: object, command: string, ...rest: string[]): string[] => {
      writeFileSync(join(folder, 'design.json'), writeDesign(makeDesign(fields)));
      return [command, 'design.json', ...rest];
    };
    const row = (work: string, size: number, args: (size: number) => string[]): void => {
      const [small, large] = [size, 10 * size].map((n) => {
        const command = args(n);
        return timed(() => peakMegabytes(command, folder), 3, 0);
      });
      printRow(
        `${work}, ${size} → ${10 * size}`,
        `${duration(small.seconds)} → ${duration(large.seconds)}`,
        times(large.seconds / small.seconds),
        `${small.result.toFixed(0)} → ${large.result.toFixed(0)} MB`,
        times(large.result / small.result),
      );
    };
    row('`analyse`: frequencies', 2000, (count) =>
      withDesign(PLAIN, 'analyse', '--json', '--frequencies', linearAxis(1, count, count).join()),
    );
    row('`filters`: taps', 8192, (taps) =>
      withDesign({ ...PLAIN, filter: { taps } }, 'filters', '-o', '/dev/null'),
    );
    row('`filters`: loudspeakers', 6, (count) => {
      const loudspeakers = ring([...linearAxis(-170, 170, count)], 1.7);
      return withDesign({ head: { model: 'kemar' }, loudspeakers }, 'filters', '-o', '/dev/null');
    });
    row('`render`: minutes', 6, (minutes) => {
      writeNoise('in.wav', 60 * minutes, folder);
      return withDesign(PLAIN, 'render', 'in.wav', '-o', '/dev/null');
    });
    row('`render` of 7.1.4: seconds', 30, (seconds) => {
      writeNoise('in.wav', seconds, folder, 12);
      return withDesign({ ...PLAIN, input: '7.1.4' }, 'render', 'in.wav', '-o', '/dev/null');
    });
  });
}
