// The flags of `osd design` that describe loudspeakers as they stand.
import { PARAMETERS } from '../design/parameters.ts';
import { refuse } from '../numeric/input-error.ts';
import { listFlag, quantityFlag } from './options.ts';

export interface LayoutFlags {
  spacing?: string;
  span?: string;
  at?: string;
  distance?: string;
  bar?: boolean;
  height?: string;
  range?: string;
}

/** The fields of a design with one way for each spacing or span. `type` is that of its crossovers. */
export async function layoutFields(flags: LayoutFlags, type?: string): Promise<object> {
  const size = flags.span === undefined ? 'spacing' : 'span';
  const sizes = (await listFlag(`--${size}`, flags[size], PARAMETERS[size])) ?? [];
  const frequencies = (await listFlag('--at', flags.at, PARAMETERS.crossover)) ?? [];
  const distance = await quantityFlag('--distance', flags.distance, PARAMETERS.distance);
  const height = await quantityFlag('--height', flags.height, PARAMETERS.barHeight);
  const range = await listFlag('--range', flags.range, PARAMETERS.frequency);
  if (distance === undefined && size === 'spacing')
    refuse('--spacing', 'needs --distance too, such as --distance 80cm');
  if (frequencies.length !== sizes.length - 1)
    refuse('--at', `needs one crossover frequency fewer than the ${sizes.length} in --${size}`);
  if (height !== undefined && !flags.bar) refuse('--height', 'needs --bar');
  if (range && (range.length !== 2 || sizes.length > 1))
    refuse('--range', 'takes the two ends of one pair’s range, such as --range 55,20k');
  return {
    ...(flags.bar && { mount: { type: 'bar', distance, height } }),
    ways: sizes.map((value) => ({ [size]: value, range, ...(!flags.bar && { distance }) })),
    crossovers: frequencies.map((frequency) => ({ frequency, type })),
  };
}
