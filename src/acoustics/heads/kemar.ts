// Bill Gardner and Keith Martin, "HRTF Measurements of a KEMAR Dummy-Head Microphone" (MIT Media Laboratory, 1994).
import { fromBase64 } from '../../numeric/base64.ts';
import { once } from '../../numeric/memo.ts';
import { fromSpherical } from '../geometry.ts';
import type { Head } from './head.ts';
import { HrirHead } from './hrir-head.ts';
import type { DiffuseField, HrirSet } from './hrir-set.ts';

/** hrtf-data/kemar.json. The set is mirror-symmetric, so it holds the left ear alone. */
export interface KemarTable {
  credit: string;
  sampleRate: number;
  distance: number;
  taps: number;
  /** Each elevation, and how many azimuths it has, evenly spaced from 0°. */
  rings: number[][];
  /** Base64 of 16-bit little-endian samples, ring by ring. */
  leftEar: string;
  /** Worked out beforehand: it would take longer than a whole analysis. */
  diffuseField?: DiffuseField;
}

export function decodeKemar({
  sampleRate,
  distance,
  taps,
  rings,
  leftEar,
  diffuseField,
}: KemarTable): HrirSet {
  // Read as they lie: every machine that runs this is little-endian.
  const samples = new Float32Array(new Int16Array(fromBase64(leftEar).buffer));
  const left = Array.from({ length: samples.length / taps }, (_, m) =>
    samples.subarray(m * taps, (m + 1) * taps),
  );
  const set: HrirSet = {
    sampleRate,
    positions: [],
    responses: [],
    symmetric: true,
    alignedByOnsets: true,
    diffuseField,
  };
  for (const [elevation, count] of rings) {
    const first = set.positions.length;
    for (let step = 0; step < count; step++) {
      set.positions.push(fromSpherical((360 * step) / count, elevation, distance));
      set.responses.push([left[first + step], left[first + ((count - step) % count)]]);
    }
  }
  return set;
}

export const loadKemar = once(async (): Promise<Head> => {
  const { default: table } = await import('../../../hrtf-data/kemar.json');
  return new HrirHead(decodeKemar(table), { equalise: true, blendLows: true });
});
