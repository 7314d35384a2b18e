// One design's column of a comparison.
import type { Scene } from '../../acoustics/plant.ts';
import { widthAcross } from '../../design/placement.ts';
import { logAxis } from '../../numeric/axis.ts';
import { formatHz, formatLength } from '../../numeric/format.ts';
import { highestPeak } from '../../numeric/peak-search.ts';
import type { Task } from '../../numeric/task.ts';
import { withBassNotched } from '../../realise/bass-notch.ts';
import { cutFilters, idealFilters, latencyFor } from '../../realise/filter-cut.ts';
import { isBuildable } from '../../rig/rig.ts';
import { conditionNumbers } from '../../solve/inverse.ts';
import { boostDbOf } from '../../solve/neutral.ts';
import type { Solution } from '../../solve/solution.ts';
import { resolvingAxis, worstLoss } from '../../solve/worst-loss.ts';
import { amplifierChannels } from '../../judge/amplifiers.ts';
import { axisWithPeaks, mainCurves } from '../../judge/curves.ts';
import { filterReport } from '../../judge/filter-report.ts';
import type { PeopleFigures } from '../../judge/people/hearing.ts';
import { bandRadiation } from '../../judge/radiation.ts';
import { meanSeparationIn } from '../../judge/separation.ts';
import { HEAD_SHIFT, movedScene, SWEET_DB, sweetWidth } from '../../judge/sweet-spot.ts';
import { writtenLevelCostDb } from '../../judge/written-figures.ts';
import { failsItsSeats, fairEarlySeparation } from './fairness.ts';
import { ROWS, type FigureKey, type Figures } from './rows.ts';

const LEAST_TAPS = 64;

export interface Column extends Figures {
  frequencies: number[];
  /** A measured plant's head cannot be moved. */
  curves: { lossDb: number[]; condition: number[]; movedSeparationDb: number[] | null };
}

type Entry = [value: number, remark?: string] | [value: null, remark: string];
type Entries<Key extends FigureKey> = Record<Key, Entry>;

const FIXED: Entry = [null, 'measured at one pair of ears'];
const NO_FILTERS: Entry = [null, 'no filters to write'];

function* listening(
  solution: Solution,
  other: Scene,
): Task<Entries<'sweetSpotM' | 'otherHeadSeparationDb' | 'spillDb'>> {
  if (!solution.seat.simulated) return { sweetSpotM: FIXED, otherHeadSeparationDb: FIXED, spillDb: FIXED };
  const { spillDb } = yield* bandRadiation(solution);
  const sweetSpotM = yield* sweetWidth(solution);
  return {
    sweetSpotM: [sweetSpotM, sweetSpotM > 0 ? undefined : `under ${SWEET_DB} dB even in the seat`],
    otherHeadSeparationDb: [yield* meanSeparationIn(solution, other)],
    spillDb: [spillDb],
  };
}

function heard(
  people: PeopleFigures | undefined,
  { surroundings }: Scene,
): Entries<'typicalSeparationDb' | 'unluckySeparationDb' | 'swaySeparationDb' | 'toneErrorDb'> {
  const entry = (db: number | undefined): Entry =>
    db === undefined ? FIXED : [db, surroundings && 'without the room'];
  return {
    typicalSeparationDb: entry(people?.separationDb.p50),
    unluckySeparationDb: entry(people?.separationDb.p10),
    swaySeparationDb: entry(people?.withSwayDb.p50),
    toneErrorDb: entry(people?.toneErrorDb.p50),
  };
}

function* early(solution: Solution): Task<Entry> {
  const { seat } = solution;
  if (!seat.simulated) return FIXED;
  if (!seat.surroundings) return [null, 'in no room'];
  const { separationDb, aside } = yield* fairEarlySeparation(solution, seat, true);
  return [separationDb, aside ? `${formatLength(HEAD_SHIFT)} aside` : undefined];
}

function covered({ rig, seat }: Solution, area: number | undefined): Entry {
  if (area !== undefined) return [area, seat.surroundings && 'without the room'];
  if (!seat.simulated) return FIXED;
  return isBuildable(rig) ? [null, 'the hybrid cannot follow'] : NO_FILTERS;
}

function hardware(solution: Solution): Entries<'widthM' | 'drivers' | 'amplifierChannels'> {
  const { track } = solution.rig.loudspeakers[0];
  if (track) {
    const spread: Entry = [null, 'no separate drivers'];
    const reach = Math.max(...logAxis(...solution.band, 64).map((frequency) => track(frequency)[1]));
    return { widthM: [2 * reach], drivers: spread, amplifierChannels: spread };
  }
  return {
    widthM: [widthAcross(solution.rig.loudspeakers)],
    drivers: [solution.rig.loudspeakers.length],
    amplifierChannels: [amplifierChannels(solution.rig).count],
  };
}

/** The ideal filters are made once, and cut ever longer until the filter report has no complaint. */
function* filters(solution: Solution): Task<Entries<'taps' | 'fewestTaps' | 'latencyMs'>> {
  if (!isBuildable(solution.rig)) return { taps: NO_FILTERS, fewestTaps: NO_FILTERS, latencyMs: NO_FILTERS };
  const { filter, steering } = solution.problem;
  const { taps, sampleRate } = filter;
  const periods = yield* idealFilters(solution);
  const latencyMs = (length: number): number =>
    (1000 * latencyFor({ ...filter, taps: length }, periods)) / sampleRate;
  // A longer cut would hold the wrapped-around tails of the ideal filters.
  const longest = periods[0][0].length / 2;
  let fewestTaps: Entry = [null, `more than ${longest}`];
  for (let length = LEAST_TAPS; length <= longest && fewestTaps[0] === null; length *= 2) {
    const bank = withBassNotched(solution, cutFilters({ ...filter, taps: length }, periods));
    if (filterReport(solution, bank).warnings.length === 0)
      fewestTaps = [length, `${latencyMs(length).toFixed(1)} ms of latency`];
    yield 0.8 + (0.2 * length) / longest;
  }
  return {
    taps: [taps, `at ${formatHz(sampleRate)}`],
    fewestTaps,
    latencyMs: steering ? [null, 'set by the hybrid processor'] : [latencyMs(taps)],
  };
}

/** `other` is the listener whom the filters were not made for. A measured plant has no `people`. */
export function* columnOf(
  solution: Solution,
  other: Scene,
  people?: PeopleFigures,
  followingArea?: number,
): Task<Column> {
  const { band, seat } = solution;
  const loss = worstLoss(solution);
  const condition = highestPeak((axis) => conditionNumbers(solution, axis), resolvingAxis(solution, band));
  const fails = yield* failsItsSeats(solution);
  const costDb = yield* writtenLevelCostDb(solution);
  const entries: Entries<FigureKey> = {
    lossDb: [loss.lossDb, fails ? 'but it does not separate the seats' : `at ${formatHz(loss.frequency)}`],
    boostDb: [boostDbOf(solution)],
    levelCostDb: costDb === undefined ? NO_FILTERS : [costDb],
    earlySeparationDb: yield* early(solution),
    ...heard(people, seat),
    followingAreaM2: covered(solution, followingArea),
    condition: [condition.value, `at ${formatHz(condition.frequency)}`],
    ...(yield* listening(solution, other)),
    ...hardware(solution),
    ...(yield* filters(solution)),
  };
  const scene = seat.simulated ? movedScene(seat, 'lateral', HEAD_SHIFT) : seat;
  yield* scene.plantOf(solution.rig).prepare();
  const curves = mainCurves(solution, scene, axisWithPeaks(solution, ...band));
  return {
    figures: Object.fromEntries(ROWS.map(({ key }) => [key, entries[key][0]])) as Figures['figures'],
    remarks: Object.fromEntries(ROWS.flatMap(({ key }) => (entries[key][1] ? [[key, entries[key][1]]] : []))),
    ...(fails && { failsItsSeats: true }),
    frequencies: [...curves.frequencies],
    curves: {
      lossDb: [...curves.lossDb],
      condition: [...curves.condition],
      movedSeparationDb: seat.simulated ? [...curves.separationDb] : null,
    },
  };
}
