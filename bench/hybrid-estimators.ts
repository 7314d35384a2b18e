// The table of docs/arrays.md#the-hybrid-method: how well each estimator finds one source round KEMAR.
import { fromSpherical } from '../src/acoustics/geometry.ts';
import type { Head } from '../src/acoustics/heads/head.ts';
import { makeDesign } from '../src/design/parse.ts';
import { multiway } from '../src/design/presets.ts';
import { signalOf, spectraOf, spectrumOf } from '../src/dsp/fft.ts';
import { estimateAzimuth, type Estimator } from '../src/dsp/hybrid/estimator.ts';
import { FRAME } from '../src/dsp/hybrid/steering.ts';
import { ResourceLoader } from '../src/library/resource-loader.ts';
import { fftAxis } from '../src/numeric/axis.ts';
import { gaussian, seededRandom } from '../src/numeric/random.ts';
import { fromDb, TAU, wrapDegrees } from '../src/numeric/scalar.ts';
import { multiplyBy, type Spectrum } from '../src/numeric/spectrum.ts';
import { fitEstimator } from '../src/realise/hybrid-estimator.ts';
import { sourceResponses } from '../src/realise/responses.ts';

const RATE = 48000;
const FRAMES = 4;
/** 150 Hz to 6 kHz, the paper's band. */
const [FIRST, END] = [26, 1025];
const random = seededRandom(1);
const loader = new ResourceLoader(() => Promise.reject(new Error('No files are needed.')));
const [kemar, sphere] = await Promise.all([
  loader.head({ model: 'kemar' }),
  loader.head(makeDesign({ ...multiway([60]), head: { model: 'sphere' } }).head),
]);
const frequencies = fftAxis(FRAME, RATE).slice(FIRST, END);
const estimators = (['paper', 'table'] as const).map((kind) => fitEstimator(kind, kemar, frequencies, 343));
const inBand = ({ re, im }: Spectrum): Spectrum => ({ re: re.slice(FIRST, END), im: im.slice(FIRST, END) });

/** One Hann frame of white noise from `azimuth`, with unrelated noise at each ear. */
function frameOf(responses: Float32Array[][], noiseDb: number): [Spectrum, Spectrum] {
  const source = spectrumOf(
    Float64Array.from({ length: 2 * FRAME }, () => gaussian(random)),
    2 * FRAME,
  );
  const ears = responses.map(([response]) => {
    const spectrum = spectrumOf(response, 2 * FRAME);
    multiplyBy(spectrum, source);
    return signalOf(spectrum).slice(0, FRAME);
  });
  const level = Math.sqrt(ears.flatMap((ear) => [...ear]).reduce((sum, v) => sum + v * v, 0) / (2 * FRAME));
  const [left, right] = ears.map((ear) =>
    ear.map(
      (v, i) => (v + level * fromDb(noiseDb) * gaussian(random)) * (0.5 - 0.5 * Math.cos((TAU * i) / FRAME)),
    ),
  );
  const spectra = spectraOf(left, right, FRAME);
  return [inBand(spectra[0]), inBand(spectra[1])];
}

function score(estimator: Estimator, frames: [Spectrum, Spectrum][], azimuth: number): string {
  const found = frames.flatMap((ears) =>
    Array.from(frequencies, (_, i) => estimateAzimuth(estimator, ears, i)),
  );
  const errors = found.map((estimate) => Math.abs(wrapDegrees(estimate - azimuth))).sort((a, b) => a - b);
  const confused = found.filter((estimate) => Math.abs(estimate) > 90 !== azimuth > 90).length / found.length;
  return `${errors[errors.length >> 1]}°${azimuth === 90 ? '' : ` (${Math.round(100 * confused)}%)`}`;
}

const inputs: [Head, number][] = [
  [kemar, -Infinity],
  [kemar, -20],
  [sphere, -Infinity],
];
for (let azimuth = 0; azimuth <= 180; azimuth += 15) {
  const cells = inputs.flatMap(([head, noiseDb]) => {
    const { responses } = sourceResponses(head, [fromSpherical(azimuth, 0, 1.4)], RATE);
    const frames = Array.from({ length: FRAMES }, () => frameOf(responses, noiseDb));
    return estimators.map((estimator) => score(estimator, frames, azimuth));
  });
  console.log(`| ${azimuth}° | ${cells.join(' | ')} |`);
}
