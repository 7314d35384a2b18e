// The physical checks, for loudspeakers that were measured at two ears.
import { likeness } from '../../dsp/correlation.ts';
import type { FilterMatrix } from '../../dsp/filter-matrix.ts';
import { energyOf } from '../../dsp/window.ts';
import { formatFew } from '../../numeric/format.ts';
import type { Vec3 } from '../geometry.ts';
import { highestSound, SILENT_POWER, unwrapped } from './extent.ts';
import type { EarFault, Findings } from './findings.ts';
import { cuesOf, earFaults, isOneEarInverted, LONGEST_LEAD, type Cues } from './interaural.ts';

/** As much of a rig's loudspeaker as the checks need. */
export interface Measured {
  name: string;
  position: Vec3;
  /** Its way. */
  group: number;
  role: string;
}

type Path = Measured & Cues;

/** A microphone 30 dB under the other, for every loudspeaker, hears only crosstalk in the wiring. */
export const FAINT_POWER = 1e-3;

/** Drivers of one kind are alike, each at its nearer ear. */
function polarityFaults(paths: Path[], sampleRate: number): EarFault[] {
  const earSign = isOneEarInverted(paths) ? -1 : 1;
  const near = paths.map(({ direct, lead }) =>
    lead >= 0 ? direct[0] : direct[1].map((sample) => earSign * sample),
  );
  const reach = 2 * Math.round(LONGEST_LEAD * sampleRate);
  return paths.flatMap(({ name, role, group }, a): EarFault[] => {
    const peers = [...paths.keys()].filter((b) => b !== a && (role === 'single' || group === paths[b].group));
    const agreement = peers.reduce(
      (sum, b) => sum + Math.sign(likeness(near[a], near[b], reach).correlation),
      0,
    );
    if (agreement >= 0 || (peers.length === 1 && peers[0] < a)) return [];
    const which =
      peers.length === 1
        ? `${name} and ${paths[peers[0]].name} have opposite polarity: one is reversed`
        : `${name} has reversed polarity`;
    return [{ kind: 'reversed-polarity', message: `${which}. Check the + and − wires.` }];
  });
}

/** `heard` is [loudspeaker][ear], and undefined for one that was not heard. */
export function wiringFaults(
  loudspeakers: readonly Measured[],
  heard: (readonly (Float32Array | Float64Array)[] | undefined)[],
  sampleRate: number,
  whenSwapped: string,
): EarFault[] {
  const paths = loudspeakers.flatMap((own, m): Path[] => {
    const ears = heard[m];
    return ears && own.role !== 'subwoofer' ? [{ ...own, ...cuesOf(own.position, ears, sampleRate) }] : [];
  });
  // A head that is turned or off centre puts loudspeakers on the wrong side too, but all on the same one.
  const ears = earFaults(paths, whenSwapped, (crossed) =>
    crossed.some(({ side }) => side * crossed[0].side < 0)
      ? `${formatFew(crossed.map(({ name }) => name))} are heard on the wrong side. Check which output feeds each.`
      : undefined,
  );
  return [...ears, ...polarityFaults(paths, sampleRate)];
}

/** `plant` is [ear][loudspeaker]. */
export function plantFaults(
  loudspeakers: readonly Measured[],
  plant: FilterMatrix,
  whenSwapped: string,
): EarFault[] {
  const energies = plant.responses.map((row) => row.map(energyOf));
  const totals = energies.map((row) => row.reduce((sum, energy) => sum + energy, 0));
  const faint = totals.findIndex((total, ear) => total < FAINT_POWER * totals[1 - ear]);
  if (faint >= 0)
    return [
      {
        kind: 'silent-microphone',
        message: `The ${['left', 'right'][faint]} ear is silent. Measure or export it again.`,
      },
    ];
  const floor = SILENT_POWER * Math.max(...energies.flat());
  const heard = loudspeakers.map((_, m) =>
    energies.every((row) => row[m] > floor) ? plant.responses.map((row) => row[m]) : undefined,
  );
  const silent = loudspeakers.filter((_, m) => !heard[m]).map(({ name }) => name);
  const message = `Nothing reaches one ear or both from ${formatFew(silent)}. Measure or export ${silent.length > 1 ? 'them' : 'it'} again.`;
  return [
    ...(silent.length > 0 ? [{ kind: 'silent-loudspeaker' as const, message }] : []),
    ...wiringFaults(loudspeakers, heard, plant.sampleRate, whenSwapped),
  ];
}

/** A plant with any wrap undone, and what can be found without knowing its loudspeakers. */
export function checkedPlant(
  { sampleRate, responses: read }: FilterMatrix,
  file: string,
  swapped = false,
): { plant: FilterMatrix; findings: Findings } {
  const { groups: responses, faults } = unwrapped(swapped ? read.toReversed() : read, sampleRate);
  const highest = highestSound(responses.flat(), sampleRate);
  return { plant: { sampleRate, responses }, findings: { file, sampleRate, highest, faults, swapped } };
}
