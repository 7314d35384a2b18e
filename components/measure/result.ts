// The last measurement. Its plant is one of the user's files, and the rest lies in the tab's storage, so it survives a reload.
import * as z from 'zod';
import { keep, stored } from '../../src/app/state/storage.ts';
import { store } from '../../src/app/state/store.ts';
import { isHeld, sameBytes } from '../../src/app/files/user-files.ts';
import type { HeadSpec } from '../../src/design/heads/index.ts';
import { MEASURED } from '../../src/design/heads/measured.ts';
import { staleMeasurement } from '../../src/design/measured-layout.ts';
import { placeLoudspeakers } from '../../src/design/placement.ts';
import type { Design } from '../../src/design/schema.ts';

const KEY = 'osd-measurement';

const resultSchema = z.object({
  /** The plant's file, and the layout that it was made on. */
  head: MEASURED.schema,
  /** Where it came from, in words. */
  origin: z.string(),
  simulated: z.boolean().optional(),
  problems: z.array(z.string()),
  spoilt: z.boolean().optional(),
  quality: z
    .object({
      latencyMs: z.number(),
      driftPpm: z.number(),
      loudspeakers: z.array(z.object({ name: z.string(), snrDb: z.number() })),
    })
    .optional(),
});

export type Result = z.output<typeof resultSchema>;

export const keptResult = (): Result | undefined =>
  stored('sessionStorage', KEY, (value) => resultSchema.parse(value, { jitless: true }));

export const keepResult = (result: Result): boolean => keep('sessionStorage', KEY, result);

/** The result, once its file is at hand. After a reload that takes a moment. */
export const held = (result: Result | undefined): Result | undefined =>
  result && isHeld(result.head.file) ? result : undefined;

/** Whether a head is this very measurement, under any name. */
export function isResult(head: HeadSpec | undefined, result: Result): boolean {
  const { files } = store.state;
  return (
    head?.model === 'measured' && isHeld(head.file) && sameBytes(files[head.file], files[result.head.file])
  );
}

/** Why the measurement no longer describes the design, if so. */
export const staleness = ({ head: { file, layout } }: Result, design: Design): string | undefined =>
  layout && staleMeasurement(file, layout, placeLoudspeakers(design));
