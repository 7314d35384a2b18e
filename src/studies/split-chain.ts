// The chain X·H in two parts: H alone as a 2 × 2 FIR, and X as biquads or as a passive network.
import type { Design } from '../design/schema.ts';
import { binsOf, intoRows, responseOf } from '../dsp/filter-matrix.ts';
import { periodsOf, USABLE_NYQUIST } from '../dsp/synthesis.ts';
import { fftAxis } from '../numeric/axis.ts';
import { formatHz } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';
import { fromDb, nextPowerOfTwo, round, toDb } from '../numeric/scalar.ts';
import type { Task } from '../numeric/task.ts';
import { multiply, type TransferMatrix } from '../numeric/transfer-matrix.ts';
import type { FilterBank } from '../realise/filter-cut.ts';
import { atChosenGain, firFiltersOf } from '../realise/filters.ts';
import { splitRisksOf } from '../realise/protection-check.ts';
import { Routing } from '../rig/routing.ts';
import { controlFilters, prepare, prepareSeats } from '../solve/drive.ts';
import { programmeTarget } from '../solve/programme.ts';
import { Solution } from '../solve/solution.ts';
import { stack } from '../solve/stack.ts';
import { passiveSolution } from '../judge/amplifiers.ts';
import { reportAxis, separationAtSeats } from '../judge/filter-report.ts';
import { cappedMean, ENOUGH_DB } from '../judge/separation.ts';

export interface SplitInverse {
  /** [side][input] */
  bank: FilterBank;
  /** The FIR for a binaural input, followed by the crossovers: [loudspeaker][input]. */
  whole: FilterBank;
  /** At the seat, of the FIR as written followed by the crossovers. */
  worstSeparationDb: number;
  /** The share of the band's octaves in which it reaches `ENOUGH_DB`. */
  ampleShare: number;
  /** The mean separation that endless taps would add. */
  cutCostDb: number;
  /** What the FIR and the crossovers together would do to a driver. */
  risks: string[];
}

export function checkSplittable(design: Design): void {
  const instead = 'Choose a target that takes whole filters, such as camilladsp.';
  if (!design.ways) throw new InputError('only a design of ways splits into a 2 × 2 inverse and crossovers.');
  const centre = design.ways.findIndex((way) => way.centre);
  if (centre >= 0)
    throw new InputError(
      `ways[${centre}].centre: a centre driver needs a third channel of the inverse. ${instead}`,
    );
  if (design.bass?.mode === 'subwoofer')
    throw new InputError(
      `bass: a subwoofer plays the inputs without the inverse, so it needs its own filter. ${instead}`,
    );
  design.crossovers.forEach(({ type, frequency }, i) => {
    if (type === 'brick-wall')
      throw new InputError(
        `crossovers[${i}].type: no biquads make a brick wall. Choose another type, such as LR8.`,
      );
    if (frequency >= (USABLE_NYQUIST * design.filter.sampleRate) / 2)
      throw new InputError(`crossovers[${i}].frequency: ${formatHz(frequency)} needs a higher sample rate.`);
  });
}

/** Minimum-phase crossovers, with trims as a small DSP takes them: cuts in steps of 0.1 dB, and delays in whole samples. */
export function biquadSolution(solution: Solution): Solution {
  const { rig, problem } = passiveSolution(solution);
  const { sampleRate } = problem.filter;
  const feeds = solution.rig.loudspeakers.map(({ feed }) => feed);
  const loudest = Math.max(...feeds.map(({ gain }) => Math.abs(gain)));
  const earliest = Math.min(...feeds.map(({ delay }) => delay));
  const loudspeakers = rig.loudspeakers.map((loudspeaker, m) => {
    const size = fromDb(round(toDb(Math.abs(feeds[m].gain) / loudest), 1));
    const gain = Math.sign(loudspeaker.feed.gain) * size;
    const delay = Math.round((feeds[m].delay - earliest) * sampleRate) / sampleRate;
    return { ...loudspeaker, feed: { ...loudspeaker.feed, gain, delay } };
  });
  return new Solution({ ...rig, loudspeakers }, problem);
}

/** H for the crossovers as they will really be: the bilinear transform bends their phase enough to spoil an inverse made for analogue ones. */
export function* splitInverse(solution: Solution, crossovers: 'biquads' | 'analogue'): Task<SplitInverse> {
  const { rig, problem, band } = solution;
  const { sampleRate } = problem.filter;
  const built = { ...rig, biquadRate: crossovers === 'biquads' ? sampleRate : undefined };
  const inverse = (axis: Float64Array): TransferMatrix => {
    const routing = new Routing(rig, axis);
    const svd = stack(problem.scenes, routing, new Routing(built, axis));
    return routing.rolledOff(routing.withBassSplit(controlFilters(solution, svd)));
  };
  yield* prepare(solution);
  yield* prepareSeats(solution);
  const binaural = yield* firFiltersOf(solution, inverse);
  const { programme } = problem;
  const whole =
    programme &&
    firFiltersOf(solution, (axis) => multiply(inverse(axis), programmeTarget(solution, programme, axis)));
  const bank = atChosenGain(solution, whole ? yield* whole : binaural);

  // Long enough for the crossovers to ring out.
  const size = nextPowerOfTwo(problem.filter.taps + sampleRate / 10);
  const axis = reportAxis(band, sampleRate);
  const [written, ideal] = [responseOf(binaural, axis), inverse(axis)].map((control) =>
    separationAtSeats(solution, new Routing(built, axis).apply(control)),
  );
  const chain = new Routing(built, fftAxis(size, sampleRate)).apply(binsOf(binaural, size));
  const responses = intoRows(
    (yield* periodsOf(chain)).map((period) => Float32Array.from(period)),
    2,
  );
  return {
    bank,
    whole: { ...binaural, responses },
    worstSeparationDb: Math.min(...written),
    ampleShare: written.filter((db) => db >= ENOUGH_DB).length / written.length,
    cutCostDb: cappedMean(ideal) - cappedMean(written),
    risks: splitRisksOf(solution, bank, built),
  };
}
