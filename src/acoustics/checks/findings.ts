// What the physical checks find in anything that holds ear responses: a head, a measurement or a plant.
import type { Band } from '../../numeric/axis.ts';
import { formatHz } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';

export interface EarFault {
  kind:
    | 'swapped-microphones'
    | 'swapped-loudspeakers'
    | 'reversed-polarity'
    | 'same-ears'
    | 'far-ear-louder'
    | 'silent-microphone'
    | 'silent-loudspeaker'
    | 'wrapped';
  message: string;
}

/** For one of the user's files. */
export interface Findings {
  file: string;
  sampleRate: number;
  /** In Hz. Above it the responses hold no sound. */
  highest: number;
  faults: EarFault[];
  /** Whether the user has swapped its ears. */
  swapped?: boolean;
}

export const EARS_SWAPPED = 'The ears look swapped: sound from the left is heard on the right.';

/** For a head or a plant that a design names. */
export const swapAdvice = (swapped = false): string =>
  swapped
    ? `${EARS_SWAPPED} The file itself is sound, so switch off “Swap the ears” ("swapEars").`
    : `${EARS_SWAPPED} Mend the file or, if it is the design's own head, tick “Swap the ears” ("swapEars": true).`;

/** A band may run past this where no file does, since nobody hears the difference. */
const AUDIBLE = 20_000;
/** A sixth of an octave may be missing, as in any measurement's anti-alias filter. */
const SLACK = 2 ** (1 / 6);

/** Whether a plant with this fault would pass for a good one. The others have been mended, do little harm, or show in the figures. */
export const spoilsPlant = ({ kind }: { kind: string }): boolean =>
  !['poor-snr', 'far-ear-louder', 'same-ears', 'wrapped'].includes(kind);

export function checkRate(findings: Findings | undefined, [, top]: Band): void {
  if (!findings || findings.sampleRate / 2 >= Math.min(top, AUDIBLE)) return;
  const { file, sampleRate } = findings;
  throw new InputError(
    `${file}: at ${sampleRate} Hz it has no data above ${formatHz(sampleRate / 2)}, but the band goes to ${formatHz(top)}. Lower the band, or use a head with a higher rate.`,
  );
}

/** The faults in words, and whether the data covers the band. */
export function warningsFrom(
  { highest, faults }: Pick<Findings, 'highest' | 'faults'>,
  [, top]: Band,
): string[] {
  const short = `It holds no sound above ${formatHz(highest)}, but the band goes to ${formatHz(top)}, so the figures and filters there rest on nothing. Lower the band.`;
  return [
    ...faults.map(({ message }) => message),
    ...(SLACK * highest < Math.min(top, AUDIBLE) ? [short] : []),
  ];
}
