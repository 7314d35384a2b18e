import type { PeopleFigures } from '../judge/people/hearing.ts';
import type { Spread } from '../judge/people/percentiles.ts';
import { panelName } from '../design/listener.ts';
import { formatDb } from '../numeric/format.ts';
import { table } from './results.ts';

const row = (label: string, { p10, p50, p90 }: Spread): string[] => [label, ...[p10, p50, p90].map(formatDb)];

export function peopleTable(people: PeopleFigures, heading = panelName(people)): string {
  const { separationDb, withSwayDb, toneErrorDb } = people;
  return table([
    [heading, '10th percentile', 'Median', '90th'],
    row('Separation', separationDb),
    row('Separation with sway', withSwayDb),
    row('Tone error', toneErrorDb),
  ]);
}
