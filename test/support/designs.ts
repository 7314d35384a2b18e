import { makeDesign } from '../../src/design/parse.ts';
import { multiway } from '../../src/design/presets.ts';
import { Context } from '../../src/library/context.ts';
import { ResourceLoader } from '../../src/library/resource-loader.ts';

export const design = (spans: number[], crossovers: number[] = [], fields: object = {}, type = 'LR4') =>
  makeDesign({ ...multiway(spans, crossovers, type), ...fields });

/** A loader that finds files in a record. */
export const loaderOf = (files: Record<string, Uint8Array | string> = {}) =>
  new ResourceLoader(readerOf(files));

export const readerOf = (files: Record<string, Uint8Array | string>) => async (path: string) => {
  const file = files[path];
  return typeof file === 'string' ? new TextEncoder().encode(file) : file;
};

/** A context that finds files in a record. */
export const contextOf = (files: Record<string, Uint8Array | string> = {}) => new Context(loaderOf(files));

export const solutionOf = (...args: Parameters<typeof design>) => loaderOf().solution(design(...args));

export const UNCORRECTED = { head: { model: 'free-field', spanCorrection: false } };
export const db = (ratio: number) => 20 * Math.log10(ratio);
