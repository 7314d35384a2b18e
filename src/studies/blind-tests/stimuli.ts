// The sounds of a blind test are made beforehand, so that neither their length nor a wait tells them apart.
import { processAll } from '../../dsp/convolver.ts';
import { LIMITER_THRESHOLD } from '../../dsp/limiter.ts';
import { createProcessor, type ProcessorSpec } from '../../dsp/processor-spec.ts';
import { silence } from '../../dsp/processor.ts';
import { energyOf, peakOfAll, scaledAll } from '../../dsp/window.ts';
import { InputError } from '../../numeric/input-error.ts';
import type { Task } from '../../numeric/task.ts';

const BLOCK_SIZE = 4096;
/** The share of its energy after which a sound counts as begun. A threshold on level would trip on pre-echo. */
const ONSET = 0.1;
/** The limiter would undo the level match. */
const HIGHEST_PEAK = 0.9 * LIMITER_THRESHOLD;

/** One array for each channel. */
export type Sound = Float32Array[];

/** A whole sound through a processor, tail included. */
export const rendered = (spec: ProcessorSpec, input: Sound): Task<Sound> =>
  processAll(createProcessor(spec, BLOCK_SIZE), input);

const totalEnergy = (sound: Sound): number => sound.reduce((total, channel) => total + energyOf(channel), 0);

/**
 * `sound`, scaled so that what it gives at the seat has the energy of `original`, summed over both ears.
 * The A/B switch matches pink noise in the same way, but once for all directions, which leaves about 1 dB as a cue.
 */
export function levelMatched(sound: Sound, atSeat: Sound, original: Sound): Sound {
  return scaledAll(sound, Math.sqrt(totalEnergy(original) / totalEnergy(atSeat)));
}

function onsetOf(sound: Sound): number {
  let remaining = ONSET * totalEnergy(sound);
  let frame = 0;
  for (; remaining > 0; frame++) for (const channel of sound) remaining -= channel[frame] ** 2;
  return frame;
}

/** One onset, one length and one gain for all. Silence is added and nothing is cut: a cut would click in a tweeter. */
export function disguised(sounds: Sound[]): Sound[] {
  const peaks = sounds.map(peakOfAll);
  if (!peaks.every((peak) => peak > 0 && peak < Infinity))
    throw new InputError(
      'A design in this test gives no sound that can be played. Try a regularised inverse.',
    );
  const gain = Math.min(1, HIGHEST_PEAK / Math.max(...peaks));
  const onsets = sounds.map(onsetOf);
  const delays = onsets.map((onset) => Math.max(...onsets) - onset);
  const frames = Math.max(...sounds.map(([first], i) => first.length + delays[i]));
  return sounds.map((sound, i) => {
    const padded = silence(sound.length, frames);
    scaledAll(sound, gain).forEach((channel, m) => padded[m].set(channel, delays[i]));
    return padded;
  });
}
