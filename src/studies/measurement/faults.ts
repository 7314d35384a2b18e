// What commonly goes wrong in a measurement, named so that it can be put right.
import type { EarFault } from '../../acoustics/checks/findings.ts';
import { FAINT_POWER, wiringFaults } from '../../acoustics/checks/plant-checks.ts';
import { energyOf, peakSize } from '../../dsp/window.ts';
import { formatDb, formatFew } from '../../numeric/format.ts';
import type { Rig } from '../../rig/rig.ts';
import type { Signals } from './stimulus.ts';

export interface Fault {
  kind: EarFault['kind'] | 'clipping' | 'poor-snr';
  message: string;
}

/** One loudspeaker at both ears, weighted as it plays. */
export interface EarResponses {
  ears: Float64Array[];
  snrDb: number[];
}

/** Under this signal-to-noise there is no response at all. */
export const SILENT_DB = 3;
const POOR_DB = 20;
const SWAPPED =
  'The microphones are swapped: sound from the left reaches the right channel first. Swap them, or else every left and right loudspeaker.';
const SIDES = ['left', 'right'];

/** Flat tops: runs of equal samples at the very peak, whether that is full scale or a preamplifier's limit. */
function isClipped(channel: Float32Array): boolean {
  const peak = peakSize(channel);
  let atPeak = 0;
  for (let i = 1; i < channel.length; i++) {
    // A clean slow sine also lingers at its crest, but reaches the peak in only a few cycles.
    if (
      Math.abs(channel[i]) >= peak * (1 - 1e-6) &&
      channel[i] === channel[i - 1] &&
      channel[i] !== channel[i + 1]
    )
      atPeak++;
  }
  return peak > 0.01 && atPeak >= (peak > 0.99 ? 2 : 20);
}

export function findFaults(rig: Rig, { sampleRate, channels }: Signals, heard: EarResponses[]): Fault[] {
  const faults: Fault[] = [];
  const energies = SIDES.map((_, ear) => heard.reduce((sum, { ears }) => sum + energyOf(ears[ear]), 0));
  const silent = SIDES.filter(
    (_, ear) =>
      heard.every(({ snrDb }) => snrDb[ear] <= SILENT_DB) || energies[ear] < FAINT_POWER * energies[1 - ear],
  );
  const clipped = SIDES.filter((_, ear) => isClipped(channels[ear]));
  const microphones = (sides: string[]): string =>
    sides.length > 1 ? 'Both microphones are' : `The ${sides[0]} microphone is`;
  if (clipped.length > 0)
    faults.push({
      kind: 'clipping',
      message: `${microphones(clipped)} clipping. Turn down the input gain or the sweep's level.`,
    });
  if (silent.length > 0) {
    return [
      ...faults,
      {
        kind: 'silent-microphone',
        message: `${microphones(silent)} silent. Check the cable, the power and the input chosen, and that the sweep plays.`,
      },
    ];
  }

  const named = (within: (snrDb: number) => boolean): string[] =>
    rig.loudspeakers.filter((_, m) => within(Math.max(...heard[m].snrDb))).map(({ name }) => name);
  const unheard = named((snrDb) => snrDb <= SILENT_DB);
  if (unheard.length > 0)
    faults.push({
      kind: 'silent-loudspeaker',
      message: `Nothing was heard from ${formatFew(unheard)}. Check the amplifier and the output map.`,
    });
  const noisy = named((snrDb) => snrDb > SILENT_DB && snrDb < POOR_DB);
  if (noisy.length > 0) {
    faults.push({
      kind: 'poor-snr',
      message: `Signal-to-noise is under ${formatDb(POOR_DB)} for ${formatFew(noisy)}. Use a higher level, longer sweeps or more repeats.`,
    });
  }
  const audible = heard.map(({ ears, snrDb }) => (Math.min(...snrDb) > SILENT_DB ? ears : undefined));
  const wiring = wiringFaults(rig.loudspeakers, audible, sampleRate, SWAPPED);
  // A clipped microphone's level says nothing.
  return [...faults, ...wiring.filter(({ kind }) => kind !== 'far-ear-louder' || clipped.length === 0)];
}
