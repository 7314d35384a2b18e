// What every export target is: a design and its solution, turned into named files.
import type { Design } from '../../design/schema.ts';
import type { Judged } from '../../judge/conditions.ts';
import type { Task } from '../../numeric/task.ts';
import type { Solution } from '../../solve/solution.ts';

export interface ExportedFile {
  /** A plain file name: no folder, and none of the user's text. */
  name: string;
  /** Text is written as UTF-8. */
  content: string | Uint8Array;
}

export interface Exported {
  files: ExportedFile[];
  /** What the user should know of the result, such as what it achieves. */
  notes?: string[];
  warnings: string[];
}

export interface ExportSource {
  design: Design;
  /** The design's. */
  solution: Solution;
  /** The hardware asked for: a miniDSP's model, or words from the name of a Windows device. */
  device?: string;
  /** Writes filters even if they would endanger a driver. */
  force?: boolean;
  /** Sentences on what people get from a solution's filters, and the loudness that those lose. */
  verdict(solution: Solution, filters: Judged): Task<string[]>;
}

/** Throws `InputError` for a design that the target cannot take. */
export type Target = (source: ExportSource) => Task<Exported>;
