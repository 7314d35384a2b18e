// The hybrid method of Yuyama and others, set up for a solution.
import { azimuthOf, seenFrom } from '../acoustics/geometry.ts';
import type { HybridSpec } from '../dsp/hybrid/hybrid-processor.ts';
import { FRAME } from '../dsp/hybrid/steering.ts';
import { amplified } from '../dsp/levels.ts';
import { fftAxis } from '../numeric/axis.ts';
import { formatDb } from '../numeric/format.ts';
import type { Task } from '../numeric/task.ts';
import { emphasisTarget } from '../solve/emphasis.ts';
import type { Solution } from '../solve/solution.ts';
import type { FilterBank } from './filter-cut.ts';
import { designCancellation } from './hybrid-cancellation.ts';
import { fitEstimator } from './hybrid-estimator.ts';

const TOLERATED_LEAK_DB = -35;

export interface Hybrid {
  spec: HybridSpec;
  /** The common gain that `spec` holds. Whatever cannot clip an output of the fixed filters cannot clip one of these. */
  gain: number;
  warnings: string[];
}

/** Two loudspeakers have no null space: their hybrid is the plain inverse. */
export const isSteered = ({ problem, rig }: Solution): boolean =>
  problem.steering !== undefined && rig.channels > 2;

export const amplifiedHybrid = (spec: HybridSpec, gain: number): HybridSpec => ({
  ...spec,
  filters: amplified(spec.filters, gain),
  steering: { ...spec.steering, gain: gain * spec.steering.gain },
});

/** Adds the steering to `bank`, the solution's plain inverse. */
export function* designHybrid(solution: Solution, bank: FilterBank): Task<Hybrid> {
  const { rig, problem, band, seat } = solution;
  const { sampleRate } = bank;
  const { leakDb, ...cancellation } = yield* designCancellation(solution);
  const target = yield* emphasisTarget(solution).task();
  const firstBin = Math.max(1, Math.ceil((band[0] * FRAME) / sampleRate));
  const lastBin = Math.min(FRAME / 2 - 1, Math.floor((band[1] * FRAME) / sampleRate));
  const estimator = fitEstimator(
    problem.steering ?? 'table',
    seat.head,
    fftAxis(FRAME, sampleRate).slice(firstBin, lastBin + 1),
    rig.speedOfSound,
  );
  const azimuths = rig.loudspeakers
    .slice(0, rig.channels)
    .map(({ position }) => azimuthOf(seenFrom(seat.pose, position)));
  const spec: HybridSpec = {
    kind: 'hybrid',
    filters: bank,
    steering: { estimator, firstBin, azimuths, gain: target.gain * bank.gain },
    cancellation,
    alignment: bank.latency + Math.round(target.delay * sampleRate),
  };
  // Full-scale tones give ‖t‖ ≤ √2·ρ, and a projection makes nothing longer.
  const headroom = 1 / (1 + Math.SQRT2 * spec.steering.gain);
  const leak = `The hybrid's panned sound is cancelled at the ears by only ${formatDb(-leakDb)}, so it colours the sound at the seat. Use more loudspeakers, spread them wider, or narrow the band.`;
  return {
    spec: amplifiedHybrid(spec, headroom),
    gain: bank.gain * headroom,
    warnings: leakDb > TOLERATED_LEAK_DB ? [leak] : [],
  };
}
