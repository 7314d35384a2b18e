// What the product needs to know of a kind of head. Each kind is defined in this folder, and listed in index.ts.
import type * as z from 'zod';
import type { Vec3 } from '../../acoustics/geometry.ts';
import type { Head } from '../../acoustics/heads/head.ts';
import type { HrirSet } from '../../acoustics/heads/hrir-set.ts';
import type { Scene } from '../../acoustics/plant.ts';
import type { FilterMatrix } from '../../dsp/filter-matrix.ts';
import type { Band } from '../../numeric/axis.ts';

/** Reads the user's files. Each result is kept under its path and `use`, and a refusal gets the path in front. */
export interface HeadFiles {
  sofa<T>(path: string, use: string, make: (set: HrirSet) => T): Promise<T>;
  /** A SOFA file, or each one in a zip, with its path. */
  sofas<T>(path: string, use: string, make: (set: HrirSet) => T): Promise<[path: string, made: T][]>;
  plant<T>(path: string, use: string, make: (plant: FilterMatrix) => T): Promise<T>;
}

/** What a design asks of its head. */
export interface HeadNeeds {
  loudspeakers: readonly { name: string; position: Vec3 }[];
  band: Band;
}

export interface HeadModel<Schema extends z.ZodType = z.ZodType, Loaded extends Scene = Scene> {
  /** Its fields in a design file, with a literal `model`. A user's file is named in `file`, and several in `files`. */
  schema: Schema;
  /** Where its responses come from: a formula, a measurement of each direction, or one of the design's own loudspeakers. */
  source: 'formula' | 'directions' | 'loudspeakers';
  /** For menus and headings. */
  name(spec: z.output<Schema>): string;
  /** Follows "whose head is". */
  describe(spec: z.output<Schema>): string;
  /** It at the origin, in no room. */
  load(spec: z.output<Schema>, files: HeadFiles, needs: HeadNeeds): Promise<Loaded>;
  /** The part of it that the filters undo, if that is not the whole. */
  inverted?(spec: z.output<Schema>, scene: Scene): Scene;
  /** If it stands for several people: all their heads. `load` then gives a typical one. */
  heads?(spec: z.output<Schema>, files: HeadFiles): Promise<Head[]>;
}

export const headModel = <Schema extends z.ZodType, Loaded extends Scene>(
  model: HeadModel<Schema, Loaded>,
): HeadModel<Schema, Loaded> => model;
