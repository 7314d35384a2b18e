// What sets one ear apart from another of the same size and place: a random gain and phase, smooth in direction and frequency.
// Its logarithm is a sum of plane waves over the directions, each with a complex weight at knots along frequency.
import { memoise } from '../../numeric/memo.ts';
import { gaussian, type Random } from '../../numeric/random.ts';
import { TAU } from '../../numeric/scalar.ts';
import type { Spectrum } from '../../numeric/spectrum.ts';
import { vectorised, type Table } from '../../numeric/simd/vectorised.ts';
import { dot, scale, unit, type Vec3 } from '../geometry.ts';

/** Standard deviations, in nepers of level and radians of phase alike. */
export interface RoughnessScales {
  /** Of what differs between directions, at 1 kHz. */
  roughness: number;
  /** It grows as this power of frequency. */
  roughnessGrowth: number;
  /** What shoulders and knees add to it, over about an octave either side of 1.2 kHz. */
  torsoRoughness: number;
  /** A wave's weight falls as this power of its wavenumber, so a low one makes neighbouring directions differ. */
  roughnessFall: number;
  /** Of what an ear has in all directions, at 8 kHz. It grows in step with frequency. */
  earColour: number;
}

/** In radians of phase for each radian of direction. The first wave is the same in all directions. */
const WAVENUMBERS = [0, 1.5, 2, 2.7, 3.6, 4.8, 6.4, 8.5, 11, 15, 20, 27];
/** Knots lie evenly in log(1 + f/CORNER_HZ): half an octave apart, but from 0 Hz. */
const CORNER_HZ = 200;
const KNOTS_PER_OCTAVE = 2;
const KNOTS = 17;
/** Heads differ no more above this frequency than at it. */
const HIGHEST_HZ = 12000;
const TORSO_HZ = 1200;
const SQUARINGS = 4;

const placesOf = memoise((frequencies: Float64Array) =>
  frequencies.map((f) => Math.min(KNOTS - 3, KNOTS_PER_OCTAVE * Math.log2(1 + f / CORNER_HZ))),
);

/** target ← target × e^z, where z is a quadratic B-spline whose `knots` hold real and imaginary parts in turn. */
const applyExponent = vectorised(
  'applyExponent',
  (target: Spectrum, places: Float64Array, knots: Table, squarings: number, share: number): void => {
    for (let i = 0; i < target.re.length; i++) {
      const whole = Math.floor(places[i]);
      const at = (2 * whole) | 0;
      const t = places[i] - whole;
      const before = 0.5 * (1 - t) * (1 - t);
      const after = 0.5 * t * t;
      const middle = 1 - before - after;
      const x = (before * knots[at] + middle * knots[at + 2] + after * knots[at + 4]) * share;
      const y = (before * knots[at + 1] + middle * knots[at + 3] + after * knots[at + 5]) * share;
      // Three terms of e^{share·z}, squared until it is e^z.
      let re = 1 + x + 0.5 * (x * x - y * y);
      let im = y + x * y;
      for (let m = 0; m < squarings; m++) {
        const next = re * re - im * im;
        im = 2 * re * im;
        re = next;
      }
      const product = target.re[i] * re - target.im[i] * im;
      target.im[i] = target.re[i] * im + target.im[i] * re;
      target.re[i] = product;
    }
  },
);

const roughnessAt = (
  { roughness, roughnessGrowth, torsoRoughness }: RoughnessScales,
  hertz: number,
): number =>
  roughness * (hertz / 1000) ** roughnessGrowth +
  torsoRoughness * Math.exp(-(Math.log2(hertz / TORSO_HZ) ** 2));

interface Wave {
  vector: Vec3;
  phase: number;
  /** Real and imaginary parts in turn, knot by knot. */
  weights: Float64Array;
}

export class Roughness {
  private readonly waves: Wave[];
  private readonly knots = new Float64Array(2 * KNOTS);

  constructor(scales: RoughnessScales, random: Random) {
    const shares = WAVENUMBERS.map((wavenumber) => wavenumber && wavenumber ** -scales.roughnessFall);
    // A cosine's RMS is 1/√2.
    const norm = Math.hypot(...shares) / Math.SQRT2;
    this.waves = WAVENUMBERS.map((wavenumber, w) => {
      const deviation = (hertz: number): number =>
        wavenumber ? (shares[w] / norm) * roughnessAt(scales, hertz) : (scales.earColour * hertz) / 8000;
      return {
        vector: scale(unit([gaussian(random), gaussian(random), gaussian(random)]), wavenumber),
        phase: wavenumber && TAU * random(),
        weights: this.knots.map((_, i) => {
          // The two knots that reach 0 Hz are zero: there every ear hears the same.
          const knot = i >> 1;
          const hertz = CORNER_HZ * (2 ** ((knot - 0.5) / KNOTS_PER_OCTAVE) - 1);
          return knot < 2 ? 0 : deviation(Math.min(hertz, HIGHEST_HZ)) * gaussian(random);
        }),
      };
    });
  }

  /** Multiplies an ear's response from a direction of unit length. `depth` scales what differs between directions. */
  apply(target: Spectrum, frequencies: Float64Array, direction: Vec3, depth: number): void {
    const { knots, waves } = this;
    knots.set(waves[0].weights);
    for (let w = 1; w < waves.length; w++) {
      const { vector, phase, weights } = waves[w];
      const height = depth * Math.cos(dot(vector, direction) + phase);
      for (let i = 0; i < knots.length; i++) knots[i] += height * weights[i];
    }
    applyExponent(target, placesOf(frequencies), knots, SQUARINGS, 2 ** -SQUARINGS);
  }
}
