// Judging and optimising for people, in processor time. OSD_PEOPLE names a folder of CIPIC heads, for the row beside numpy.
import { existsSync } from 'node:fs';
import { loadBuiltInPanel } from '../src/acoustics/heads/built-in-panel.ts';
import type { Panel } from '../src/acoustics/heads/panel.ts';
import { searchDesign } from '../src/studies/optimiser/optimise.ts';
import { peopleFigures, seatedBands, type PeopleFigures } from '../src/judge/people/hearing.ts';
import { compile } from '../src/design/compile.ts';
import { loadPanel } from '../src/design/heads/people.ts';
import { makeDesign } from '../src/design/parse.ts';
import { defaultDesign, multiway, PRESETS } from '../src/design/presets.ts';
import { withoutSurroundings } from '../src/design/surroundings.ts';
import { channelsHeard, type ChannelHeard } from '../src/judge/localisation/channels.ts';
import { locatedByNumpy, type PeerDirections } from '../scripts/people/direction-peer.ts';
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

const medianSeconds = (runs: number, work: () => unknown): number =>
  median(Array.from({ length: runs }, () => processorSeconds(work)));

async function benchDirections(panel: Panel): Promise<void> {
  const solution = await new ResourceLoader().solution({ ...defaultDesign(), input: '7.1.4' });
  // A new panel object each time, or the solution would give the answer that it has kept.
  const locate = (): ChannelHeard[] =>
    finish(channelsHeard(solution, { scene: solution.seat, panel: { ...panel }, filters: 'written' }));
  const first = processorSeconds(locate);
  printRow('Locating 7.1.4 on the panel: the first time, with its filters', duration(first), '', '');
  const heads = panel.people.map(({ head }) => head);
  const byNumpy = (): PeerDirections =>
    locatedByNumpy(solution, heads, 15, process.env.OSD_PYTHON ?? 'python3');
  const [ours, theirs] = inTurns(3, [() => medianSeconds(15, locate), () => byNumpy().seconds]);
  assertAgree(
    'directions',
    locate().map(({ errorDeg }) => errorDeg),
    byNumpy().errorDeg,
    0.5,
  );
  const target = verdict('1 s, and ahead', ours < 1 && ours < theirs);
  printRow('The same again', duration(ours), `${duration(theirs)} (${times(theirs / ours)})`, target);
}

async function benchSurfaces(panel: Panel): Promise<void> {
  const [{ design }] = PRESETS.filter(({ id }) => id === 'desk-bar');
  const resources = await new ResourceLoader().resources(design);
  const sides = [withoutSurroundings(design), design].map(
    (own) => () =>
      medianSeconds(5, () => {
        const solution = compile(own, resources);
        finish(peopleFigures(solution, { scene: solution.seat, panel, filters: 'written' }));
      }),
  );
  const [open, among] = inTurns(TURNS, sides);
  printRow('The desk bar’s written filters on the panel, with sway', duration(open), '', '');
  printRow(
    'The same over its desk and under its screen',
    `${duration(among)} (${times(among / open)})`,
    '',
    verdict('5×', among < 5 * open),
  );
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

  await benchDirections(builtIn);
  await benchSurfaces(builtIn);

  const searching = processorSeconds(() =>
    finish(searchDesign(design, resources, { objective: 'people', panel: builtIn })),
  );
  printRow('Optimising a 3-way for people', duration(searching), '', verdict('10 s', searching < 10));
}
