import { wayEdges } from '../design/edit.ts';
import { placeLoudspeakers, wayName } from '../design/placement.ts';
import type { Design } from '../design/schema.ts';
import { formatDb, formatDegrees, formatHz, formatLength } from '../numeric/format.ts';
import { table } from './results.ts';

export const lossText = (lossDb: number, frequency: number): string =>
  `${formatDb(lossDb)}, worst at ${formatHz(frequency)}`;

const EXPLAINED = {
  boostDb: ['Boost', 'at most, by the equaliser, on top of the loss'],
  levelCostDb: ['Level cost', 'for centre content, against no cancellation'],
} as const;

/** A row for each of these figures that a result has. No boost needs no row. */
export const toneFacts = (result: Partial<Record<keyof typeof EXPLAINED, number>>): [string, string][] =>
  (Object.keys(EXPLAINED) as (keyof typeof EXPLAINED)[]).flatMap((key) => {
    const [db, [label, words]] = [result[key], EXPLAINED[key]];
    return db === undefined || (key === 'boostDb' && db === 0) ? [] : [[label, `${formatDb(db)} ${words}`]];
  });

/** Where each pair goes, and what it plays. */
export function wayTable(design: Design): string {
  const edges = wayEdges(design);
  const lefts = placeLoudspeakers(design).filter(({ role }) => role === 'left');
  const rows = (design.ways ?? []).map(({ span }, i) => [
    wayName(design, i),
    formatDegrees(span),
    formatLength(2 * lefts[i].position[1]),
    formatHz(edges[i]),
    formatHz(edges[i + 1]),
    design.crossovers[i]?.type ?? '',
  ]);
  return table([['Way', 'Span', 'Spacing', 'From', 'To', 'Crossover'], ...rows]);
}
