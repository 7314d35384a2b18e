// `osd analyse` of a living room, in processor time, which a busy machine hardly changes.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { duration, inTurns, printHeading, printRow, times, verdict } from './measure.ts';
import { execute, inScratchFolder, OSD } from './process.ts';

const LIVING_ROOM = {
  format: 'osd-design',
  version: 1,
  head: { model: 'kemar' },
  ways: [{ span: 104 }, { span: 26 }, { span: 5 }],
  crossovers: [{ frequency: 788 }, { frequency: 2956 }],
  room: { size: [6, 5, 3], listener: [2.5, 2.4, 1.2], t60: 0.5 },
};

const REPORT_TIME =
  'data:text/javascript,process.on("exit",()=>{const t=process.cpuUsage();console.error("cpu",t.user+t.system)})';

/** `other` is a built checkout of the first release, against which the target is set. */
export function benchRoom(other = process.env.OSD_RELEASE, turns = 3): void {
  printHeading('A living room', 'Work', 'Here', ...(other ? ['There', 'Target'] : []));
  inScratchFolder((folder) => {
    writeFileSync(join(folder, 'room.json'), JSON.stringify(LIVING_ROOM));
    const secondsFor = (cli: string) => (): number => {
      const printed = execute(
        [OSD[0], '--import', REPORT_TIME, cli, 'analyse', 'room.json', '--json'],
        folder,
      );
      return Number(/cpu (\d+)/.exec(printed)?.[1]) / 1e6;
    };
    const [here, there] = inTurns(
      turns,
      [OSD[1], ...(other ? [join(other, 'dist/cli/osd.js')] : [])].map(secondsFor),
    );
    const against = other
      ? [duration(there), `${times(there / here)} faster; ${verdict('5×', there >= 5 * here)}`]
      : [];
    printRow('`analyse`, 3-way in 90 m³ with a T60 of 0.5 s', duration(here), ...against);
  });
}
