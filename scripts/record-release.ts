// Records what a built release gives, for test/contracts/release.test.ts to hold later code to.
// Usage: npx tsx scripts/record-release.ts FOLDER
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Osd from '../src/index.ts';
import { commandsOf } from '../test/contracts/release/commands.ts';
import { probesOf } from '../test/contracts/release/probes.ts';

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Give the folder of a built release.');
  process.exit(2);
}

const osd = (await import(pathToFileURL(resolve(folder, 'dist/lib/index.js')).href)) as typeof Osd;
const results: Record<string, object> = {};
for (const { subject, run } of await probesOf(osd)) {
  console.error(subject);
  results[subject] = await run();
}
const recorded = {
  exports: Object.keys(osd),
  commands: commandsOf(resolve(folder, 'dist/cli/osd.js')),
  results,
};
writeFileSync(
  new URL('../test/contracts/release/recorded.json', import.meta.url),
  `${JSON.stringify(recorded)}\n`,
);
