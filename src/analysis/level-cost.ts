// How much quieter centre content plays than on the same loudspeakers without cancellation.
import { largest, logAxis, mean } from '../numeric/axis.ts';
import { powerToDb, toDb } from '../numeric/scalar.ts';
import { addModuli } from '../numeric/spectrum.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { bypassDrive } from '../rig/routing.ts';
import type { Solution } from '../solve/solution.ts';
import { powerOf } from '../solve/tone-curve.ts';
import { atEars } from './separation.ts';

const PEAK_POINTS = 256;

/** The largest |F[m,0]| + |F[m,1]| of the crossovers alone, which their one gain brings to 1. */
function bypassPeak({ rig, problem }: Solution): number {
  const bypass = bypassDrive(rig, logAxis(1, problem.filter.sampleRate / 2, PEAK_POINTS));
  const peaks = rig.loudspeakers.map((_, m) => {
    const gains = new Float64Array(PEAK_POINTS);
    for (const input of [0, 1]) addModuli(gains, bypass.at(m, input));
    return largest(gains);
  });
  return largest(peaks);
}

/** In dB, at the seat. `written` is the response of M × 2 filters with their one gain, on a logarithmic axis over the band. */
export function levelCostDb(solution: Solution, written: TransferMatrix, scene = solution.seat): number {
  const centreDb = (filters: TransferMatrix): number =>
    powerToDb(mean(powerOf(atEars(solution.rig, scene, filters), 'centre')) + 1e-30);
  const withoutDb = centreDb(bypassDrive(solution.rig, written.frequencies)) - toDb(bypassPeak(solution));
  return withoutDb - centreDb(written);
}
