import type { Spectrum } from '../../numeric/spectrum.ts';

export type Pass = 'low' | 'high';

/** One kind of crossover. `Name` is the name of any kind. */
export interface CrossoverShape<Name extends string = string> {
  /** Multiplies `target` by one half of it, with its corner at `corner` hertz. */
  apply(target: Spectrum, frequencies: Float64Array, corner: number, pass: Pass): void;
  /** Set if no circuit has its phase: the kind with the nearest level that coils and capacitors can make. */
  builtAs?: Name;
}
