// The figures by which designs are judged, named once for the headline, Compare, the command line and files.
import { formatArea, formatDb, formatLength } from '../../numeric/format.ts';
import { round } from '../../numeric/scalar.ts';

export const MAX_COMPARED = 4;

export type FigureKey = keyof typeof SPECS;

export interface Figures {
  /** Null where a figure has no meaning for the design. */
  figures: Record<FigureKey, number | null>;
  /** A few words on a figure. Each null has some, saying why. */
  remarks: Partial<Record<FigureKey, string>>;
  /** It has too few loudspeakers to separate its seats, so what it saves in loss or level does not count. */
  failsItsSeats?: boolean;
}

interface RowSpec {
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

export type Row = RowSpec & { key: FigureKey };

/** A smaller boost would read 0.0 dB. */
export const isBoost = (db: number | null | undefined): boolean => (db ?? 0) >= 0.05;

const formatCondition = (value: number): string =>
  value < 1e4 ? value.toFixed(value < 100 ? 1 : 0) : value.toExponential(1);

const DECIBELS = { unit: 'dB', better: 'lower', format: formatDb, slight: 1 } as const;
const SEPARATION = { ...DECIBELS, better: 'higher' } as const;
const LENGTH = { unit: 'm', better: 'lower', format: formatLength } as const;
const COUNT = { unit: '', better: 'lower', format: String } as const;

/** In the order of the table. */
const SPECS = {
  lossDb: {
    ...DECIBELS,
    label: 'Dynamic range loss',
    help: 'How much louder the drivers must play to cancel, at worst.',
    cost: true,
  },
  boostDb: {
    ...DECIBELS,
    label: 'Boost',
    help: 'The most that the equaliser adds on top of that loss.',
    cost: true,
    shown: (values) => values.some(isBoost),
  },
  levelCostDb: {
    ...DECIBELS,
    label: 'Level cost',
    help: 'How much quieter centre content is than without cancelling.',
    cost: true,
  },
  earlySeparationDb: {
    ...SEPARATION,
    label: 'Early separation',
    help: 'In the room’s first 5 ms, for the design’s own head.',
    shown: (values) => values.some((value) => value !== null),
  },
  typicalSeparationDb: {
    ...SEPARATION,
    label: 'Separation, typical person',
    help: 'A channel at its own ear, over the other: the panel’s median.',
  },
  unluckySeparationDb: {
    ...SEPARATION,
    label: 'Separation, unlucky person',
    help: 'One person in ten gets less.',
  },
  swaySeparationDb: {
    ...SEPARATION,
    label: 'Separation with sway',
    help: 'For a typical person who moves as seated people do.',
  },
  toneErrorDb: {
    ...DECIBELS,
    label: 'Tone error',
    help: 'RMS from the target tone, at the ears: the panel’s median.',
    slight: 0.5,
  },
  sweetSpotM: {
    ...LENGTH,
    label: 'Sweet spot',
    help: 'Side to side, while the design’s own head keeps 15 dB.',
    better: 'higher',
    slight: 0.01,
  },
  followingAreaM2: {
    label: 'Following covers',
    unit: 'm²',
    help: 'The floor on which filters that follow the head keep the median person within 3 dB of the seat, and at 10 dB or more.',
    better: 'higher',
    format: formatArea,
    slight: 0.1,
  },
  widthM: { ...LENGTH, label: 'Width', help: 'Between the centres of the outermost drivers.' },
  condition: {
    ...COUNT,
    label: 'Worst condition number',
    help: 'How much a small error can be magnified. 1 is the best possible.',
    format: formatCondition,
  },
  otherHeadSeparationDb: {
    ...SEPARATION,
    label: 'Separation for another head',
    help: 'The mean when KEMAR listens, or the sphere if the filters are for KEMAR.',
    // The panel says the same better. Programs still read it from files.
    shown: () => false,
  },
  spillDb: {
    ...DECIBELS,
    label: 'Sound spilled into the room',
    help: 'Sound power, against one loudspeaker that is as loud at the ear.',
  },
  drivers: { ...COUNT, label: 'Drivers', help: 'All of them, a subwoofer included.' },
  amplifierChannels: {
    ...COUNT,
    label: 'Amplifier channels',
    help: 'Fewer than the drivers where a passive crossover will do.',
  },
  taps: { ...COUNT, label: 'Taps', help: 'The length of each filter, as the design sets it.' },
  fewestTaps: {
    ...COUNT,
    label: 'Fewest taps that would do',
    help: 'The shortest power of two that keeps the separation.',
  },
  latencyMs: {
    label: 'Latency',
    unit: 'ms',
    help: 'The delay through the filters, with the design’s own taps.',
    better: 'lower',
    format: (ms) => `${ms.toFixed(1)} ms`,
  },
} satisfies Record<string, RowSpec>;

export const ROWS: readonly Row[] = (Object.keys(SPECS) as FigureKey[]).map((key) => ({
  ...SPECS[key],
  key,
}));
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
