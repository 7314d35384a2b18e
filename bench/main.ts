// `npm run bench` runs every part; `npm run bench -- render` runs those that are named.
import { cpus } from 'node:os';
import { benchAnalysis } from './analysis.ts';
import { benchEndurance } from './browser-endurance.ts';
import { benchBrowser } from './browser.ts';
import { benchCommands } from './commands.ts';
import { benchLive } from './live.ts';
import { benchRender } from './render.ts';
import { benchScaling } from './scaling.ts';

const PARTS: Record<string, () => unknown> = {
  analysis: benchAnalysis,
  render: benchRender,
  live: benchLive,
  browser: benchBrowser,
  endurance: benchEndurance,
  commands: benchCommands,
  scaling: benchScaling,
};

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
const wanted = process.argv.slice(2);
for (const [name, run] of Object.entries(PARTS))
  if (wanted.length === 0 || wanted.includes(name)) await run();
