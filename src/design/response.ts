// What tone the filters aim at.
import { interpolate } from '../numeric/axis.ts';
import type { Problem } from '../solve/problem.ts';
import type { Design, InverseSpec } from './schema.ts';

/** Past 6 dB a neutral response only fills the pinnae's notch near 8 kHz: that costs level, and gains real people under 0.1 dB. */
const DEFAULT_MAX_BOOST_DB = { natural: 20, flat: 20, neutral: 6 };

export const maxBoostDbOf = ({ inverse }: Design): number =>
  inverse.maxBoostDb ?? DEFAULT_MAX_BOOST_DB[inverse.response];

/** The levels of a target's file. */
export interface TargetCurve {
  frequencies: ArrayLike<number>;
  levelDb: ArrayLike<number>;
}

/** The target's file and the tilt together. A curve holds its end values beyond its rows. */
export function targetToneOf({ tiltDb = 0 }: InverseSpec, curve?: TargetCurve): Problem['targetTone'] {
  if (!curve && tiltDb === 0) return undefined;
  // A row at 0 Hz has no logarithm, and stands at 1 Hz.
  const octaves = Float64Array.from(curve?.frequencies ?? [], (f) => Math.log2(Math.max(f, 1)));
  return (frequencies) =>
    frequencies.map(
      (f) => tiltDb * Math.log2(f / 1000) + (curve ? interpolate(octaves, curve.levelDb, Math.log2(f)) : 0),
    );
}
