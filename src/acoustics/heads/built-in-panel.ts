// Thirty people of Algazi, Duda, Thompson and Avendano, "The CIPIC HRTF Database" (2001).
// Copyright (c) 2001 The Regents of the University of California. All Rights Reserved.
import { once } from '../../numeric/memo.ts';
import type { Panel } from './panel.ts';

/** By their numbers in that database. */
export const BUILT_IN_NAMES = [
  3, 8, 10, 11, 15, 17, 19, 20, 28, 33, 44, 48, 51, 58, 60, 61, 119, 124, 127, 131, 134, 135, 147, 148, 153,
  154, 156, 158, 162, 163,
].map((subject) => `cipic-${String(subject).padStart(3, '0')}`);

export const loadBuiltInPanel = once(async (): Promise<Panel> => {
  const [{ default: table }, { decodePeople }] = await Promise.all([
    import('../../../hrtf-data/people.json'),
    import('./people-table.ts'),
  ]);
  return {
    source: 'built-in',
    people: decodePeople(table).map((head, i) => ({ name: BUILT_IN_NAMES[i], head })),
  };
});
