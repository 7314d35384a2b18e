import type { PeopleFigures } from '../analysis/people/hearing.ts';
import type { Spread } from '../analysis/people/percentiles.ts';
import { formatDb } from '../numeric/format.ts';
import { table } from './results.ts';

const row = (label: string, { p10, p50, p90 }: Spread): string[] => [label, ...[p10, p50, p90].map(formatDb)];

export function peopleTable({ source, each, separationDb, withSwayDb, toneErrorDb }: PeopleFigures): string {
  const who = `${each.length} ${source === 'model' ? 'modelled' : 'measured'} ${each.length > 1 ? 'people' : 'person'}`;
  return table([
    [who, '10th percentile', 'Median', '90th'],
    row('Separation', separationDb),
    row('With sway', withSwayDb),
    row('Tone error', toneErrorDb),
  ]);
}
