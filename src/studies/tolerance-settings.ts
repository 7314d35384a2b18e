// What a tolerance study varies, apart from the study itself so that fields and flags can load it alone.
import type { Parameter } from '../design/parameters.ts';
import { InputError } from '../numeric/input-error.ts';

/** Each error is the standard deviation of a normal distribution. */
export interface ToleranceSettings {
  /** Of each driver's level, the same at all frequencies. */
  gainDb: number;
  /** Of each driver's phase, the same at all frequencies. */
  phaseDeg: number;
  /** Of each driver's place, along each axis. */
  positionM: number;
  headSizePercent: number;
  trials: number;
  seed: number;
  /** Level errors that every trial has, in output order. Outputs beyond the list have none. */
  knownGainsDb?: readonly number[];
}

export type ToleranceName = Exclude<keyof ToleranceSettings, 'knownGainsDb'>;

// prettier-ignore
export const TOLERANCES: Record<ToleranceName, Parameter> = {
  gainDb: { label: 'Gain', unit: 'dB', min: 0, max: 12, step: 0.1, help: 'The standard deviation of each driver’s level.' },
  phaseDeg: { label: 'Phase', unit: '°', min: 0, max: 90, step: 1, help: 'The standard deviation of each driver’s phase.' },
  positionM: { label: 'Position', unit: 'm', min: 0, max: 0.1, step: 0.001, help: 'The standard deviation of each driver’s place, along each axis.' },
  headSizePercent: { label: 'Head size, %', unit: '', min: 0, max: 20, step: 0.5, help: 'The standard deviation of the head’s size, in per cent.' },
  trials: { label: 'Trials', unit: '', min: 1, max: 10000, step: 50, help: 'How many builds are drawn.' },
  seed: { label: 'Seed', unit: '', min: 0, max: 2 ** 31 - 1, step: 1, help: 'The same seed draws the same builds.' },
};

export const TOLERANCE_NAMES = Object.keys(TOLERANCES) as ToleranceName[];

export const USUAL_TOLERANCES: ToleranceSettings = {
  gainDb: 0.5,
  phaseDeg: 3,
  positionM: 0.001,
  headSizePercent: 4,
  trials: 200,
  seed: 1,
};

/** A measured plant has no geometry to vary. */
export const GEOMETRIC: readonly ToleranceName[] = ['positionM', 'headSizePercent'];

/** Fills in what is not given, and checks what is. */
export function toleranceSettings(given: Partial<ToleranceSettings>, measured: boolean): ToleranceSettings {
  const settings = { ...USUAL_TOLERANCES, knownGainsDb: given.knownGainsDb };
  for (const name of TOLERANCE_NAMES) {
    const { min, max } = TOLERANCES[name];
    const fixed = measured && GEOMETRIC.includes(name);
    const value = given[name] ?? (fixed ? 0 : settings[name]);
    const whole = name === 'trials' || name === 'seed';
    if (!(whole ? Number.isInteger : Number.isFinite)(value) || value < min || value > max)
      throw new InputError(
        `${name}: must be a ${whole ? 'whole ' : ''}number from ${min} to ${max}, not ${value}.`,
      );
    if (fixed && value > 0)
      throw new InputError(
        'a measured plant holds its own head and positions, so only gain and phase can vary.',
      );
    settings[name] = value;
  }
  return settings;
}
