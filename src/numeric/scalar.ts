export const TAU = 2 * Math.PI;

export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;
export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;

/** Amplitude ratio to decibels. Silence is −400 dB, so that every result stays finite. */
export const toDb = (amplitude: number): number => 8.685889638065037 * Math.log(Math.max(amplitude, 1e-20));
export const powerToDb = (power: number): number => 4.342944819032518 * Math.log(Math.max(power, 1e-40));
export const fromDb = (db: number): number => 10 ** (db / 20);

/** `toDb` of each, in a plain loop: `map` with a callback is several times slower on a long axis. */
export function allToDb(
  ratios: Float64Array,
  db: Float64Array = new Float64Array(ratios.length),
): Float64Array {
  for (let i = 0; i < db.length; i++) db[i] = toDb(ratios[i]);
  return db;
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

export const nextPowerOfTwo = (n: number): number => 2 ** Math.ceil(Math.log2(Math.max(1, n)));

export function round(value: number, decimals: number): number {
  // Adding zero turns −0 into 0.
  return Number(value.toFixed(decimals)) + 0;
}

/** Wraps an angle into (−180°, 180°]. */
export const wrapDegrees = (degrees: number): number => degrees - 360 * Math.ceil((degrees - 180) / 360);

/** 0 up to t = 0, 1 from t = 1, and half a cosine between. */
export const smoothStep = (t: number): number => 0.5 - 0.5 * Math.cos(Math.PI * clamp(t, 0, 1));
