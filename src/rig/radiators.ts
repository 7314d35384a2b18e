import { offAxisAngle } from '../acoustics/drivers/driver.ts';
import { subtract, type Vec3 } from '../acoustics/geometry.ts';
import type { Rig } from './rig.ts';

/** A loudspeaker at one frequency, as a source of sound in any direction. */
export interface Radiator {
  position: Vec3;
  /** True for a point source, whose gain is 1 everywhere. */
  ideal: boolean;
  /** The driver's complex response toward a point. */
  gainToward(point: Vec3): [re: number, im: number];
}

export function radiators(rig: Rig, frequency: number): Radiator[] {
  const axisOfOne = Float64Array.of(frequency);
  return rig.loudspeakers.map(({ position, track, emitter, axis }) => {
    // Fields ask for thousands of points, so the directivity is kept by half degrees.
    const known = new Map<number, [number, number]>();
    return {
      position: track?.(frequency) ?? position,
      ideal: !emitter,
      gainToward(point) {
        if (!emitter) return [1, 0];
        const angle = emitter.directional
          ? Math.round(2 * offAxisAngle(position, axis, subtract(point, position))) / 2
          : 0;
        let gain = known.get(angle);
        if (!gain) {
          const { re, im } = emitter.respond(angle, axisOfOne, rig.speedOfSound);
          known.set(angle, (gain = [re[0], im[0]]));
        }
        return gain;
      },
    };
  });
}
