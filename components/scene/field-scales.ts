// The colour scales of the sound field, shared by its shader and its colour bar.
import { ENOUGH_DB } from '../../src/judge/separation.ts';
import { cividis, signed } from '../../src/plots/render/colour-maps.ts';

export type FieldMode = 'level' | 'waves' | 'sweet' | 'following' | 'followingLoss' | 'direction';

interface FieldScale {
  /** Level is in dB and pressure is a ratio, both relative to the wanted ear. */
  range: readonly [low: number, high: number];
  /** Evenly spaced over the range; a blank one holds its place. */
  ticks: string[];
  unit: string;
  colour(fraction: number): readonly number[];
}

const BY_POSITION: FieldScale = {
  range: [0, ENOUGH_DB],
  ticks: ['0', '15', '30'],
  unit: 'dB, by head position',
  colour: cividis,
};

export const FIELD_SCALES: Record<FieldMode, FieldScale> = {
  level: {
    range: [-18, 6],
    ticks: ['−18', '', '−6', '0', '+6'],
    unit: 'dB re wanted ear',
    colour: cividis,
  },
  sweet: BY_POSITION,
  following: BY_POSITION,
  followingLoss: BY_POSITION,
  direction: { range: [20, 80], ticks: ['20', '50', '80'], unit: 'degrees, by position', colour: cividis },
  waves: {
    range: [-2, 2],
    ticks: ['−2', '0', '+2'],
    unit: '× wanted ear',
    colour: (fraction) => signed(2 * fraction - 1),
  },
};

export const coloursOf = (mode: FieldMode, count: number): (readonly number[])[] =>
  Array.from({ length: count }, (_, i) => FIELD_SCALES[mode].colour(i / (count - 1)));
