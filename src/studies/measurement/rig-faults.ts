// Mistakes to put into the virtual rig, to see how each is named.
import type { Signals } from './stimulus.ts';

type Change = (channels: Float32Array[]) => Float32Array[];

interface RigFault {
  label: string;
  /** Between the stimulus and the loudspeakers. */
  played?: Change;
  /** Between the ears and the recording. */
  recorded?: Change;
}

const scaled =
  (index: number, gain: number): Change =>
  (channels) =>
    channels.map((channel, i) => (i === index ? channel.map((sample) => gain * sample) : channel));
const swapped: Change = ([left, right, ...rest]) => [right, left, ...rest];
const overdriven: Change = (channels) =>
  channels.map((channel) => channel.map((sample) => Math.max(-1, Math.min(1, 5 * sample))));

export const RIG_FAULTS = {
  none: { label: 'None' },
  clipping: { label: 'Too much input gain', recorded: overdriven },
  'silent-microphone': { label: 'A microphone unplugged', recorded: scaled(1, 0) },
  'swapped-microphones': { label: 'Microphones swapped', recorded: swapped },
  // Not quite zero: the rig finds each sweep in the stimulus to set its noise.
  'silent-loudspeaker': { label: 'A loudspeaker unplugged', played: scaled(0, 1e-9) },
  'reversed-polarity': { label: 'A loudspeaker reversed', played: scaled(1, -1) },
} satisfies Record<string, RigFault>;

export type RigFaultName = keyof typeof RIG_FAULTS;

export function withFault(name: RigFaultName, stage: 'played' | 'recorded', signals: Signals): Signals {
  const fault: RigFault = RIG_FAULTS[name];
  return { ...signals, channels: fault[stage]?.(signals.channels) ?? signals.channels };
}
