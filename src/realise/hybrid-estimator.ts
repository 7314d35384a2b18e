// The hybrid method's direction estimators, fitted to a head.
import { fromSpherical } from '../acoustics/geometry.ts';
import type { Ears, Head } from '../acoustics/heads/head.ts';
import { runRadii, TABLE_AZIMUTHS, writeRatio, type Estimator } from '../dsp/hybrid/estimator.ts';
import { powerToDb, TAU, toRadians } from '../numeric/scalar.ts';
import { emptySpectrum, powerAt } from '../numeric/spectrum.ts';

/** Metres. A recording does not say how far its sources were, and past a metre it matters little. */
const SOURCE_DISTANCE = 1.4;
/** Degrees. Small enough to follow the phase from one direction to the next. */
const FIT_STEP = 5;

type Hear = (azimuth: number) => Ears;

function fitTable(hear: Hear, frequencies: Float64Array): Estimator {
  const count = TABLE_AZIMUTHS.length;
  const ratios = new Float32Array(3 * count * frequencies.length);
  TABLE_AZIMUTHS.forEach((azimuth, d) => {
    const ears = hear(azimuth);
    for (let i = 0; i < frequencies.length; i++) writeRatio(ears, i, ratios, 3 * (count * i + d));
  });
  return { kind: 'table', frequencies, ratios, radii: runRadii(ratios) };
}

/** Least squares over the front half of the circle, at each frequency. */
function fitPaper(hear: Hear, frequencies: Float64Array): Estimator {
  const levels = new Float64Array(frequencies.length);
  const phases = new Float64Array(frequencies.length);
  const ratio = new Float64Array(3);
  let sines = 0;
  let paths = 0;
  for (const side of [1, -1]) {
    const unwrapped = new Float64Array(frequencies.length);
    for (let azimuth = FIT_STEP; azimuth <= 90; azimuth += FIT_STEP) {
      const ears = hear(side * azimuth);
      const angle = toRadians(side * azimuth);
      const sine = Math.sin(angle);
      sines += sine ** 2;
      paths += (angle + sine) ** 2;
      for (let i = 0; i < frequencies.length; i++) {
        writeRatio(ears, i, ratio, 0);
        const phase = Math.atan2(ratio[2], ratio[1]);
        unwrapped[i] = phase + TAU * Math.round((unwrapped[i] - phase) / TAU);
        phases[i] += (angle + sine) * unwrapped[i];
        levels[i] += sine * (powerToDb(powerAt(ears[0], i)) - powerToDb(powerAt(ears[1], i)));
      }
    }
  }
  return {
    kind: 'paper',
    frequencies,
    levelScale: levels.map((sum) => sum / sines),
    phaseScale: phases.map((sum) => sum / paths),
  };
}

export function fitEstimator(
  kind: Estimator['kind'],
  head: Head,
  frequencies: Float64Array,
  speedOfSound: number,
): Estimator {
  const hear: Hear = (azimuth) => {
    const ears = [emptySpectrum(frequencies.length), emptySpectrum(frequencies.length)] as const;
    const source = fromSpherical(azimuth, 0, SOURCE_DISTANCE);
    head.respond({ source, frequencies, speedOfSound, advance: SOURCE_DISTANCE }, ears);
    return ears;
  };
  return (kind === 'table' ? fitTable : fitPaper)(hear, frequencies);
}
