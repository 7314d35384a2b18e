import { isSeated } from '../acoustics/geometry.ts';
import { axisWithPeaks, mainCurves } from '../judge/curves.ts';
import type { PeopleFigures } from '../judge/people/hearing.ts';
import { meanSeparationDb } from '../judge/separation.ts';
import { snrDb } from '../judge/snr.ts';
import { sweetReach } from '../judge/sweet-spot.ts';
import { toneAt } from '../judge/tone.ts';
import { warningsOf } from '../studies/warnings.ts';
import { writtenFigures, type WrittenFigures } from '../judge/written-figures.ts';
import { ONE_SEAT } from '../design/compile.ts';
import { isMeasuredPlant } from '../design/heads/index.ts';
import { checkParameter } from '../design/parameters.ts';
import { parseDesign } from '../design/parse.ts';
import type { Seat } from '../design/schema.ts';
import { InputError } from '../numeric/input-error.ts';
import { eachInTurn } from '../numeric/task.ts';
import { NEEDS } from '../plots/catalogue.ts';
import { firFilters } from '../realise/filters.ts';
import { smoothedLossDb } from '../solve/inverse.ts';
import { boostDbOf } from '../solve/neutral.ts';
import { worstLoss } from '../solve/worst-loss.ts';
import { contextFor, listeningOf, type AnyDesign, type ListenerOptions } from './context.ts';
import { panelOf, peopleHearing, type PeopleOption } from './people.ts';

export interface AnalyseOptions extends ListenerOptions {
  /** Where to give the curves. By default they cover the band, with a point on each peak. */
  frequencies?: readonly number[];
  /** Also judges the filters on a panel of people, at the same offset and yaw. */
  people?: PeopleOption;
}

export interface Analysis extends WrittenFigures {
  /** The true worst over the band. */
  lossDb: number;
  worstFrequency: number;
  /** The exact inverse's loss in the worst third of an octave. */
  smoothedLossDb: number;
  /** The most that a flat or neutral response lifts any frequency of the band, on top of the loss. */
  boostDb: number;
  meanSeparationDb: number;
  /** Each seat that the filters are solved for, as this listener hears it. Without `seats`, the origin. */
  seats: SeatFigures[];
  /** Around the first seat, for this listener: metres to the left, and degrees turned left. Zeros if even the seat falls short, or the plant is measured. */
  sweetSpot: { lateralM: [number, number]; yawDeg: [number, number] };
  /** For arrays without `seats`: Kaminuma's SNR of the written filters, for this listener. */
  snrDb?: number;
  /** If it was asked for. */
  people?: PeopleFigures;
  frequencies: number[];
  curves: { lossDb: number[]; condition: number[]; separationDb: number[]; toneDb: number[] };
  warnings: string[];
}

export interface SeatFigures extends Seat {
  meanSeparationDb: number;
}

/** A design's dynamic range loss, condition number and separation. */
export async function analyse(input: AnyDesign, options: AnalyseOptions = {}): Promise<Analysis> {
  const design = parseDesign(input);
  const { pose, listener } = listeningOf(design, options);
  if (listener && isMeasuredPlant(listener) && design.seats?.some((seat) => !isSeated(seat)))
    throw new InputError(
      'seats: a measured plant holds the head where it was measured, so it cannot listen in these seats. Remove them, or choose a head model.',
    );
  options.frequencies?.forEach((frequency) => checkParameter('frequency', frequency));
  const panel = panelOf(options.people);
  const whole = contextFor(options);
  const heard = panel && (await peopleHearing({ design, panel, pose }, whole.part(0, 0.5)));
  const context = whole.part(heard ? 0.5 : 0, 1);
  const [solution, scene] = await context.part(0, 0.3).listen(design, { pose, listener });
  const axis = options.frequencies
    ? Float64Array.from(options.frequencies)
    : axisWithPeaks(solution, ...solution.band);
  const { lossDb, condition, separationDb } = mainCurves(solution, scene, axis);
  const written = await context.part(0.3, 0.35).run(writtenFigures(solution, scene));
  const seats = await context.part(0.35, 0.4).each(design.seats ?? ONE_SEAT, async (seat, part) => ({
    ...structuredClone(seat),
    meanSeparationDb: meanSeparationDb(...(await part.listen(design, { pose: seat, listener }))),
  }));
  const seated = scene.with({ pose: solution.seat.pose });
  const reaches = eachInTurn(['lateral', 'yaw'] as const, (movement) =>
    sweetReach(solution, seated, movement),
  );
  const [lateralM, yawDeg] = await context.part(0.4, 0.8).run(reaches);
  const bank = NEEDS.centredArray.met(design) && (await context.part(0.8, 1).run(firFilters(solution)));
  const worst = worstLoss(solution);
  return {
    lossDb: worst.lossDb,
    worstFrequency: worst.frequency,
    smoothedLossDb: smoothedLossDb(solution),
    boostDb: boostDbOf(solution),
    ...written,
    meanSeparationDb: meanSeparationDb(solution, scene),
    seats,
    sweetSpot: { lateralM, yawDeg },
    ...(bank && { snrDb: snrDb(solution, scene, bank) }),
    ...(heard && { people: heard.figures }),
    frequencies: [...axis],
    curves: {
      lossDb: [...lossDb],
      condition: [...condition],
      separationDb: [...separationDb],
      toneDb: [...toneAt(solution, scene, axis)],
    },
    warnings: [...new Set([...warningsOf(design, solution, scene), ...(heard?.notes ?? [])])],
  };
}
