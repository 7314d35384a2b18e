// The analysis beside numpy and scipy. Each of our runs gets a new system and a new axis, so nothing is cached between them.
import { execFileSync } from 'node:child_process';
import { mainCurves } from '../src/judge/curves.ts';
import { searchDesign } from '../src/studies/optimiser/optimise.ts';
import { movedScene } from '../src/judge/sweet-spot.ts';
import { wayMap } from '../src/studies/way-map.ts';
import { ring, TEST_ROOM_AZIMUTHS } from '../src/design/array-presets.ts';
import { compile } from '../src/design/compile.ts';
import { makeDesign } from '../src/design/parse.ts';
import { multiway } from '../src/design/presets.ts';
import { spectrumOf } from '../src/dsp/fft.ts';
import { ResourceLoader } from '../src/library/resource-loader.ts';
import { linearAxis, logAxis } from '../src/numeric/axis.ts';
import { toDb } from '../src/numeric/scalar.ts';
import { magnitudeAt } from '../src/numeric/spectrum.ts';
import { finish } from '../src/numeric/task.ts';
import { cutFilters, idealFilters } from '../src/realise/filter-cut.ts';
import { flattening } from '../src/solve/gain-limits.ts';
import {
  assertAgree,
  duration,
  printHeading,
  printRow,
  timed,
  times,
  verdict,
  type Timed,
} from './measure.ts';

interface Peer {
  versions: string;
  linalg: Timed<number[]>;
  byHand: Timed<number[]>;
}

const loader = new ResourceLoader();

function numpy(job: string, runs: number, args: object): Peer {
  // These two variables hold OpenBLAS to old, slow kernels.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const input = JSON.stringify({ job, runs, arguments: args });
  const output = execFileSync(process.env.OSD_PYTHON ?? 'python3', ['bench/peers/jobs.py'], {
    input,
    env,
    maxBuffer: 2 ** 28,
  });
  return JSON.parse(output.toString()) as Peer;
}

const TURNS = 3;

/** Runs both sides in turn, and keeps each one's middle turn. */
function race<T>(ours: () => Timed<T>, theirs: () => Peer): Timed<T> & { peer: Peer } {
  const turns = Array.from({ length: TURNS }, () => ({ own: ours(), ...theirs() }));
  const middle = <Side extends 'own' | 'linalg' | 'byHand'>(side: Side): (typeof turns)[number][Side] =>
    turns.toSorted((a, b) => a[side].seconds - b[side].seconds)[(TURNS - 1) / 2][side];
  return {
    ...middle('own'),
    peer: { versions: turns[0].versions, linalg: middle('linalg'), byHand: middle('byHand') },
  };
}

function report(work: string, ours: number, { linalg, byHand }: Peer, target: number): void {
  const beside = ({ seconds }: Timed<unknown>): string => `${duration(seconds)} (${times(seconds / ours)})`;
  printRow(
    work,
    duration(ours),
    beside(linalg),
    verdict(`${target}×`, linalg.seconds >= target * ours),
    beside(byHand),
  );
}

/** KEMAR's tables are read between bins in different ways, which shows only in the deepest notches. */
function agree(what: string, ours: ArrayLike<number>, peer: Peer, kemar: boolean): void {
  for (const { result } of [peer.linalg, peer.byHand])
    assertAgree(what, ours, result, kemar ? 0.05 : 1e-4, kemar ? 0.99 : 1);
}

async function curves(head: string): Promise<string> {
  const [spans, crossovers, shift] = [[104, 26, 6], [788, 2956], 0.02];
  const design = makeDesign({ ...multiway(spans, crossovers), head: { model: head }, band: [300, 16000] });
  const resources = await loader.resources(design);
  const axis = logAxis(300, 16000, 2048);
  const { seconds, result, peer } = race(
    () =>
      timed(() => {
        const solution = compile(design, resources);
        return mainCurves(solution, movedScene(solution.seat, 'lateral', shift), axis.slice());
      }, 200),
    () => numpy('curves', 50, { head, spans, crossovers, frequencies: [...axis], shift }),
  );
  agree(
    head,
    [...result.lossDb, ...result.condition.map(toDb), ...result.separationDb],
    peer,
    head === 'kemar',
  );
  report(`Curves of a 3-way at 2048 frequencies, ${head}`, seconds, peer, 5);
  return peer.versions;
}

async function map(): Promise<void> {
  const design = makeDesign({ ...multiway([60]), head: { model: 'kemar' } });
  const resources = await loader.resources(design);
  const [spans, axis] = [linearAxis(1, 180, 256), logAxis(300, 20000, 512)];
  const { seconds, result, peer } = race(
    () => timed(() => finish(wayMap(design, resources.listener.head, spans, axis.slice(), 'loss')), 15),
    () => numpy('span_map', 5, { spans: [...spans], frequencies: [...axis] }),
  );
  agree('map', result, peer, true);
  report('The 256 × 512 map on KEMAR', seconds, peer, 3);
}

async function optimiser(): Promise<void> {
  const [band, goal] = [[200, 20000], 1.8];
  const start = makeDesign({ ...multiway([180, 180, 180], [1000, 4000]), band });
  const resources = await loader.resources(start);
  const toGoal = (): number => {
    let best = Infinity;
    const search = searchDesign(start, resources, 'loss', ({ lossDb }) => (best = lossDb));
    while (best > goal && !search.next().done);
    return best;
  };
  const { seconds, result } = timed(toGoal, 3, 1);
  const peer = numpy('optimise', 3, { band, goal });
  if (Math.max(result, ...peer.linalg.result, ...peer.byHand.result) > goal)
    throw new Error('A search fell short of the goal.');
  report(`Optimising a 3-way to ${goal} dB`, seconds, peer, 20);
}

async function leastNorm(): Promise<void> {
  const [size, taps, bins] = [65536, 8192, [300, 1500, 7000, 20000]];
  const design = makeDesign({ loudspeakers: ring(TEST_ROOM_AZIMUTHS, 1.4), filter: { taps } });
  const resources = await loader.resources(design);
  const { seconds, result, peer } = race(
    () =>
      timed(() => {
        const solution = compile(design, resources);
        const periods = finish(idealFilters(solution));
        cutFilters(solution.problem.filter, periods);
        return { periods: periods.flat(), level: flattening(solution).value.level };
      }, 7),
    () => numpy('least_norm', 5, { azimuths: TEST_ROOM_AZIMUTHS, size, taps, bins }),
  );
  const spectra = result.periods.map((period) => spectrumOf(period, size));
  agree(
    'least norm',
    bins.flatMap((bin) => spectra.map((spectrum) => toDb(magnitudeAt(spectrum, bin) / result.level))),
    peer,
    false,
  );
  report('Least-norm filters for 8 loudspeakers, FFT 65536', seconds, peer, 3);
}

export async function benchAnalysis(): Promise<void> {
  printHeading('Analysis', 'Work', 'OSD', 'numpy.linalg', 'Target', 'numpy with closed forms');
  let versions = '';
  for (const head of ['free-field', 'sphere', 'kemar']) versions = await curves(head);
  await map();
  await optimiser();
  await leastNorm();
  console.log(`\nWith ${versions}.`);
}
