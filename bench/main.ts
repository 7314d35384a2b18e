// `npm run bench` runs every part; `npm run bench -- render` runs those that are named.
// `--beside FOLDER` compares each row with another built checkout, over `--turns` runs of each.
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { benchAnalysis } from './analysis.ts';
import { benchEndurance } from './browser-endurance.ts';
import { benchBrowser } from './browser.ts';
import { benchCommands } from './commands.ts';
import { benchFollowing, benchFollowingLive } from './following.ts';
import { benchLive } from './live.ts';
import { benchPeople } from './people.ts';
import { benchRender } from './render.ts';
import { benchScaling } from './scaling.ts';

const PARTS: Record<string, () => unknown> = {
  analysis: benchAnalysis,
  people: benchPeople,
  render: benchRender,
  live: benchLive,
  following: benchFollowing,
  'following-live': benchFollowingLive,
  browser: benchBrowser,
  endurance: benchEndurance,
  commands: benchCommands,
  scaling: benchScaling,
  // Loaded late, as is `beside.ts`: with Vite in its memory, this process would time the other parts differently.
  tricks: async () => (await import('./tricks.ts')).benchTricks(),
};

const { values, positionals } = parseArgs({
  options: { beside: { type: 'string' }, turns: { type: 'string', default: '3' } },
  allowPositionals: true,
});
const wanted = positionals.length > 0 ? positionals : Object.keys(PARTS);
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);
if (!/^[1-9]\d*$/.test(values.turns)) throw new Error('--turns must be a whole number from 1.');

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
if (values.beside)
  await (await import('./beside.ts')).benchBeside(resolve(values.beside), wanted, Number(values.turns));
else for (const name of wanted) await PARTS[name]();
