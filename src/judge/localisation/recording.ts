// What a listener makes of two signals at the ears: an impulse response, or a recording of any broadband sound.
import { BAND_CENTRES, cuesOf, EarPowers, type Cues } from '../../acoustics/auditory-bands.ts';
import type { Ears, Head } from '../../acoustics/heads/head.ts';
import { EARLY_TIME } from '../../acoustics/room/early-scene.ts';
import { FADE } from '../../acoustics/room/echo.ts';
import { spectraOf } from '../../dsp/fft.ts';
import { energyOf, onsetOf, taper } from '../../dsp/window.ts';
import { fftAxis } from '../../numeric/axis.ts';
import { InputError } from '../../numeric/input-error.ts';
import { memoiseByValue } from '../../numeric/memo.ts';
import { nextPowerOfTwo } from '../../numeric/scalar.ts';
import type { Task } from '../../numeric/task.ts';
import { listenerOf, type Heard } from './listener.ts';

/** The direct sound is the first to reach this share of the peak. */
const DIRECT_SHARE = 0.5;
/** Seconds of a recording in each transform, at least. */
const STRETCH = 0.08;
/** An impulse response has this many times more power in its first 5 ms than in any later 50 ms. */
const IMPULSE_LEAD = 4;
/** In Hz. Under it a recording holds too few of the bands that tell front from back. */
const LOWEST_RATE = 8000;

const binsAt = memoiseByValue((sampleRate: number) =>
  fftAxis(nextPowerOfTwo(STRETCH * sampleRate), sampleRate),
);

/** The transform of `frames` samples from `start`, faded at both ends. */
function spectraFrom(ears: Float32Array[], size: number, start: number, frames: number, fade: number): Ears {
  const [left, right] = ears.map((ear) => {
    const cut = new Float32Array(frames);
    cut.set(ear.subarray(Math.max(0, start), start + frames), Math.max(0, -start));
    taper(cut, fade, fade);
    return cut;
  });
  return spectraOf(left, right, size);
}

const directSample = ([left, right]: Float32Array[]): number =>
  Math.ceil(
    onsetOf(
      left.map((sample, i) => Math.abs(sample) + Math.abs(right[i])),
      DIRECT_SHARE,
    ),
  );

/** Of the direct sound and the next 5 ms, since the model has no precedence effect of its own. */
export function earlyCues(ears: Float32Array[], sampleRate: number): Cues {
  const [half, fade] = [EARLY_TIME + FADE / 2, FADE].map((seconds) => Math.round(seconds * sampleRate));
  const bins = binsAt(sampleRate);
  return cuesOf(bins, spectraFrom(ears, 2 * bins.length - 2, directSample(ears) - half, 2 * half, fade));
}

/** Of the whole, through half-overlapping Hann windows. */
function* steadyCues(ears: Float32Array[], sampleRate: number): Task<Cues> {
  const bins = binsAt(sampleRate);
  const hop = bins.length - 1;
  const sum = new EarPowers(bins);
  for (let start = -hop; start < ears[0].length; start += hop) {
    sum.add(spectraFrom(ears, 2 * hop, start, 2 * hop, hop));
    yield Math.max(0, start / ears[0].length);
  }
  return sum.cues();
}

function isImpulseResponse(ears: Float32Array[], sampleRate: number): boolean {
  const [direct, early] = [directSample(ears), Math.round(EARLY_TIME * sampleRate)];
  const powerFrom = (start: number, frames: number): number =>
    ears.reduce((sum, ear) => sum + energyOf(ear.subarray(start, start + frames)), 0) / frames;
  const first = powerFrom(direct, early);
  for (let start = direct + early; start < ears[0].length; start += 10 * early)
    if (IMPULSE_LEAD * powerFrom(start, 10 * early) > first) return false;
  return true;
}

/**
 * A file does not say whether its source was white or pink, nor whether the ear canals' resonance was taken out, so each
 * is tried, and the one that fits the head best is taken.
 */
export function* locateRecording(ears: Float32Array[], sampleRate: number, head: Head): Task<Heard> {
  if (ears.length !== 2)
    throw new InputError(
      `it has ${ears.length} channel${ears.length === 1 ? '' : 's'}, but a recording at the ears has two: left, then right.`,
    );
  if (sampleRate < LOWEST_RATE)
    throw new InputError(`its rate is ${sampleRate} Hz, and the least is ${LOWEST_RATE} Hz.`);
  const silent = ears.findIndex((ear) => !(energyOf(ear) > 0));
  if (silent >= 0)
    throw new InputError(`its ${silent ? 'right' : 'left'} channel is silent, so it has no direction.`);
  const impulse = isImpulseResponse(ears, sampleRate);
  const { powers, phases } = impulse ? earlyCues(ears, sampleRate) : yield* steadyCues(ears, sampleRate);
  const canals = [(): number => 1, (hertz: number): number => (head.commonMagnitudeAt?.(hertz) ?? 1) ** 2];
  const guesses = (impulse ? [0] : [0, 1]).flatMap((slope) =>
    canals.map((canal) => {
      const [left, right] = powers.map((ear) =>
        ear.map((power, band) => (power * BAND_CENTRES[band] ** slope) / canal(BAND_CENTRES[band])),
      );
      return listenerOf(head).locate({ powers: [left, right], phases }, 0.43 * sampleRate);
    }),
  );
  return guesses.reduce((best, next) => (next.mismatchDb < best.mismatchDb ? next : best));
}
