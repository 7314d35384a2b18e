// A checked plant from impulse responses that another program measured.
import { doubtsOf, EARS_SWAPPED, type EarFault } from '../acoustics/checks/findings.ts';
import { checkedPlant, plantFaults } from '../acoustics/checks/plant-checks.ts';
import type { Design } from '../design/schema.ts';
import { plantFromImpulses, type ImpulseFile } from '../formats/impulses.ts';
import { plantToWav } from '../formats/wav-matrix.ts';
import { InputError } from '../numeric/input-error.ts';
import { loudspeakersOf } from './measure.ts';

export interface ImportedImpulses {
  /** The plant, as a WAV file. */
  bytes: Uint8Array;
  sampleRate: number;
  taps: number;
  faults: EarFault[];
  /** Doubts about how the files were exported, which the plant itself cannot show. */
  notes: string[];
  /** The faults in words, and every other reason for doubt. */
  warnings: string[];
}

export interface ImpulseImport {
  design: Design;
  /** In output order: one stereo file for each loudspeaker, or two mono ones with the left ear first. */
  files: ImpulseFile[];
  swapEars?: boolean;
  /** How the user swaps the ears, where the question is put. */
  swapCure?: string;
}

export async function importImpulses({
  design,
  files,
  swapEars,
  swapCure = '',
}: ImpulseImport): Promise<ImportedImpulses> {
  if (design.continuous) throw new InputError('a continuous layout has no fixed loudspeakers to measure.');
  const { loudspeakers } = loudspeakersOf(design);
  const joined = plantFromImpulses(files, loudspeakers.length);
  const { plant, findings } = checkedPlant(joined.plant, '', swapEars);
  const faults = [
    ...plantFaults(loudspeakers, plant, `${EARS_SWAPPED} ${swapCure}`.trim()),
    ...findings.faults,
  ];
  return {
    bytes: plantToWav(plant),
    sampleRate: plant.sampleRate,
    taps: plant.responses[0][0].length,
    faults,
    notes: [...joined.notes, ...findings.faults.map(({ message }) => message)],
    warnings: [...joined.notes, ...doubtsOf({ ...findings, faults }, design.band)],
  };
}
