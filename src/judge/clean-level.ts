// How far each cone moves, and how loud the wanted ear can get before the first driver reaches its limit.
import { applyBaffleStep } from '../acoustics/drivers/driver.ts';
import { atEars } from '../acoustics/plant.ts';
import { logAxis, mean } from '../numeric/axis.ts';
import { InputError } from '../numeric/input-error.ts';
import { fromDb, toDb } from '../numeric/scalar.ts';
import { flatSpectrum, magnitudeAt } from '../numeric/spectrum.ts';
import { columnOfMatrix, type TransferMatrix } from '../numeric/transfer-matrix.ts';
import type { Loudspeaker, Rig } from '../rig/rig.ts';
import { drive } from '../solve/drive.ts';
import type { Solution } from '../solve/solution.ts';

/** In kg/m³. */
const AIR_DENSITY = 1.2;
/** In pascals: 0 dB. */
const REFERENCE_PRESSURE = 20e-6;

/** Peak metres for a piston of `area` m² that gives `levelDb` at 1 m in half space: x = √2·p·r / (2π·ρ·Sd·f²). */
export const pistonTravel = (levelDb: number, area: number, frequency: number): number =>
  (Math.SQRT2 * REFERENCE_PRESSURE * fromDb(levelDb)) / (2 * Math.PI * AIR_DENSITY * area * frequency ** 2);

/**
 * Peak metres for each output, or undefined where the cone is not known, for the worst input: the same tone at full scale
 * on all inputs, in the phases that add up. `filters` are M × N, and `volumeDb` is what an ideal source would give at 1 m
 * for a gain of 1.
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

/** For a driver without a maximum level: dB at 1 m. */
export const ASSUMED_MAX_LEVEL_DB = 100;

export const isRated = ({ maxLevelDb }: Loudspeaker): boolean => maxLevelDb !== undefined;

export interface CleanLevel {
  frequencies: Float64Array;
  /** Sound pressure level at the louder ear, for a tone in one input: the worst of them. */
  levelDb: Float64Array;
  /** The output that sets it. */
  limitedBy: Uint8Array;
  /** 1 where that output is stopped by its cone's travel, and 0 where by its maximum level. */
  byTravel: Uint8Array;
  /** The level that each output alone would allow. */
  allowedDb: Float64Array[];
}

/**
 * The most that a driver may be driven, as the level at 1 m that this would give in its passband.
 * Below its usable range a cone of unknown travel is held, and pressure goes as travel × f².
 */
export function driveLimitDb(
  { maxLevelDb = ASSUMED_MAX_LEVEL_DB, range, emitter, cone }: Loudspeaker,
  frequency: number,
): number {
  const travelDb = range && cone?.xmax === undefined ? 2 * toDb(Math.min(1, frequency / range[0])) : 0;
  return maxLevelDb - (emitter?.coverage?.relativeDb ?? 0) + travelDb;
}

/** `filters` are M × N. For a binaural input, a cone's travel is that of the worst pair of tones, whatever their phases. */
export function cleanLevel(solution: Solution, filters: TransferMatrix): CleanLevel {
  if (!solution.seat.simulated) {
    throw new InputError(
      'A measured plant does not say how loud each driver is at 1 m, so the clean level cannot be found. Choose another head.',
    );
  }
  const { frequencies } = filters;
  const ears = atEars(solution.rig, solution.seat, filters);
  const { loudspeakers } = solution.rig;
  const channels = solution.problem.programme?.channels;
  const inputs = channels ? [...channels.keys()].filter((n) => channels[n].kind === 'placed') : [0, 1];
  const heardDb = (n: number, i: number): number =>
    toDb(Math.max(magnitudeAt(ears.at(0, n), i), magnitudeAt(ears.at(1, n), i)));
  const leastOf = (levelDb: (n: number, i: number) => number): Float64Array =>
    frequencies.map((_, i) => Math.min(...inputs.map((n) => levelDb(n, i))));
  const byLevel = loudspeakers.map((unit, m) =>
    leastOf(
      (n, i) => driveLimitDb(unit, frequencies[i]) + heardDb(n, i) - toDb(magnitudeAt(filters.at(m, n), i)),
    ),
  );
  const travels = Array.from({ length: filters.columns }, (_, n) =>
    coneTravel(solution.rig, channels ? columnOfMatrix(filters, n) : filters, 0),
  );
  const allowedDb = loudspeakers.map(({ cone }, m) =>
    leastOf((n, i) => {
      const travel = travels[n][m];
      return Math.min(
        byLevel[m][i],
        travel && cone?.xmax ? toDb(cone.xmax / travel[i]) + heardDb(n, i) : Infinity,
      );
    }),
  );
  // A tie between twins goes to the first, whatever the rounding.
  const limitedBy = Uint8Array.from(frequencies, (_, i) =>
    allowedDb.reduce((worst, levels, m) => (levels[i] < allowedDb[worst][i] - 1e-6 ? m : worst), 0),
  );
  return {
    frequencies,
    levelDb: frequencies.map((_, i) => allowedDb[limitedBy[i]][i]),
    limitedBy,
    byTravel: limitedBy.map((m, i) => Number(allowedDb[m][i] < byLevel[m][i])),
    allowedDb,
  };
}
