import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sofaPaths } from '../../src/formats/sofa-collection.ts';
import { Context } from '../../src/library/context.ts';
import { ResourceLoader } from '../../src/library/resource-loader.ts';

/** The SOFA files in a folder, and a context that reads each of them once. */
export const peopleIn = (folder: string): { files: string[]; context: Context } => ({
  files: sofaPaths(readdirSync(folder)).map((name) => join(folder, name)),
  context: new Context(new ResourceLoader((path) => readFile(path))),
});
