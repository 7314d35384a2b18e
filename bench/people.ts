// Judging and optimising for people, in processor time. OSD_PEOPLE names a folder of CIPIC heads, for the row beside numpy.
import { existsSync } from 'node:fs';
import { loadBuiltInPanel } from '../src/acoustics/heads/built-in-panel.ts';
import type { Panel } from '../src/acoustics/heads/panel.ts';
import { searchDesign } from '../src/studies/optimiser/optimise.ts';
import { peopleFigures, seatedBands, type PeopleFigures } from '../src/judge/people/hearing.ts';
import { compile } from '../src/design/compile.ts';
import { loadPanel } from '../src/design/heads/people.ts';
import { makeDesign } from '../src/design/parse.ts';
import { multiway } from '../src/design/presets.ts';
import { ResourceLoader } from '../src/library/resource-loader.ts';
import { finish } from '../src/numeric/task.ts';
import { peopleIn } from '../scripts/people/measured-people.ts';
import { judgedByNumpy, type PeerFigures } from '../scripts/people/numpy-peer.ts';
import { assertAgree, duration, inTurns, median, printHeading, printRow, times, verdict } from './measure.ts';

const LAYOUT = { spans: [104, 26, 6], crossovers: [788, 2956], band: [300, 16000] };
/** As many runs again come first: the compiler's threads count as processor time, until it has settled. */
const RUNS = 40;
const TURNS = 7;

function processorSeconds(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

export async function benchPeople(): Promise<void> {
  printHeading('People', 'Work', 'OSD', 'numpy with closed forms', 'Target');
  const { spans, crossovers, band } = LAYOUT;
  const design = makeDesign({
    ...multiway(spans, crossovers),
    head: { model: 'kemar' },
    inverse: { method: 'exact' },
    band,
  });
  const resources = await new ResourceLoader().resources(design);
  // Each run compiles the design anew, as each step of a drag does.
  const judge = (panel: Panel): PeopleFigures => {
    const solution = compile(design, resources);
    const conditions = { scene: solution.seat, panel, filters: 'ideal' } as const;
    finish(seatedBands(solution, conditions));
    return finish(peopleFigures(solution, conditions));
  };
  const secondsFor = (panel: Panel): number =>
    median(Array.from({ length: 2 * RUNS }, () => processorSeconds(() => judge(panel))).slice(RUNS));

  const builtIn = await loadBuiltInPanel();
  const [seconds] = inTurns(TURNS, [() => secondsFor(builtIn)]);
  printRow(
    'A 3-way on the built-in panel, with sway',
    duration(seconds),
    '',
    verdict('150 ms', seconds < 0.15),
  );

  const folder = process.env.OSD_PEOPLE ?? '../shared/data/people';
  if (existsSync(folder)) {
    const { files, context } = peopleIn(folder);
    const measured = await loadPanel({ model: 'people', files }, context.loader);
    const byNumpy = (runs: number): PeerFigures => judgedByNumpy({ ...LAYOUT, files, runs });
    const [ours, theirs] = inTurns(TURNS, [() => secondsFor(measured), () => byNumpy(RUNS).seconds]);
    const peer = byNumpy(1);
    const { separationDb, withSwayDb } = judge(measured);
    const medians = [separationDb.p50, withSwayDb.p50];
    assertAgree('people', medians, [peer.separationDb[1], peer.withSwayDb[1]], 0.3);
    printRow(
      `The same on ${files.length} loaded heads`,
      duration(ours),
      `${duration(theirs)} (${times(theirs / ours)})`,
      verdict('3×', theirs >= 3 * ours),
    );
  } else printRow('The same on loaded heads', 'skipped: set OSD_PEOPLE', '', '');

  const searching = processorSeconds(() => finish(searchDesign(design, resources, builtIn)));
  printRow('Optimising a 3-way for people', duration(searching), '', verdict('10 s', searching < 10));
}
