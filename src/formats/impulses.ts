// A plant from impulse responses that another program measured.
import { signalOf, spectrumOf } from '../dsp/fft.ts';
import type { FilterMatrix } from '../dsp/filter-matrix.ts';
import { paddedTo, peakIndex } from '../dsp/window.ts';
import { fftAxis } from '../numeric/axis.ts';
import { at, InputError } from '../numeric/input-error.ts';
import { nextPowerOfTwo } from '../numeric/scalar.ts';
import { applyDelay } from '../numeric/spectrum.ts';
import { kindOf } from './file-kind.ts';
import { isPir, readPir } from './pir.ts';
import { readRewImpulse, type TimedAudio } from './rew-impulse.ts';
import { readWav } from './wav.ts';

export interface ImpulseFile {
  /** For messages. */
  name: string;
  /** WAV, ARTA's PIR, or REW's text. */
  bytes: Uint8Array;
}

export interface ImportedPlant {
  /** [ear][loudspeaker] */
  plant: FilterMatrix;
  /** Reasons to doubt it. */
  notes: string[];
}

interface Impulse extends TimedAudio {
  name: string;
  /** The largest sample of the file, and its frame. */
  peak: number;
  peakFrame: number;
}

/** Real peaks never all agree to 0.01 dB. */
const SAME_PEAK = 1.001;
/** A mirrored pair may peak alike in a simulation, but hardly this near full scale. */
const NEAR_FULL_SCALE = 0.89;
/** Anything longer is a recording, not a response. */
const LONGEST_SECONDS = 30;

/** Samples of room before responses that are moved by part of a sample, since that makes them ring ahead. */
const RINGING = 64;
/** Less of a sample than this is rounding in the start time. */
const ON_THE_GRID = 1e-3;

export function readImpulseFile(bytes: Uint8Array): TimedAudio {
  if (isPir(bytes)) return readPir(bytes);
  return kindOf(bytes) === 'impulse' ? readRewImpulse(bytes) : readWav(bytes);
}

function readImpulse({ name, bytes }: ImpulseFile, loudspeakerCount: number): Impulse {
  const audio = readImpulseFile(bytes);
  const { channels, sampleRate } = audio;
  if (channels.length === 2 * loudspeakerCount) {
    throw new InputError(
      `it has ${channels.length} channels, two for each loudspeaker, so it is already a plant. Use it as it is: "head": { "model": "measured", "file": ${JSON.stringify(name)} }.`,
    );
  }
  if (channels.length > 2)
    throw new InputError(`it has ${channels.length} channels. An impulse response is mono or stereo.`);
  if (channels[0].length > LONGEST_SECONDS * sampleRate)
    throw new InputError(`it lasts over ${LONGEST_SECONDS} s. Is it a recording rather than a response?`);
  const peaks = channels.map((channel, ear) => {
    const peakFrame = peakIndex(channel);
    const peak = Math.abs(channel[peakFrame]);
    if (peak > 0) return { peak, peakFrame };
    throw new InputError(
      `${channels.length > 1 ? `its ${['left', 'right'][ear]} channel` : 'it'} is silent.`,
    );
  });
  return { ...audio, name, ...peaks.reduce((a, b) => (b.peak > a.peak ? b : a)) };
}

function delayed(channel: Float32Array, samples: number): Float32Array {
  const whole = Math.round(samples);
  const padded = new Float32Array(whole + channel.length);
  padded.set(channel, whole);
  if (Math.abs(samples - whole) < ON_THE_GRID) return padded;
  const size = nextPowerOfTwo(padded.length + 2 * RINGING);
  const spectrum = spectrumOf(padded, size);
  applyDelay(spectrum, fftAxis(size, 1), samples - whole);
  return Float32Array.from(signalOf(spectrum).subarray(0, padded.length + RINGING));
}

/** Files that give their start times are put on one clock, between samples too. */
function onOneClock(impulses: Impulse[]): Impulse[] {
  const timed = impulses.find(({ startTime }) => startTime !== undefined);
  if (!timed) return impulses;
  const starts = impulses.map(({ name, startTime }) => {
    if (startTime !== undefined) return startTime;
    throw new InputError(
      `${name}: it gives no start time, but ${timed.name} does. Export them all in one format.`,
    );
  });
  const earliest = Math.min(...starts);
  const late = starts.findIndex((start) => start - earliest > LONGEST_SECONDS);
  if (late >= 0)
    throw new InputError(
      `${impulses[late].name}: it starts over ${LONGEST_SECONDS} s after another. Measure with a timing reference.`,
    );
  const offsets = starts.map((start) => (start - earliest) * timed.sampleRate);
  const lead = offsets.some((offset) => Math.abs(offset - Math.round(offset)) >= ON_THE_GRID) ? RINGING : 0;
  return impulses.map((impulse, i) => ({
    ...impulse,
    channels: impulse.channels.map((channel) => delayed(channel, lead + offsets[i])),
    peakFrame: impulse.peakFrame + offsets[i],
  }));
}

function checkAlike(impulses: Impulse[], loudspeakerCount: number): void {
  const [first] = impulses;
  const wanted = impulses.length === loudspeakerCount ? 2 : 1;
  for (const { name, sampleRate, channels } of impulses) {
    if (channels.length !== wanted) {
      throw new InputError(
        `${name}: it is ${wanted === 2 ? 'mono' : 'stereo'}. Give one stereo file for each of the ${loudspeakerCount} loudspeakers, or two mono files for each.`,
      );
    }
    if (sampleRate !== first.sampleRate) {
      throw new InputError(
        `${name}: it is at ${sampleRate} Hz, but ${first.name} is at ${first.sampleRate} Hz. Export them all at one rate.`,
      );
    }
  }
}

/** Cancellation lives on the differences of level and time between the responses, which exports often remove. */
function exportWarnings(impulses: Impulse[]): string[] {
  const peaks = impulses.map(({ peak }) => peak);
  const frames = impulses.map(({ peakFrame }) => peakFrame);
  const mono = impulses[0].channels.length === 1;
  const several = impulses.length > 2;
  const notes = impulses.flatMap(({ name, notes = [] }) => notes.map((note) => `${name}: ${note}`));
  if (Math.max(...peaks) < SAME_PEAK * Math.min(...peaks) && (several || peaks[0] > NEAR_FULL_SCALE)) {
    notes.push(
      'Every file has the same peak, so each looks normalised on its own. That loses the level differences that cancellation needs: export them without normalising.',
    );
  }
  if (several && Math.max(...frames) - Math.min(...frames) <= (mono ? 1 : 0)) {
    notes.push(
      'Every file peaks at the same time, so each looks aligned on its own. That loses the delays that cancellation needs: measure with a timing reference, and export with time zero at one sample for all.',
    );
  }
  if (
    impulses[0].startTime === undefined &&
    new Set(impulses.map(({ channels }) => channels[0].length)).size > 1
  ) {
    notes.push(
      'The files differ in length. They are taken to start at the same instant, and are filled with silence at the end.',
    );
  }
  const same = (a: Impulse, b: Impulse): boolean =>
    a.peak === b.peak && a.channels.every((channel, c) => channel.every((v, i) => v === b.channels[c][i]));
  impulses.forEach((impulse, i) => {
    const twin = impulses.slice(0, i).find((other) => same(impulse, other));
    if (twin) notes.push(`${twin.name} and ${impulse.name} hold the same response.`);
  });
  return notes;
}

/** `files` are in output order: one stereo file for each loudspeaker, or two mono ones with the left ear first. */
export function plantFromImpulses(files: readonly ImpulseFile[], loudspeakerCount: number): ImportedPlant {
  const read = files.map((file) => at(file.name, () => readImpulse(file, loudspeakerCount)));
  if (files.length === 0 || (files.length !== loudspeakerCount && files.length !== 2 * loudspeakerCount)) {
    throw new InputError(
      `${loudspeakerCount} loudspeakers need ${loudspeakerCount} stereo files or ${2 * loudspeakerCount} mono ones, not ${files.length}.`,
    );
  }
  checkAlike(read, loudspeakerCount);
  const impulses = onOneClock(read);
  const all = impulses.flatMap(({ channels }) => channels);
  const taps = Math.max(...all.map(({ length }) => length));
  const filled = all.map((channel) => paddedTo(taps, channel));
  const responses = [0, 1].map((ear) => filled.filter((_, index) => index % 2 === ear));
  return { plant: { sampleRate: impulses[0].sampleRate, responses }, notes: exportWarnings(impulses) };
}
