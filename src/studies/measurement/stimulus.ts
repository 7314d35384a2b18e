// What is played to measure a system: a sweep on each loudspeaker in turn.
import type { Parameter } from '../../design/parameters.ts';
import { makeSweep, SWEEP_KINDS, type SweepKind } from '../../dsp/sweep.ts';
import { peakSize } from '../../dsp/window.ts';
import { InputError } from '../../numeric/input-error.ts';
import { fromDb } from '../../numeric/scalar.ts';
import { magnitudeAt } from '../../numeric/spectrum.ts';
import { crossoverResponse, type CrossoverHalf } from '../../rig/crossover.ts';
import { isBuildable, type Rig } from '../../rig/rig.ts';

export interface SweepSettings {
  signal: SweepKind;
  seconds: number;
  /** Seconds of silence after each sweep, for the room to die away. */
  gap: number;
  /** Each doubling gains 3 dB against noise. */
  repeats: number;
  /** The peak, in dB below full scale. */
  levelDb: number;
}

export const DEFAULT_SWEEP: SweepSettings = {
  signal: 'exponential',
  seconds: 2,
  gap: 0.8,
  repeats: 1,
  levelDb: -20,
};

// prettier-ignore
export const SWEEP_PARAMETERS = {
  seconds: { label: 'Sweep length', unit: 's', min: 0.25, max: 20, step: 0.5, help: 'Each doubling gains 3 dB against noise.' },
  gap: { label: 'Silence', unit: 's', min: 0.25, max: 10, step: 0.25, help: 'After each sweep, for the room to die away.' },
  repeats: { label: 'Repeats', unit: '', min: 1, max: 16, step: 1, help: 'The sweeps of each loudspeaker are averaged.' },
  levelDb: { label: 'Level', unit: 'dB', min: -80, max: -3, step: 3, help: 'The peak, below full scale. Start low.' },
} satisfies Record<string, Parameter>;

/** One channel for each loudspeaker, or two for the ears. */
export interface Signals {
  sampleRate: number;
  channels: Float32Array[];
}

/** One sweep within a stimulus. */
export interface Burst {
  output: number;
  start: number;
  samples: Float32Array;
}

const LEAD_IN = 0.3;
const MAX_SAMPLES = 2 ** 28;
/** Seconds of digital silence that part one burst from the next. */
const SHORTEST_GAP = 0.1;

function check(settings: SweepSettings): void {
  if (!SWEEP_KINDS.includes(settings.signal))
    throw new InputError(`signal: must be ${SWEEP_KINDS.join(' or ')}.`);
  for (const [name, { min, max }] of Object.entries(SWEEP_PARAMETERS)) {
    const value = settings[name as keyof typeof SWEEP_PARAMETERS];
    if (!(value >= min && value <= max))
      throw new InputError(`${name}: must be from ${min} to ${max}, not ${value}.`);
  }
  if (!Number.isInteger(settings.repeats))
    throw new InputError(`repeats: must be a whole number, not ${settings.repeats}.`);
}

/**
 * The most of each frequency that a test signal may send to loudspeaker m, from 0 to 1: no more bass than its own
 * crossover lets through, and next to none below its usable range.
 */
function safeGains({ loudspeakers }: Rig, m: number, frequencies: Float64Array): Float64Array {
  const { feed, range } = loudspeakers[m];
  const guards: CrossoverHalf[] = feed.crossover
    .filter(({ pass }) => pass === 'high')
    // A brick wall would ring for the whole length of a test signal.
    .map((half) => (half.type === 'brick-wall' ? { ...half, type: 'LR8' } : half));
  if (range) guards.push({ type: 'LR4', frequency: range[0] / 1.5, pass: 'high' });
  const response = crossoverResponse(guards, frequencies);
  return frequencies.map((_, i) => magnitudeAt(response, i));
}

export function makeStimulus(rig: Rig, sampleRate: number, settings: SweepSettings): Signals {
  check(settings);
  const { loudspeakers } = rig;
  if (!isBuildable(rig)) throw new InputError('a continuous layout has no fixed loudspeakers to measure.');
  const frames = Math.round(settings.seconds * sampleRate);
  const outputs = [...loudspeakers.keys()];
  // The last way plays first as well, so that its sweeps bracket the rest and show any drift between two clocks.
  const clock = loudspeakers.findLastIndex(({ role }) => role !== 'subwoofer');
  const order = [clock, ...Array.from({ length: settings.repeats }, () => outputs).flat()];
  let end = Math.round(LEAD_IN * sampleRate);
  const starts = order.map((_, i) => {
    const start = end;
    // Uneven gaps let the recording line up in one way only, even if a loudspeaker is silent.
    end += frames + Math.round((settings.gap + 0.05 * ((i * i + i * i * i) % 5)) * sampleRate);
    return start;
  });
  if (end * outputs.length > MAX_SAMPLES) {
    throw new InputError(
      `the stimulus would be ${Math.round(end / sampleRate)} s of ${outputs.length} channels, over 1 GB. Use shorter sweeps or fewer repeats.`,
    );
  }
  const sweeps = outputs.map((m) =>
    makeSweep(settings.signal, frames, sampleRate, (axis) => safeGains(rig, m, axis)),
  );
  const gain = fromDb(settings.levelDb) / Math.max(1, ...sweeps.map(peakSize));
  const channels = outputs.map(() => new Float32Array(end));
  order.forEach((m, i) =>
    channels[m].set(
      sweeps[m].map((sample) => sample * gain),
      starts[i],
    ),
  );
  return { sampleRate, channels };
}

/** The sweeps of a stimulus in playing order, found from its silences, so that the file alone describes itself. */
export function burstsOf({ sampleRate, channels }: Signals): Burst[] {
  const gap = SHORTEST_GAP * sampleRate;
  const bursts = channels.flatMap((channel, output) => {
    const found: Burst[] = [];
    for (let i = 0; i < channel.length; i++) {
      if (channel[i] === 0) continue;
      const start = i;
      let last = i;
      for (; i < channel.length && i - last < gap; i++) if (channel[i] !== 0) last = i;
      found.push({ output, start, samples: channel.subarray(start, last + 1) });
    }
    if (found.length === 0) throw new InputError(`channel ${output} of the stimulus is silent.`);
    return found;
  });
  bursts.sort((a, b) => a.start - b.start);
  if (
    bursts.some(({ start }, i) => i > 0 && start < bursts[i - 1].start + bursts[i - 1].samples.length + gap)
  ) {
    throw new InputError(
      'the stimulus does not play one loudspeaker at a time. Use the file that `osd sweep` wrote, unchanged.',
    );
  }
  return bursts;
}
