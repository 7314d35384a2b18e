import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { InputError } from '../../numeric/input-error.ts';
import { examples, integerFlag, JSON_OPTION } from '../options.ts';
import { whyPortIsRefused } from '../port-error.ts';
import type { AppServer, Routes } from '../static-server.ts';
import { tell } from '../terminal.ts';

/** The browser keeps saved work by address, so the app prefers to stay on one port. */
const DEFAULT_PORT = 4750;
const PORTS_TO_TRY = 50;

/** The build puts the app beside the bundled command line. */
const APP_FOLDER = '../app/';

async function listen(folder: string, wanted: number | undefined, routes?: Routes): Promise<AppServer> {
  const { serveApp } = await import('../static-server.ts');
  for (let port = wanted ?? DEFAULT_PORT; ; port++) {
    try {
      return await serveApp(folder, port < DEFAULT_PORT + PORTS_TO_TRY ? port : (wanted ?? 0), routes);
    } catch (error) {
      const cause = whyPortIsRefused(error);
      if (wanted === undefined && port < DEFAULT_PORT + PORTS_TO_TRY) continue;
      throw new InputError(`port ${port} ${cause}. Choose another, or leave --port out to take a free one.`);
    }
  }
}

async function serve(options: { port?: string; tracker?: string; json?: boolean }): Promise<void> {
  const port = options.port === undefined ? undefined : integerFlag('--port', options.port, 0, 65535);
  const folder = fileURLToPath(new URL(APP_FOLDER, import.meta.url));
  if (!existsSync(`${folder}index.html`)) throw new InputError('the app is not built. Run: npm run build');
  const { listenForTracker } = await import('../tracker/listen.ts');
  const tracker = options.tracker === undefined ? undefined : await listenForTracker(options.tracker);
  const { url } = await listen(folder, port, tracker?.routes);
  const result = { url, tracker: tracker && { protocol: tracker.protocol, port: tracker.port } };
  const lines = [`OSD is running at ${url}`];
  if (tracker) lines.push(`Listening for ${tracker.protocol} on 127.0.0.1, UDP port ${tracker.port}`);
  process.stdout.write(`${options.json ? JSON.stringify(result) : lines.join('\n')}\n`);
  if (process.stderr.isTTY) tell('open that address in a browser; Ctrl+C stops it.');
}

export function addServe(osd: Command): void {
  osd
    .command('serve')
    .description('serve the app on this computer (what a bare `osd` does)')
    .option('--port <port>', `the port; by default ${DEFAULT_PORT}, or the next that is free`)
    .option(
      '--tracker <protocol[:port]>',
      'pass the poses of a head tracker on this computer to the app: opentrack or osc',
    )
    .option(...JSON_OPTION)
    .addHelpText('after', examples('osd serve --port 8080', 'osd serve --tracker opentrack'))
    .action(serve);
}
