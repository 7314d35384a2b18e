// What things absorb, by octave.
import { memoise } from '../../numeric/memo.ts';
import { clamp } from '../../numeric/scalar.ts';

/** Centres in Hz. */
export const OCTAVES = [125, 250, 500, 1000, 2000, 4000, 8000] as const;
/** A value for each of `OCTAVES`. */
export type ByOctave = readonly number[];

/**
 * The share of energy absorbed, at random incidence. From the annex of Vorländer, "Auralization" (2008), as the materials
 * database of pyroomacoustics lists it; its keyword follows each row. Rows that end at 4 kHz repeat that value.
 */
// prettier-ignore
export const MATERIALS = {
  concrete:       [0.01, 0.01, 0.02, 0.02, 0.02, 0.05, 0.05], // unpainted_concrete
  tile:           [0.01, 0.01, 0.01, 0.02, 0.02, 0.02, 0.02], // ceramic_tiles
  brick:          [0.08, 0.09, 0.12, 0.16, 0.22, 0.24, 0.24], // smooth_brickwork_10mm_pointing
  plaster:        [0.02, 0.02, 0.03, 0.03, 0.04, 0.05, 0.05], // hard_surface
  plasterboard:   [0.15, 0.10, 0.06, 0.04, 0.04, 0.05, 0.05], // plasterboard
  glass:          [0.10, 0.05, 0.04, 0.03, 0.03, 0.03, 0.03], // glass_window
  wood:           [0.18, 0.12, 0.10, 0.09, 0.08, 0.07, 0.07], // wood_16mm
  felt:           [0.02, 0.02, 0.05, 0.15, 0.30, 0.40, 0.40], // felt_5mm
  'thin-carpet':  [0.02, 0.04, 0.08, 0.20, 0.35, 0.40, 0.40], // carpet_thin
  carpet:         [0.08, 0.08, 0.30, 0.60, 0.75, 0.80, 0.80], // carpet_tufted_9m
  curtain:        [0.30, 0.45, 0.65, 0.56, 0.59, 0.71, 0.71], // curtains_cotton_0.5
  upholstery:     [0.44, 0.60, 0.77, 0.89, 0.82, 0.70, 0.70], // chairs_upholstered_cloth
  'ceiling-tile': [0.49, 0.53, 0.53, 0.75, 0.92, 0.99, 0.99], // ceiling_fissured_tile
  'mineral-wool': [0.22, 0.60, 0.92, 0.90, 0.88, 0.88, 0.88], // rockwool_50mm_80kgm3
} as const satisfies Record<string, ByOctave>;

export type Material = keyof typeof MATERIALS;
export const MATERIAL_NAMES = Object.keys(MATERIALS) as Material[];

/** The same share at all frequencies, a material, or a share for each octave. */
export type Absorption = number | Material | ByOctave;

export function byOctave(absorption: Absorption): ByOctave {
  if (typeof absorption === 'number') return OCTAVES.map(() => absorption);
  return typeof absorption === 'string' ? MATERIALS[absorption] : absorption;
}

/** The pressure that is reflected: √(1 − α). */
export const reflectionOf = (absorption: Absorption): ByOctave =>
  byOctave(absorption).map((share) => Math.sqrt(1 - share));

export const isFlat = (values: ByOctave): boolean => values.every((value) => value === values[0]);

/** The mean at 500 Hz and 1 kHz, by which a room or a material is usually quoted. */
export const midOf = (values: ByOctave): number => (values[2] + values[3]) / 2;

/** Each frequency as a fractional index of `OCTAVES`, just short of the last. */
const placesOn = memoise((frequencies: Float64Array) =>
  frequencies.map((f) => clamp(Math.log2(f / OCTAVES[0]), 0, OCTAVES.length - 1 - 1e-12)),
);

/** Writes the values at any frequencies: straight over log frequency between octaves, and held beyond the ends. */
export function writeOctaves(target: Float64Array, values: ByOctave, frequencies: Float64Array): void {
  if (isFlat(values)) return void target.fill(values[0]);
  const places = placesOn(frequencies);
  for (let i = 0; i < target.length; i++) {
    const below = places[i] | 0;
    target[i] = values[below] + (places[i] - below) * (values[below + 1] - values[below]);
  }
}
