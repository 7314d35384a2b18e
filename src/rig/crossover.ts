// The one table of crossovers. The schema, the menus and the exports all read it.
import { prototypeOf } from '../dsp/analogue-filters.ts';
import { biquadsOf, type Biquad } from '../dsp/biquads.ts';
import { temporarySpectrum, type Spectrum } from '../numeric/spectrum.ts';
import { minimumPhaseFamily } from './crossovers/minimum-phase.ts';
import type { Pass } from './crossovers/shape.ts';
import { BRICK_WALL, zeroPhase } from './crossovers/zero-phase.ts';

const ORDERS = [1, 2, 3, 4, 5, 6, 7, 8] as const;

const CROSSOVERS = {
  LR2: zeroPhase(2),
  LR4: zeroPhase(4),
  LR8: zeroPhase(8),
  'brick-wall': BRICK_WALL,
  ...minimumPhaseFamily('linkwitz-riley', [2, 4, 6, 8]),
  ...minimumPhaseFamily('butterworth', ORDERS),
  ...minimumPhaseFamily('bessel', ORDERS),
};

export type CrossoverType = keyof typeof CROSSOVERS;
export const CROSSOVER_TYPES = Object.keys(CROSSOVERS) as CrossoverType[];

/** The nearest that coils and capacitors come to a crossover: itself, unless it is zero-phase. */
export const buildable = (type: CrossoverType): CrossoverType => CROSSOVERS[type].builtAs ?? type;

export const ZERO_PHASE_TYPES = CROSSOVER_TYPES.filter((type) => buildable(type) !== type);
export const MINIMUM_PHASE_TYPES = CROSSOVER_TYPES.filter((type) => buildable(type) === type);

/** One half of a crossover. */
export interface CrossoverHalf {
  readonly type: CrossoverType;
  /** In Hz. */
  readonly frequency: number;
  readonly pass: Pass;
}

/** `gain` times the halves in cascade. */
export function crossoverResponse(
  halves: readonly CrossoverHalf[],
  frequencies: Float64Array,
  gain = 1,
): Spectrum {
  const response = temporarySpectrum(frequencies.length);
  response.re.fill(gain);
  for (const { type, frequency, pass } of halves)
    CROSSOVERS[type].apply(response, frequencies, frequency, pass);
  return response;
}

/** Minimum-phase halves as a DSP runs them. */
export const crossoverBiquads = (halves: readonly CrossoverHalf[], sampleRate: number): Biquad[] =>
  halves.flatMap(({ type, pass, frequency }) => biquadsOf(prototypeOf(type), pass, frequency, sampleRate));
