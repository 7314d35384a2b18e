// How far each cone moves for the worst input: the same tone at full scale on all inputs, in the phases that add up.
import { applyBaffleStep } from '../acoustics/drivers/driver.ts';
import { logAxis, mean } from '../numeric/axis.ts';
import { fromDb, toDb } from '../numeric/scalar.ts';
import { flatSpectrum, magnitudeAt } from '../numeric/spectrum.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import type { Rig } from '../rig/rig.ts';
import { drive } from '../solve/drive.ts';
import type { Solution } from '../solve/solution.ts';
import { atEars } from './separation.ts';

/** In kg/m³. */
const AIR_DENSITY = 1.2;
/** In pascals: 0 dB. */
const REFERENCE_PRESSURE = 20e-6;

/** Peak metres for a piston of `area` m² that gives `levelDb` at 1 m in half space: x = √2·p·r / (2π·ρ·Sd·f²). */
export const pistonTravel = (levelDb: number, area: number, frequency: number): number =>
  (Math.SQRT2 * REFERENCE_PRESSURE * fromDb(levelDb)) / (2 * Math.PI * AIR_DENSITY * area * frequency ** 2);

/**
 * Peak metres for each output, or undefined where the cone is not known. `filters` are M × N, and `volumeDb` is what
 * an ideal source would give at 1 m for a gain of 1.
 */
export function coneTravel(
  { loudspeakers, speedOfSound }: Rig,
  filters: TransferMatrix,
  volumeDb: number,
): (Float64Array | undefined)[] {
  const { frequencies, columns } = filters;
  return loudspeakers.map(({ cone, emitter }, m) => {
    if (!cone) return undefined;
    const onAxis = emitter?.respond(0, frequencies, speedOfSound) ?? flatSpectrum(frequencies.length, 1);
    // Sound that wraps round a cabinet is lost to the listener, but the cone has moved for it all the same.
    const step = flatSpectrum(frequencies.length, 1);
    if (cone.baffleWidth) applyBaffleStep(step, frequencies, cone.baffleWidth, speedOfSound);
    return frequencies.map((frequency, i) => {
      let worst = 0;
      for (let n = 0; n < columns; n++) worst += magnitudeAt(filters.at(m, n), i);
      const gain = (worst * magnitudeAt(onAxis, i)) / magnitudeAt(step, i);
      return gain * pistonTravel(volumeDb, cone.area, frequency);
    });
  });
}

/** The `volumeDb` at which a full-scale tone in one input gives `levelDb` at its ear, as a mean in dB over the band. */
export function volumeFor(solution: Solution, levelDb: number): number {
  const axis = logAxis(...solution.band, 256);
  const ears = atEars(solution.rig, solution.seat, drive(solution, axis));
  return (
    levelDb -
    mean(axis.map((_, i) => toDb(magnitudeAt(ears.at(0, 0), i) * magnitudeAt(ears.at(1, 1), i)) / 2))
  );
}
