import { memoise } from '../../numeric/memo.ts';
import { smoothStep } from '../../numeric/scalar.ts';
import type { Spectrum } from '../../numeric/spectrum.ts';
import { angleBetween, cross, type Vec3 } from '../geometry.ts';

/** What a measured driver's files cover. */
export interface Coverage {
  /** The file nearest the axis. */
  file: string;
  /** The frequencies that every file holds, in Hz. */
  range: readonly [low: number, high: number];
  /** Degrees off axis, if there is a set. */
  angles?: readonly [low: number, high: number];
  /** The passband's level as the file gives it. */
  levelDb: number;
  /** The passband's level relative to an ideal source. */
  relativeDb: number;
  /** Seconds of flight left in its phase, once what all files share is taken out. */
  delay: number;
  notes: readonly string[];
}

export interface Driver {
  readonly coverage?: Coverage;
  /** False if it sounds the same in every direction. */
  readonly directional: boolean;
  /** Relative to an ideal source, `angle` degrees off its axis; positive is toward the centre line. Not to be changed. */
  respond(angle: number, frequencies: Float64Array, speedOfSound: number): Spectrum;
}

/** Degrees between a driver's axis and a ray from it; positive if the ray turns toward the centre line. */
export function offAxisAngle(position: Vec3, axis: Vec3, ray: Vec3): number {
  const angle = angleBetween(axis, ray);
  // Seen from above, a driver on the left faces back, and turns anticlockwise toward the centre line.
  return cross(axis, ray)[2] * (position[1] < 0 ? -1 : 1) < 0 ? -angle : angle;
}

/** Keeps the last answer for each axis: a mirrored pair asks twice, and a search asks again for every way it did not move. */
export function keepingLast(respond: Driver['respond']): Driver['respond'] {
  const lastOn = memoise<Float64Array, { angle?: number; speed?: number; response?: Spectrum }>(() => ({}));
  return (angle, frequencies, speed) => {
    const last = lastOn(frequencies);
    if (last.response && last.angle === angle && last.speed === speed) return last.response;
    const response = respond(angle, frequencies, speed);
    Object.assign(last, { angle, speed, response });
    return response;
  };
}

/**
 * Multiplies by the shelf (½ + jx·h)/(1 + jx): half the pressure where sound wraps round a cabinet `width` metres wide.
 * In front, h = 1 and it is 3 dB down at c/(3·width), the builders' rule of 115 Hz·m. Sound too short to wrap round leaves a
 * shadow: from 45° off the axis h falls, through ½ in the baffle's plane, to 0 at 135°.
 */
export function applyBaffleStep(
  { re, im }: Spectrum,
  frequencies: Float64Array,
  width: number,
  speedOfSound: number,
  angle = 0,
): void {
  const lit = smoothStep((135 - Math.abs(angle)) / 90);
  const perHertz = (3 * width) / (Math.SQRT2 * speedOfSound);
  for (let i = 0; i < re.length; i++) {
    const x = frequencies[i] * perHertz;
    const a = (0.5 + lit * x * x) / (1 + x * x);
    const b = ((lit - 0.5) * x) / (1 + x * x);
    const before = re[i];
    re[i] = before * a - im[i] * b;
    im[i] = before * b + im[i] * a;
  }
}
