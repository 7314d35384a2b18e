// The jobs that a worker starts with: operations of the library, as (input, context) → Promise of plain data.
// The rest are in on-demand.ts.
export * from '../../src/library/headline.ts';
export { figuresOf } from '../../src/library/figures.ts';
export { peopleNames } from '../../src/library/people.ts';
export * from '../../src/library/scene-fields.ts';
export { designPlots } from '../../src/library/plots/index.ts';
export { spanMapAt, spanMapOf } from '../../src/library/plots/span-map.ts';

/** Does nothing, but waits its turn: it answers after the jobs that its worker was given before it. */
export async function caughtUp(): Promise<void> {}
