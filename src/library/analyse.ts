import { isSeated } from '../acoustics/geometry.ts';
import { ONE_SEAT } from '../design/compile.ts';
import { isMeasuredPlant } from '../design/heads/index.ts';
import { inputNames } from '../design/inputs.ts';
import { checkOptions } from '../design/options.ts';
import { checkParameter } from '../design/parameters.ts';
import type { Seat } from '../design/schema.ts';
import { FIGURE_KEYS, FIGURES, type FigureKey, type Figures } from '../figures/table.ts';
import { conditionWords } from '../figures/words.ts';
import { axisWithPeaks, mainCurves } from '../judge/curves.ts';
import { highestLevels, type HighestLevel } from '../judge/highest-level.ts';
import type { LoudnessLost } from '../judge/loudness.ts';
import type { PeopleFigures } from '../judge/people/hearing.ts';
import { meanSeparationDb } from '../judge/separation.ts';
import { snrDb } from '../judge/snr.ts';
import { sweetReach } from '../judge/sweet-spot.ts';
import { toneAt } from '../judge/tone.ts';
import { InputError } from '../numeric/input-error.ts';
import { eachInTurn } from '../numeric/task.ts';
import { firFilters } from '../realise/filters.ts';
import { smoothedLossDb } from '../solve/inverse.ts';
import { boostDbOf } from '../solve/neutral.ts';
import { worstLoss } from '../solve/worst-loss.ts';
import {
  contextFor,
  designPlaying,
  listeningOf,
  type AnyDesign,
  type ListenerOptions,
  type ProgrammeOptions,
} from './context.ts';
import { figuresOf } from './figures.ts';
import { panelOf, peopleHearing, type PeopleOption } from './people.ts';

/** The head is in the first seat, unless `offset` or `yaw` is given. */
export interface AnalyseOptions extends ListenerOptions, Pick<ProgrammeOptions, 'input'> {
  /** Where to give the curves. By default they cover the band, with a point on each peak. */
  frequencies?: readonly number[];
  /** Also judges the filters on a panel of people, at the same offset and yaw. */
  people?: PeopleOption;
  /** Gives every figure, those for people and the slow ones included. */
  all?: boolean;
}

export interface Analysis extends Omit<Figures, 'figures'> {
  /** As Compare gives them. Those for people and the slow ones come only when they are asked for. */
  figures: Partial<Figures['figures']>;
  /** The true worst over the band. */
  lossDb: number;
  worstFrequency: number;
  /** The exact inverse's loss in the worst third of an octave. */
  smoothedLossDb: number;
  boostDb: number;
  loudnessLostDb: LoudnessLost;
  /** For each channel of the input, from the direct sound. A measured plant has none. */
  highestLevels?: ({ name: string } & HighestLevel)[];
  levelCostDb?: number;
  earlySeparationDb?: number;
  /** Around the first seat, for this listener: metres to the left, and degrees turned left. Zeros if even the seat falls short, or the plant is measured. */
  sweetSpot: { lateralM: [number, number]; yawDeg: [number, number] };
  /** For arrays without `seats`: Kaminuma's SNR of the written filters, for this listener. */
  snrDb?: number;
  /** If it was asked for. */
  people?: PeopleFigures;
  /** Where the paper's curves hold, and so the means of their separation: they are those of the ideal filters. */
  curveConditions: string;
  frequencies: number[];
  curves: { lossDb: number[]; condition: number[]; separationDb: number[]; toneDb: number[] };
  meanSeparationDb: number;
  /** Each seat that the filters are solved for. Without `seats`, the origin. With people, it has their median too. */
  seats: (Seat & { meanSeparationDb: number; typicalSeparationDb?: number })[];
  warnings: string[];
}

const CURVES = { who: 'listener', pose: true, sound: 'whole', filters: 'ideal' } as const;

/** A design's figures, and the paper's curves. */
export async function analyse(input: AnyDesign, options: AnalyseOptions = {}): Promise<Analysis> {
  checkOptions(options, ['frequencies', 'offset', 'yaw', 'head', 'people', 'input', 'all']);
  const design = designPlaying(input, options);
  const { listener, pose: given } = listeningOf(design, options);
  const pose = (options.offset ?? options.yaw) === undefined ? undefined : given;
  if (listener && isMeasuredPlant(listener) && design.seats?.some((seat) => !isSeated(seat)))
    throw new InputError(
      'seats: a measured plant holds the head where it was measured, so it cannot listen in these seats. Remove them, or choose a head model.',
    );
  options.frequencies?.forEach((frequency) => checkParameter('frequency', frequency));
  const panel = panelOf(options.people);
  const asked = { design, pose, listener, panel };
  const wanted = (key: FigureKey): boolean =>
    options.all ||
    (!FIGURES[key].slow?.(design) && (panel !== undefined || FIGURES[key].conditions.who !== 'people'));

  const context = contextFor(options);
  const people = panel && (await peopleHearing(asked, context.part(0, 0.2))).figures;
  const found = await figuresOf({ ...asked, keys: FIGURE_KEYS.filter(wanted) }, context.part(0.2, 0.6));
  const { figures, remarks, conditions, failsItsSeats, warnings } = found;
  const [solution, scene] = await context.part(0.6, 0.7).listen(design, asked);
  const axis = options.frequencies
    ? Float64Array.from(options.frequencies)
    : axisWithPeaks(solution, ...solution.band);
  const { lossDb, condition, separationDb } = mainCurves(solution, scene, axis);
  const seats = await context.part(0.7, 0.8).each(design.seats ?? ONE_SEAT, async (seat, part) => {
    const there = { ...asked, pose: seat };
    const typical = panel && (await figuresOf({ ...there, keys: ['typicalSeparationDb'] }, part)).figures;
    return {
      ...structuredClone(seat),
      meanSeparationDb: meanSeparationDb(...(await part.listen(design, there))),
      ...(typical?.typicalSeparationDb != null && { typicalSeparationDb: typical.typicalSeparationDb }),
    };
  });
  const seated = scene.with({ pose: solution.seat.pose });
  const reaches = eachInTurn(['lateral', 'yaw'] as const, (movement) =>
    sweetReach(solution, seated, movement),
  );
  const [lateralM, yawDeg] = await context.part(0.8, 1).run(reaches);
  const bank = design.loudspeakers && !design.seats && (await context.run(firFilters(solution)));
  const direct = { scene: solution.seat.with({ surroundings: undefined }), filters: 'written' } as const;
  const levels = solution.seat.simulated && (await context.run(highestLevels(solution, direct)));
  return {
    lossDb: worstLoss(solution).lossDb,
    worstFrequency: worstLoss(solution).frequency,
    smoothedLossDb: smoothedLossDb(solution),
    boostDb: boostDbOf(solution),
    loudnessLostDb: { centre: figures.loudnessLostDb ?? NaN, side: figures.sideLoudnessLostDb ?? NaN },
    ...(levels && { highestLevels: levels.map((level, n) => ({ name: inputNames(design)[n], ...level })) }),
    ...(figures.levelCostDb !== null && { levelCostDb: figures.levelCostDb }),
    ...(figures.earlySeparationDb !== null && { earlySeparationDb: figures.earlySeparationDb }),
    sweetSpot: { lateralM, yawDeg },
    ...(bank && { snrDb: snrDb(solution, scene) }),
    ...(people && { people }),
    figures,
    remarks,
    conditions,
    ...(failsItsSeats && { failsItsSeats }),
    curveConditions: conditionWords(CURVES, asked, solution, { scene, filters: 'ideal' }),
    meanSeparationDb: meanSeparationDb(solution, scene),
    seats,
    frequencies: [...axis],
    curves: {
      lossDb: [...lossDb],
      condition: [...condition],
      separationDb: [...separationDb],
      toneDb: [...toneAt(solution, scene, axis)],
    },
    warnings,
  };
}
