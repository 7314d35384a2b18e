// What each loudspeaker of one pair brings to each ear, for a signal meant for the left ear.
import { plantMatrix } from '../../acoustics/plant.ts';
import { linearAxis } from '../../numeric/axis.ts';
import { times, type Complex } from '../../numeric/complex.ts';
import { toDb, toDegrees, wrapDegrees } from '../../numeric/scalar.ts';
import { magnitudeAt, type Spectrum } from '../../numeric/spectrum.ts';
import { bypassDrive } from '../../rig/routing.ts';
import { drive } from '../../solve/drive.ts';
import type { Solution } from '../../solve/solution.ts';

export interface Crosstalk {
  /** The far ear's level under the near ear's. */
  weakerDb: number;
  /** Seconds by which its phase is behind. */
  later: number;
}

/** Few enough cycles between two for the phase to be followed, up to 20 kHz. */
const PHASE_STEPS = 64;

const degreesAt = ({ re, im }: Spectrum, i: number): number => toDegrees(Math.atan2(im[i], re[i]));

export function crosstalkOf(solution: Solution, frequency: number): Crosstalk {
  const paths = plantMatrix(
    solution.rig,
    solution.seat,
    linearAxis(frequency / PHASE_STEPS, frequency, PHASE_STEPS),
  );
  const [near, far] = [paths.at(0, 0), paths.at(1, 0)];
  let lag = 0;
  for (let i = 0; i < PHASE_STEPS; i++) lag += wrapDegrees(degreesAt(near, i) - degreesAt(far, i) - lag);
  const last = PHASE_STEPS - 1;
  return { weakerDb: toDb(magnitudeAt(near, last) / magnitudeAt(far, last)), later: lag / 360 / frequency };
}

export interface Arrivals {
  /** [ear][loudspeaker]. The left ear's sum is (1, 0), which is as loud as the left loudspeaker alone. */
  phasors: Complex[][];
  /** Each loudspeaker's gain: 1 is playing alone, without cancellation. */
  gains: number[];
}

export function arrivalsOf(solution: Solution, frequency: number, cancelling: boolean): Arrivals {
  const axis = Float64Array.of(frequency);
  const paths = plantMatrix(solution.rig, solution.seat, axis);
  const filters = cancelling ? drive(solution, axis) : bypassDrive(solution.rig, axis);
  const arrivals = [0, 1].map((ear) =>
    [0, 1].map((m) => times(paths.valueAt(ear, m), filters.valueAt(m, 0))),
  );
  const [x, y] = [0, 1].map((part) => arrivals[0][0][part] + arrivals[0][1][part]);
  const power = x * x + y * y;
  return {
    phasors: arrivals.map((ear) => ear.map((arrival) => times(arrival, [x / power, -y / power]))),
    gains: [0, 1].map((m) => magnitudeAt(filters.at(m, 0), 0)),
  };
}
