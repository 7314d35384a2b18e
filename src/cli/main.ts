#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { InputError } from '../numeric/input-error.ts';
import { addAnalyse } from './commands/analyse.ts';
import { addBundle } from './commands/bundle.ts';
import { addCompare } from './commands/compare.ts';
import { addDeconvolve } from './commands/deconvolve.ts';
import { addDesign } from './commands/design.ts';
import { addExport } from './commands/export.ts';
import { addFilters } from './commands/filters.ts';
import { addInspect } from './commands/inspect.ts';
import { addLocate } from './commands/locate.ts';
import { addOptimise } from './commands/optimise.ts';
import { addPlant } from './commands/plant.ts';
import { addPlot } from './commands/plot.ts';
import { addRender } from './commands/render.ts';
import { addReport } from './commands/report.ts';
import { addServe } from './commands/serve.ts';
import { addSweep } from './commands/sweep.ts';
import { addTolerance } from './commands/tolerance.ts';
import { addTrack } from './commands/track.ts';
import { errorCode, fileError } from './file-error.ts';
import { examples } from './options.ts';
import { tell } from './terminal.ts';

/** As a shell reports a program that SIGPIPE stopped. */
const CLOSED_PIPE_STATUS = 141;

function program(): Command {
  const osd = new Command('osd')
    .description('Design, analyse and hear Optimal Source Distribution loudspeaker systems.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text) => tell(text.replace(/^error: /, '').trim()) })
    .addHelpText(
      'after',
      examples(
        'osd',
        'osd design --ways 3 --nu 0.7 -o bar.json',
        'osd analyse bar.json --head kemar',
        'osd render --help',
      ),
    );
  for (const add of [
    addServe,
    addDesign,
    addAnalyse,
    addLocate,
    addOptimise,
    addCompare,
    addTolerance,
    addTrack,
    addFilters,
    addRender,
    addPlant,
    addExport,
    addSweep,
    addDeconvolve,
    addInspect,
    addBundle,
    addPlot,
    addReport,
  ])
    add(osd);
  return osd;
}

/** Says what went wrong in one line, and returns the exit status. */
function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (errorCode(error) === 'EPIPE') return CLOSED_PIPE_STATUS;
  if (error instanceof InputError) {
    tell(error.message);
    return 2;
  }
  if (process.env.OSD_DEBUG) console.error(error);
  else tell(`internal error: ${String(error)}. Set OSD_DEBUG=1 to see where.`);
  return 1;
}

process.stdout.on('error', (error) => process.exit(explain(fileError('standard output', error))));
// With standard error closed there is nobody to tell, and the work can still finish.
process.stderr.on('error', () => undefined);

// Only a bare `osd` means `serve`: a mistyped command must not start the server.
const args = process.argv.slice(2);
if (args.length === 0 || args[0].startsWith('--port')) args.unshift('serve');

program()
  .parseAsync(args, { from: 'user' })
  .catch((error: unknown) => (process.exitCode = explain(error)));
