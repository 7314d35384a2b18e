// What commonly goes wrong in a measurement, named so that it can be put right.
import { length } from '../../acoustics/geometry.ts';
import { likeness } from '../../dsp/correlation.ts';
import { energyOf, onsetOf, peakSize, taper } from '../../dsp/window.ts';
import { formatDb, formatList } from '../../numeric/format.ts';
import type { Rig } from '../../rig/rig.ts';
import type { Signals } from './stimulus.ts';

export interface Fault {
  kind:
    | 'clipping'
    | 'silent-microphone'
    | 'silent-loudspeaker'
    | 'swapped-microphones'
    | 'swapped-loudspeakers'
    | 'reversed-polarity'
    | 'poor-snr';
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
/** A microphone this far under the other, for every loudspeaker, hears only crosstalk in the wiring. */
const FAINT_POWER = 1e-3;
/** Seconds of a response that count as its direct sound. */
const DIRECT = 0.004;
/** The sine of the least lateral angle whose time difference is sure to show. */
const OFF_CENTRE = 0.03;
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

function directSound({ ears }: EarResponses, sampleRate: number): Float64Array[] {
  const count = Math.round(DIRECT * sampleRate);
  const start = Math.max(0, Math.floor(Math.min(...ears.map((ear) => onsetOf(ear, 0.3))) - count / 2));
  return ears.map((ear) => {
    const direct = ear.slice(start, start + 1.5 * count);
    taper(direct, count >> 2, count >> 1);
    return direct;
  });
}

function wiringFaults({ loudspeakers }: Rig, heard: EarResponses[], sampleRate: number): Fault[] {
  const faults: Fault[] = [];
  const reach = Math.round(0.001 * sampleRate);
  const paths = heard
    .map((own, m) => ({
      ...loudspeakers[m],
      m,
      audible: Math.min(...own.snrDb) > SILENT_DB,
      direct: directSound(own, sampleRate),
    }))
    .filter(({ audible, role }) => audible && role !== 'subwoofer')
    .map((path) => ({
      ...path,
      side: path.position[1] / length(path.position),
      ...likeness(path.direct[0], path.direct[1], reach),
    }));

  // Both ears hear the same loudspeaker, so their direct sounds are alike unless one microphone is inverted.
  const earSign = paths.reduce((sum, { correlation }) => sum + correlation ** 3, 0) < 0 ? -1 : 1;
  if (earSign < 0)
    faults.push({
      kind: 'reversed-polarity',
      message: 'One microphone has reversed polarity. Check its cable and the phase switch of its input.',
    });

  const sided = paths.filter(({ side }) => Math.abs(side) > OFF_CENTRE);
  const crossed = sided.filter(({ side, lag }) => side * lag < 0);
  const swapped = crossed.length > sided.length / 2;
  if (swapped) {
    faults.push({
      kind: 'swapped-microphones',
      message:
        'The microphones are swapped: sound from the left reaches the right channel first. Swap them, or else every left and right loudspeaker.',
    });
  } else if (crossed.length > 1) {
    faults.push({
      kind: 'swapped-loudspeakers',
      message: `${formatList(crossed.map(({ name }) => name))} are heard on the wrong side. Check which output feeds each.`,
    });
  }

  // Drivers of one kind, each at its nearer ear, are alike too.
  const peers = (a: (typeof paths)[number]): typeof paths =>
    paths.filter((b) => b !== a && (a.role === 'single' || a.group === b.group));
  const nearEar = ({ direct, lag }: (typeof paths)[number]): Float64Array =>
    lag >= 0 ? direct[0] : direct[1].map((sample) => earSign * sample);
  const odd = paths.filter(
    (a) =>
      peers(a).reduce(
        (sum, b) => sum + Math.sign(likeness(nearEar(a), nearEar(b), 2 * reach).correlation),
        0,
      ) < 0,
  );
  for (const path of odd) {
    const [twin, ...more] = peers(path);
    if (more.length === 0 && twin.m < path.m) continue;
    const which =
      more.length === 0
        ? `${path.name} and ${twin.name} have opposite polarity: one is reversed`
        : `${path.name} has reversed polarity`;
    faults.push({ kind: 'reversed-polarity', message: `${which}. Check the + and − wires.` });
  }
  return faults;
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
      message: `Nothing was heard from ${formatList(unheard)}. Check the amplifier and the output map.`,
    });
  const noisy = named((snrDb) => snrDb > SILENT_DB && snrDb < POOR_DB);
  if (noisy.length > 0) {
    faults.push({
      kind: 'poor-snr',
      message: `Signal-to-noise is under ${formatDb(POOR_DB)} for ${formatList(noisy)}. Use a higher level, longer sweeps or more repeats.`,
    });
  }
  return [...faults, ...wiringFaults(rig, heard, sampleRate)];
}
