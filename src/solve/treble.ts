// Above the band, each input to its own side with no cancellation, since people's pinnae differ most there.
import { indexOfLargest, linearAxis, logAxis } from '../numeric/axis.ts';
import { smoothStep, TAU } from '../numeric/scalar.ts';
import { addScaled, applyDelay, powerAt, temporarySpectrum, weigh } from '../numeric/spectrum.ts';
import { multiply, type TransferMatrix } from '../numeric/transfer-matrix.ts';
import { Routing } from '../rig/routing.ts';
import { plainInverse } from './gain-limits.ts';
import { kept, type Solution } from './solution.ts';
import { decompose } from './stack.ts';

/** The hand-over starts at the top of the band, and takes this many octaves. */
const HAND_OVER = 1 / 4;
const POINTS = 64;
/** The delays that are tried, in seconds. */
const DELAYS = linearAxis(-0.002, 0.002, 801);

/** The gain and delay at which the plain signal carries on from the cancelled one, at the wanted ears. */
const continuation = kept((solution): { gain: number; delay: number } => {
  const { rig, problem, band } = solution;
  const axis = logAxis(Math.max(band[0], band[1] / Math.SQRT2), band[1], POINTS);
  const { matrix } = new Routing(rig, axis).composite(problem.scenes[0].scene);
  const ears = multiply(matrix, plainInverse(solution, decompose(solution, axis)));
  const power = { cancelled: 0, plain: 1e-300 };
  const agreement = new Float64Array(DELAYS.length);
  rig.stereoChannels.forEach((channel, ear) => {
    const [a, b] = [ears.at(ear, ear), matrix.at(ear, channel)];
    axis.forEach((f, i) => {
      power.cancelled += powerAt(a, i);
      power.plain += powerAt(b, i);
      // Re(a·conj(b·e^{−jωτ})), which counts most at the hand-over.
      const [re, im] = [a.re[i] * b.re[i] + a.im[i] * b.im[i], a.im[i] * b.re[i] - a.re[i] * b.im[i]];
      const [size, phase] = [Math.hypot(re, im) * i * i, Math.atan2(im, re)];
      DELAYS.forEach((delay, d) => (agreement[d] += size * Math.cos(phase + TAU * f * delay)));
    });
  });
  return { gain: Math.sqrt(power.cancelled / power.plain), delay: DELAYS[indexOfLargest(agreement)] };
});

/** Changes H, K × 2, above the band. */
export function bypassTreble(solution: Solution, control: TransferMatrix): void {
  const { frequencies } = control;
  const top = solution.band[1];
  if (!frequencies.some((f) => f > top)) return;
  const shares = frequencies.map((f) => smoothStep(Math.log2(f / top) / HAND_OVER));
  const rest = shares.map((share) => 1 - share);
  for (const entry of control.entries) weigh(entry, rest);
  const { gain, delay } = continuation(solution);
  const plain = temporarySpectrum(frequencies.length);
  plain.re.set(shares);
  applyDelay(plain, frequencies, delay, gain);
  solution.rig.stereoChannels.forEach((channel, input) => addScaled(control.at(channel, input), plain));
}
