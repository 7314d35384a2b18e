// From a recording of the stimulus at two ears to the plant, with one common latency removed.
import { convolveAll } from '../../dsp/convolver.ts';
import { likeness } from '../../dsp/correlation.ts';
import { signalsOf, spectraOf, spectrumOf } from '../../dsp/fft.ts';
import type { FilterMatrix } from '../../dsp/filter-matrix.ts';
import { cutResponse } from '../../dsp/synthesis.ts';
import { cutFrom, energyOf, onsetOf } from '../../dsp/window.ts';
import { fftAxis, indexOfLargest, largest } from '../../numeric/axis.ts';
import { InputError } from '../../numeric/input-error.ts';
import { nextPowerOfTwo, powerToDb } from '../../numeric/scalar.ts';
import {
  addProduct,
  applyDelay,
  emptySpectrum,
  powerAt,
  weigh,
  type Spectrum,
} from '../../numeric/spectrum.ts';
import type { Task } from '../../numeric/task.ts';
import type { Rig } from '../../rig/rig.ts';
import { findFaults, SILENT_DB, type EarResponses, type Fault } from './faults.ts';
import { burstsOf, type Burst, type Signals } from './stimulus.ts';

export interface Measurement {
  /** [ear][loudspeaker] */
  plant: FilterMatrix;
  /** Milliseconds from playing to the first sound at a microphone. It is not in the plant. */
  latencyMs: number;
  /** How much faster the recorder's clock ran than the player's, in parts per million. It is taken out. */
  driftPpm: number;
  /** For each loudspeaker, at its better ear, within the window. */
  snrDb: number[];
  faults: Fault[];
}

/** Seconds of each response that are kept, by default. */
export const DEFAULT_WINDOW = 0.3;
const LEAD = 0.01;
/** Where a sweep is 30 dB under the strongest channel's at that frequency, its response fades out rather than turn to noise. */
const FADED_POWER = 1e-3;
const FLOOR_POWER = 1e-6;

function checkShapes({ loudspeakers }: Rig, stimulus: Signals, recording: Signals): void {
  if (stimulus.channels.length !== loudspeakers.length) {
    throw new InputError(
      `the stimulus has ${stimulus.channels.length} channels, but the design has ${loudspeakers.length} loudspeakers.`,
    );
  }
  if (recording.channels.length !== 2) {
    throw new InputError(
      `the recording needs two channels, the left ear and the right, and has ${recording.channels.length}.`,
    );
  }
  if (recording.sampleRate !== stimulus.sampleRate) {
    throw new InputError(
      `the recording is at ${recording.sampleRate} Hz and the stimulus at ${stimulus.sampleRate} Hz. Record at the stimulus's rate.`,
    );
  }
}

/** The latency is found to within this many seconds. Loudspeakers 7 m apart in distance still share one step. */
const LATENCY_STEP = 0.02;

/**
 * Roughly how many samples late the recording is; negative if it started late. A filter matched to one sweep turns
 * every sweep into a click, and the lag that puts a click under each burst wins.
 */
function* findLatency(bursts: Burst[], { sampleRate, channels }: Signals): Task<number> {
  const widest = bursts[indexOfLargest(bursts.map(({ samples }) => energyOf(samples)))];
  // Differences whiten a pink sweep, so that a tweeter's click is as tall as a woofer's.
  const matched = widest.samples.map((sample, i, all) => sample - (all[i - 1] ?? 0)).reverse();
  const none = new Float32Array(matched.length);
  const clicks = yield* convolveAll(
    {
      sampleRate,
      responses: [
        [matched, none],
        [none, matched],
      ],
    },
    channels,
  );

  const step = Math.round(LATENCY_STEP * sampleRate);
  const peaks = new Float64Array(Math.ceil(channels[0].length / step));
  for (const ear of clicks) {
    for (let i = 0; i < channels[0].length; i++) {
      const cell = Math.floor(i / step);
      peaks[cell] = Math.max(peaks[cell], Math.abs(ear[i + matched.length - 1]));
    }
  }
  // Square roots keep one loud way from outvoting the rest.
  const heights = peaks.map((peak, cell) => Math.sqrt(Math.max(peak, peaks[cell + 1] ?? 0)));
  const earliest = -Math.floor(bursts[bursts.length - 1].start / step);
  const scores = Float64Array.from({ length: heights.length - earliest }, (_, lag) =>
    bursts.reduce((sum, { start }) => sum + (heights[Math.round(start / step) + earliest + lag] ?? 0), 0),
  );
  return (earliest + indexOfLargest(scores)) * step;
}

/** Divides recordings by sweeps, all on one FFT grid. Each result starts `offset` samples after its burst, and is `room` long. */
class Divider {
  readonly size: number;
  private readonly strongest: Float64Array;
  private readonly floor: number;

  constructor(
    bursts: Burst[],
    private readonly recording: Signals,
    private readonly offset: number,
    private readonly room: number,
  ) {
    this.size = nextPowerOfTwo(2 * Math.max(...bursts.map(({ samples }) => samples.length)) + room);
    this.strongest = new Float64Array(this.size / 2 + 1);
    for (const { samples } of new Map(bursts.map((burst) => [burst.output, burst])).values()) {
      const sweep = spectrumOf(samples, this.size);
      this.strongest.forEach((power, k) => (this.strongest[k] = Math.max(power, powerAt(sweep, k))));
    }
    this.floor = FLOOR_POWER * largest(this.strongest);
  }

  /** The mean response to the bursts of one loudspeaker, and the same weighted as that loudspeaker plays. */
  divide(bursts: Burst[], drift: number): { plain: Float64Array[]; weighted: Float64Array[] } {
    const { size, strongest, recording } = this;
    const sweep = spectrumOf(bursts[0].samples, size);
    const inverse: Spectrum = { re: sweep.re.slice(), im: sweep.im.map((part) => -part) };
    const faded = strongest.map((power) => FADED_POWER * power + this.floor);
    weigh(
      inverse,
      faded.map((limit, k) => powerAt(sweep, k) / (powerAt(sweep, k) ** 2 + limit * limit) / bursts.length),
    );
    const axis = fftAxis(size, recording.sampleRate);
    const [left, right] = [emptySpectrum(axis.length), emptySpectrum(axis.length)];
    for (const { start, samples } of bursts) {
      const from = start + this.offset;
      const [a, b] = recording.channels.map((channel) =>
        Float64Array.from({ length: samples.length + this.room }, (_, i) => channel[from + i] ?? 0),
      );
      spectraOf(a, b, size).forEach((heard, ear) => {
        applyDelay(heard, axis, (-drift * start) / recording.sampleRate);
        addProduct(ear === 0 ? left : right, heard, inverse);
      });
    }
    const plain = signalsOf(left, right);
    // A little tilt toward the bass: a woofer leaves nothing but noise in the top octaves, where most bins lie.
    const weights = strongest.map((power, k) =>
      Math.sqrt(powerAt(sweep, k) / (power + this.floor) / (1 + axis[k] / 500)),
    );
    for (const ear of [left, right]) weigh(ear, weights);
    const kept = (periods: Float64Array[]): Float64Array[] =>
      periods.map((period) => cutFrom(period, 0, this.room));
    return { plain: kept(plain), weighted: kept(signalsOf(left, right)) };
  }
}

/** Samples gained for each sample played, from the first and the last sweep of the loudspeaker that plays first. */
function driftOf(divider: Divider, bursts: Burst[], sampleRate: number): number {
  const own = bursts.filter(({ output }) => output === bursts[0].output);
  const [first, last] = [own[0], own[own.length - 1]];
  if (first === last) return 0;
  const [early, late] = [first, last].map((burst) => divider.divide([burst], 0).weighted);
  const ear = energyOf(early[0]) > energyOf(early[1]) ? 0 : 1;
  const { lag, correlation } = likeness(early[ear], late[ear], Math.round(0.01 * sampleRate));
  return correlation > 0.5 ? lag / (last.start - first.start) : 0;
}

/** `window` is the seconds of each response to keep; it is shortened to fit the stimulus's silences. */
export function* deconvolve(
  rig: Rig,
  stimulus: Signals,
  recording: Signals,
  window = DEFAULT_WINDOW,
): Task<Measurement> {
  checkShapes(rig, stimulus, recording);
  const { sampleRate } = stimulus;
  const samples = (seconds: number): number => Math.round(seconds * sampleRate);
  const bursts = burstsOf(stimulus);
  const ends = bursts.map(({ start, samples }) => start + samples.length);
  const gap = Math.min(...ends.map((end, i) => (bursts[i + 1]?.start ?? stimulus.channels[0].length) - end));
  const before = samples(3 * LATENCY_STEP + LEAD);
  const offset = (yield* findLatency(bursts, recording)) - before;
  const divider = new Divider(bursts, recording, offset, gap + before);
  const drift = driftOf(divider, bursts, sampleRate);

  const responses: ReturnType<Divider['divide']>[] = [];
  for (const output of stimulus.channels.keys()) {
    responses.push(
      divider.divide(
        bursts.filter((burst) => burst.output === output),
        drift,
      ),
    );
    yield 0.3 + (0.7 * responses.length) / stimulus.channels.length;
  }

  // The last quarter of the silence is taken to hold noise alone.
  const quiet = Math.floor(gap / 4);
  const tapsFor = (kept: number): number => Math.min(kept + samples(LEAD), gap - quiet - before);
  /** Each response's signal-to-noise in `count` samples, if its sound is over by sample `end`. */
  const heardUpTo = (end: number, count: number): EarResponses[] =>
    responses.map(({ weighted }) => {
      const snrDb = weighted.map((ear) => {
        const noise = (energyOf(ear.subarray(gap - quiet, gap)) * count) / quiet;
        const signal = energyOf(ear.subarray(0, end)) - (noise * end) / count;
        return Math.min(200, powerToDb(Math.max(signal, 1e-3 * noise) / (noise + 1e-300)));
      });
      return { ears: weighted, snrDb };
    });
  // The latency is known only roughly, so a short window could end before the sound has come.
  const searched = tapsFor(samples(Math.max(window, 3 * LATENCY_STEP)));
  const found = heardUpTo(before + searched, searched);
  const arrivals = found
    .map(({ ears, snrDb }) => ears.filter((_, ear) => snrDb[ear] > SILENT_DB).map((ear) => onsetOf(ear, 0.3)))
    .flatMap((onsets) => (onsets.length > 0 ? [Math.min(...onsets)] : []));
  const onset = arrivals.length > 0 ? Math.floor(Math.min(...arrivals)) : before;
  // A short window counts from the last direct sound, so that it cuts off no distant loudspeaker.
  const spread = Math.ceil(Math.max(onset, ...arrivals)) - onset;
  const taps = tapsFor(Math.max(samples(window), spread + samples(Math.min(window, LATENCY_STEP))));
  const heard = window >= 3 * LATENCY_STEP ? found : heardUpTo(onset - samples(LEAD) + taps, taps);
  if (
    arrivals.length > 0 &&
    (bursts[0].start + offset + onset < -samples(0.1) ||
      ends[ends.length - 1] + offset + onset > recording.channels[0].length)
  ) {
    throw new InputError(
      'the recording does not hold the whole stimulus. Start recording before it plays, and stop a second after it ends.',
    );
  }

  const fadeOut = Math.floor(Math.min(taps / 4, samples(window) / 2));
  const cut = { lead: samples(LEAD) - onset, taps, fadeIn: samples(LEAD / 2), fadeOut };
  const padded = (response: Float64Array): Float64Array => {
    const period = new Float64Array(nextPowerOfTwo(2 * response.length));
    period.set(response);
    return period;
  };
  return {
    plant: {
      sampleRate,
      responses: [0, 1].map((ear) => responses.map(({ plain }) => cutResponse(padded(plain[ear]), cut))),
    },
    latencyMs: (1000 * (offset + onset)) / sampleRate,
    driftPpm: 1e6 * drift,
    snrDb: heard.map(({ snrDb }) => Math.max(...snrDb)),
    faults: findFaults(rig, recording, heard),
  };
}
