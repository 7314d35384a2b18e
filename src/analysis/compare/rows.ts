// The figures by which designs are judged, named once for the headline, Compare, the command line and files.
import { formatArea, formatDb, formatLength } from '../../numeric/format.ts';
import { round } from '../../numeric/scalar.ts';

export const MAX_COMPARED = 4;

export type FigureKey =
  | 'lossDb'
  | 'levelCostDb'
  | 'boostDb'
  | 'earlySeparationDb'
  | 'typicalSeparationDb'
  | 'unluckySeparationDb'
  | 'swaySeparationDb'
  | 'toneErrorDb'
  | 'condition'
  | 'sweetSpotM'
  | 'followingAreaM2'
  | 'otherHeadSeparationDb'
  | 'spillDb'
  | 'widthM'
  | 'drivers'
  | 'amplifierChannels'
  | 'taps'
  | 'fewestTaps'
  | 'latencyMs';

export interface Figures {
  /** Null where a figure has no meaning for the design. */
  figures: Record<FigureKey, number | null>;
  /** A few words on a figure. Each null has some, saying why. */
  remarks: Partial<Record<FigureKey, string>>;
  /** It has too few loudspeakers to separate its seats, so what it saves in loss or level does not count. */
  failsItsSeats?: boolean;
}

export interface Row {
  key: FigureKey;
  label: string;
  /** Of the number in `figures`. `format` may show another. */
  unit: string;
  help: string;
  better: 'lower' | 'higher';
  format(value: number): string;
  /** A smaller difference, in the row's unit, is too small to matter. */
  slight?: number;
  /** What is paid for separation. */
  cost?: boolean;
  /** Whether a table of these values shows the row. Files hold every row. */
  shown?(values: (number | null)[]): boolean;
}

/** A smaller boost would read 0.0 dB. */
export const isBoost = (db: number | null | undefined): boolean => (db ?? 0) >= 0.05;

const formatCondition = (value: number): string =>
  value < 1e4 ? value.toFixed(value < 100 ? 1 : 0) : value.toExponential(1);

const DECIBELS = { unit: 'dB', better: 'lower', format: formatDb, slight: 1 } as const;
const SEPARATION = { ...DECIBELS, better: 'higher' } as const;
const LENGTH = { unit: 'm', better: 'lower', format: formatLength } as const;
const COUNT = { unit: '', better: 'lower', format: String } as const;

export const ROWS: readonly Row[] = [
  {
    ...DECIBELS,
    key: 'lossDb',
    label: 'Dynamic range loss',
    help: 'How much louder the drivers must play to cancel, at worst.',
    cost: true,
  },
  {
    ...DECIBELS,
    key: 'boostDb',
    label: 'Boost',
    help: 'The most that the equaliser adds on top of that loss.',
    cost: true,
    shown: (values) => values.some(isBoost),
  },
  {
    ...DECIBELS,
    key: 'levelCostDb',
    label: 'Level cost',
    help: 'How much quieter centre content is than without cancelling.',
    cost: true,
  },
  {
    ...SEPARATION,
    key: 'earlySeparationDb',
    label: 'Early separation',
    help: 'In the room’s first 5 ms, for the design’s own head.',
    shown: (values) => values.some((value) => value !== null),
  },
  {
    ...SEPARATION,
    key: 'typicalSeparationDb',
    label: 'Separation, typical person',
    help: 'A channel at its own ear, over the other: the panel’s median.',
  },
  {
    ...SEPARATION,
    key: 'unluckySeparationDb',
    label: 'Separation, unlucky person',
    help: 'One person in ten gets less.',
  },
  {
    ...SEPARATION,
    key: 'swaySeparationDb',
    label: 'Separation with sway',
    help: 'For a typical person who moves as seated people do.',
  },
  {
    ...DECIBELS,
    key: 'toneErrorDb',
    label: 'Tone error',
    help: 'RMS from the target tone, at the ears: the panel’s median.',
    slight: 0.5,
  },
  {
    ...LENGTH,
    key: 'sweetSpotM',
    label: 'Sweet spot',
    help: 'Side to side, while the design’s own head keeps 15 dB.',
    better: 'higher',
    slight: 0.01,
  },
  {
    key: 'followingAreaM2',
    label: 'Following covers',
    unit: 'm²',
    help: 'The floor on which filters that follow the head keep the median person within 3 dB of the seat, and at 10 dB or more.',
    better: 'higher',
    format: formatArea,
    slight: 0.1,
  },
  { ...LENGTH, key: 'widthM', label: 'Width', help: 'Between the centres of the outermost drivers.' },
  {
    ...COUNT,
    key: 'condition',
    label: 'Worst condition number',
    help: 'How much a small error can be magnified. 1 is the best possible.',
    format: formatCondition,
  },
  {
    ...SEPARATION,
    key: 'otherHeadSeparationDb',
    label: 'Separation for another head',
    help: 'The mean when KEMAR listens, or the sphere if the filters are for KEMAR.',
    // The panel says the same better. Programs still read it from files.
    shown: () => false,
  },
  {
    ...DECIBELS,
    key: 'spillDb',
    label: 'Sound spilled into the room',
    help: 'Sound power, against one loudspeaker that is as loud at the ear.',
  },
  { ...COUNT, key: 'drivers', label: 'Drivers', help: 'All of them, a subwoofer included.' },
  {
    ...COUNT,
    key: 'amplifierChannels',
    label: 'Amplifier channels',
    help: 'Fewer than the drivers where a passive crossover will do.',
  },
  { ...COUNT, key: 'taps', label: 'Taps', help: 'The length of each filter, as the design sets it.' },
  {
    ...COUNT,
    key: 'fewestTaps',
    label: 'Fewest taps that would do',
    help: 'The shortest power of two that keeps the separation.',
  },
  {
    key: 'latencyMs',
    label: 'Latency',
    unit: 'ms',
    help: 'The delay through the filters, with the design’s own taps.',
    better: 'lower',
    format: (ms) => `${ms.toFixed(1)} ms`,
  },
];

export const ROW = Object.fromEntries(ROWS.map((row) => [row.key, row])) as Record<FigureKey, Row>;

/** The rows of a table of these designs. */
export const rowsFor = (designs: readonly Figures[]): Row[] =>
  ROWS.filter((row) => row.shown?.(designs.map(({ figures }) => figures[row.key])) ?? true);

/** The value by which a design competes in a row, if it does. */
export const entryOf = ({ key, cost }: Row, { figures, failsItsSeats }: Figures): number | null =>
  cost && failsItsSeats ? null : figures[key];

/** Judged on the values as they are shown, so that a reader's own subtraction agrees. */
export function differs({ format, slight = 0, unit }: Row, a: number, b: number): boolean {
  const decimals = unit === 'm' ? 3 : 1;
  const apart = round(Math.abs(round(a, decimals) - round(b, decimals)), decimals);
  return format(a) !== format(b) && apart >= slight;
}

export interface Cell {
  text: string;
  remark?: string;
  best: boolean;
}

/** A row as it is read. Values too near to matter tie, and where all tie none is best. */
export function cellsOf(row: Row, designs: readonly Figures[]): Cell[] {
  const entries = designs.map((design) => entryOf(row, design));
  const values = entries.filter((value) => value !== null);
  const winner = row.better === 'lower' ? Math.min(...values) : Math.max(...values);
  // One head in the seat and one moved aside are not alike.
  const places = new Set(
    designs.filter((_, i) => entries[i] !== null).map(({ remarks }) => remarks[row.key]),
  );
  const alike = row.key !== 'earlySeparationDb' || places.size === 1;
  const contested = alike && values.some((value) => differs(row, value, winner));
  return designs.map(({ figures, remarks }, i) => {
    const [value, entry] = [figures[row.key], entries[i]];
    return {
      text: value === null ? 'n/a' : row.format(value),
      remark: remarks[row.key],
      best: contested && entry !== null && !differs(row, entry, winner),
    };
  });
}
