// One echo: a mirror image of a loudspeaker, less what its reflectors absorb and what passes their edges.
import { smoothStep } from '../../numeric/scalar.ts';
import { inWorkspace } from '../../numeric/simd/workspace.ts';
import {
  addScaled,
  applyDelay,
  multiplyBy,
  temporarySpectrum,
  type Spectrum,
} from '../../numeric/spectrum.ts';
import type { Vec3 } from '../geometry.ts';
import { writeOctaves, type ByOctave } from './materials.ts';

/** Seconds over which a time window closes. */
export const FADE = 0.001;

/**
 * An edge of a rectangle, x metres along one of its axes from the point of reflection. It is given as the seconds by which
 * its wave follows the echo, τ = x²·sin²γ/(2c·d*), with the sign of x. Fresnel's argument is then u = ±2√(f·|τ|).
 */
export type Edge = number;

export interface Echo {
  /** From the origin. */
  readonly image: Vec3;
  /** The direction in which the sound left the loudspeaker. */
  readonly departure: Vec3;
  /** Seconds after the direct sound. */
  readonly delay: number;
  /** The share of pressure that is left. */
  readonly reflection: ByOctave;
  /** For each axis of a rectangle. A room's walls have none. */
  readonly edges: readonly (readonly [low: Edge, high: Edge])[];
}

/** The gain of a window that is shut `horizon` seconds after the direct sound. */
const gate = (delay: number, horizon: number): number => smoothStep((horizon - delay) / FADE);

/** Seconds after the direct sound at which the last of it arrives, of all that comes before `horizon`. */
export const endOf = ({ delay, edges }: Echo, horizon: number): number =>
  Math.max(
    delay,
    ...edges
      .flat()
      .map((edge) => delay + Math.abs(edge))
      .filter((time) => time < horizon),
  );

/**
 * Φ(u)/(1 − j) = ½ + wave·e^{−jπu²/2} for u ≥ 0, where Φ = C − jS. The wave is (jf − g)/(1 − j), with Fresnel's auxiliary
 * functions f and g as ratios of polynomials that are within 0.002.
 */
function writeEdgeWave(wave: Spectrum, frequencies: Float64Array, delay: number): void {
  for (let i = 0; i < wave.re.length; i++) {
    const u = 2 * Math.sqrt(frequencies[i] * delay);
    const f = (1 + 0.926 * u) / (2 + u * (1.792 + 3.104 * u));
    const g = 1 / (2 + u * (4.142 + u * (3.492 + 6.67 * u)));
    wave.re[i] = -0.5 * (f + g);
    wave.im[i] = 0.5 * (f - g);
  }
}

const sideOf = (edge: Edge): number => (edge < 0 ? -1 : 1);

/**
 * What multiplies the image's sound: the reflection, and (Φ(u₂) − Φ(u₁))/(1 − j) for each axis of a rectangle.
 * Whatever comes `horizon` seconds after the direct sound, or later, is left out.
 */
export function writeEchoFactor(
  factor: Spectrum,
  echo: Echo,
  frequencies: Float64Array,
  horizon: number,
): void {
  const gain = gate(echo.delay, horizon);
  writeOctaves(
    factor.re,
    echo.reflection.map((share) => share * gain),
    frequencies,
  );
  factor.im.fill(0);
  for (const [low, high] of echo.edges)
    inWorkspace(() => {
      const [sum, wave] = [temporarySpectrum(frequencies.length), temporarySpectrum(frequencies.length)];
      sum.re.fill((sideOf(high) - sideOf(low)) / 2);
      [low, high].forEach((edge, end) => {
        const delay = Math.abs(edge);
        const share = gate(echo.delay + delay, horizon);
        if (share === 0) return;
        writeEdgeWave(wave, frequencies, delay);
        applyDelay(wave, frequencies, delay);
        addScaled(sum, wave, (end ? share : -share) * sideOf(edge));
      });
      multiplyBy(factor, sum);
    });
}
