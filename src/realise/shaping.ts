// One response that multiplies all the filters before they are cut. Being common, it changes no separation.
import { atEars } from '../acoustics/plant.ts';
import { spectrumOf } from '../dsp/fft.ts';
import { loadGains } from '../dsp/levels.ts';
import { minimumPhaseOfBins } from '../dsp/minimum-phase.ts';
import { interpolateAll, largest, logAxis } from '../numeric/axis.ts';
import { applicable } from '../numeric/format.ts';
import { clamp, fromDb, TAU } from '../numeric/scalar.ts';
import { addPower, applyPhase, magnitudeAt, weigh, type Spectrum } from '../numeric/spectrum.ts';
import { overThirdOctaves } from '../numeric/third-octaves.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { crossoverResponse } from '../rig/crossover.ts';
import { bassSplitHalf, subwooferOf } from '../rig/rig.ts';
import { rollOffGains, type RollOff } from '../rig/roll-off.ts';
import { drive } from '../solve/drive.ts';
import { lfeResponse } from '../solve/programme.ts';
import { cancels, kept, type Solution } from '../solve/solution.ts';
import { notch } from './bass-notch.ts';
import { LIMITS_DB, protectedBelow } from './protection-check.ts';

const POINTS = 400;
/** In Hz. */
const LOWEST = 5;
/** A stop band counts as no deeper than this share of the largest power: more depth would only delay the bass. */
const FLOOR = 1e-5;
/** The high-pass takes this share of the taps behind the lead, and leaves the rest to the cancellation's own ringing. */
const HIGH_PASS_SHARE = 0.8;
const MOST_ZEROS = 5;
/** Seconds. A window that falls in a straight line keeps most bass, but overshoots by 0.5 dB. Longer ones can afford a parabola. */
const SMOOTH_TAIL = 0.016;
/** For what the cut adds to the high-pass's stop band. */
const SPARE_DB = 1;
/** A roll-off needs taps for this many cycles of its own width in Hz. */
const ROLL_OFF_CYCLES = 0.75;

/** The power that the ears hear on a logarithmic axis, smoothed in the band. Without cancellation, that of the filters. */
const heardPower = kept((solution) => {
  const { rig, problem, band } = solution;
  const axis = logAxis(LOWEST, problem.filter.sampleRate / 2, POINTS);
  const filters = drive(solution, axis);
  const power = new Float64Array(POINTS);
  for (const entry of (cancels(solution) ? atEars(rig, problem.scenes[0].scene, filters) : filters).entries)
    addPower(power, entry, 1);
  const smooth = overThirdOctaves(axis, power);
  return { axis, power: power.map((value, i) => (axis[i] < band[0] ? value : smooth[i])) };
});

/**
 * The lag in radians, at the bins of an FFT, that makes what the ears hear minimum-phase, `without` some roll-offs. The
 * ideal filters give it no phase at all, so their equaliser and roll-offs ring as much before the peak as after it.
 */
function commonLag(
  solution: Solution,
  { frequencies: bins, columns }: TransferMatrix,
  without: RollOff[],
): Float64Array {
  const { axis, power } = heardPower(solution);
  const gains = rollOffGains(without, axis);
  const left = gains ? power.map((value, i) => value / gains[i] ** 2) : power;
  const floor = FLOOR * largest(left) + 1e-300;
  const nepers = left.map((value) => 0.5 * Math.log(value + floor));
  // These two are zero-phase too. With the minimum phase of its low half, both halves of a Linkwitz-Riley split are causal.
  const { bassSplit } = solution.rig;
  const hasLfe = columns > 2 && solution.problem.programme?.channels.some(({ kind }) => kind === 'lfe');
  const lowPasses = applicable([
    bassSplit && crossoverResponse(bassSplitHalf(bassSplit.frequency, 'low'), axis),
    hasLfe && lfeResponse(axis),
  ]);
  for (const { re } of lowPasses) re.forEach((gain, i) => (nepers[i] += Math.log(gain)));
  return minimumPhaseOfBins(interpolateAll(axis, nepers, bins)).map((radians) => -radians);
}

/** A causal high-pass of `taps` with `zeros` zeros under `top` Hz. */
function highPass(bins: Float64Array, taps: number, top: number, zeros: number): Spectrum {
  const fall = zeros > 1 ? 0.5 : clamp(taps / (SMOOTH_TAIL * 2 * bins[bins.length - 1]), 1, 2);
  const window = Float64Array.from({ length: taps }, (_, i) => (1 - i / taps) ** fall);
  const impulse = new Float32Array(taps).fill(1, 0, 1);
  const size = 2 * (bins.length - 1);
  return spectrumOf(notch(window, (TAU * top) / (size * bins[1]), zeros)(impulse), size);
}

/**
 * At the bins of `ideal`: a high-pass against 0 Hz, and the all-pass that moves their ringing behind
 * the peak. Where the taps cannot hold the bass roll-off, the gentlest high-pass that protects takes its place.
 */
export function shapingFor(solution: Solution, ideal: TransferMatrix): Spectrum {
  const { rig, problem } = solution;
  const { taps, sampleRate, latency = 0 } = problem.filter;
  const bins = ideal.frequencies;
  const tail = Math.max(8, Math.round(HIGH_PASS_SHARE * (taps - latency * sampleRate)));
  const tooSharp = rig.rollOffs.filter(
    ({ stop, pass }) =>
      pass > stop && !subwooferOf(rig) && (pass - stop) * tail < ROLL_OFF_CYCLES * sampleRate,
  );
  const undone = rollOffGains(tooSharp, bins)?.map((gain) => 1 / gain);
  let shaping = highPass(bins, tail, 0, 1);
  if (undone) {
    const m = rig.loudspeakers.findIndex(({ feed }) => !feed.rollOff);
    const top = protectedBelow(rig, m);
    const row = ideal.entries.slice(m * ideal.columns, (m + 1) * ideal.columns);
    const gains = loadGains(row, bins, 'sine').map((gain, k) => gain * undone[k]);
    const limit = fromDb(LIMITS_DB.bass - SPARE_DB) * largest(gains.filter((_, k) => bins[k] >= 4 * top));
    const leaks = (tried: Spectrum): boolean =>
      gains.some((gain, k) => bins[k] <= top && gain * magnitudeAt(tried, k) > limit);
    for (let zeros = 2; zeros <= MOST_ZEROS && leaks(shaping); zeros++)
      shaping = highPass(bins, tail, top, zeros);
    weigh(shaping, undone);
  }
  applyPhase(shaping, commonLag(solution, ideal, tooSharp));
  return shaping;
}
