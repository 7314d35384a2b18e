// A PipeWire server of the test's own, with no sound card and no session manager, that plays a file through a filter-chain.
import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

const SERVER = `
context.properties = { core.daemon = true core.name = pipewire-0 support.dbus = false default.clock.rate = 48000
  default.clock.quantum = 8192 default.clock.min-quantum = 8192 default.clock.max-quantum = 8192 }
context.spa-libs = { audio.convert.* = audioconvert/libspa-audioconvert support.* = support/libspa-support }
context.modules = [ ${[
  'protocol-native',
  'access',
  'client-node',
  'adapter',
  'link-factory',
  'spa-node-factory',
]
  .map((name) => `{ name = libpipewire-module-${name} }`)
  .join(' ')} ]
`;
const DRIVER =
  '{ factory.name = support.node.driver node.name = clock priority.driver = 1 object.linger = true }';

async function until(what: string, holds: () => unknown) {
  for (let tries = 0; !(await holds()); tries++) {
    if (tries > 300) throw new Error(`PipeWire: gave up waiting for ${what}`);
    await sleep(100);
  }
}

/** Plays `input`, at 48 kHz, through the filter-chain `config` in `folder`, and records at least `frames` to `output`. */
export async function playThrough(
  folder: string,
  config: string,
  input: string,
  output: string,
  outputs: number,
  frames: number,
  inputs = ['FL', 'FR'],
) {
  const runtime = mkdtempSync(join(tmpdir(), 'osd-pw-'));
  const env = {
    PATH: process.env.PATH,
    HOME: runtime,
    XDG_RUNTIME_DIR: runtime,
    PIPEWIRE_RUNTIME_DIR: runtime,
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${runtime}/no-bus`,
    DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${runtime}/no-bus`,
  };
  const children: { child: ChildProcess; exited: Promise<unknown> }[] = [];
  const start = (command: string, ...args: string[]) => {
    const child = spawn(command, args, { env, cwd: folder, stdio: 'ignore' });
    children.unshift({ child, exited: once(child, 'exit') });
  };
  const tool = async (command: string, ...args: string[]) =>
    (await promisify(execFile)(command, args, { env, timeout: 20_000 })).stdout;
  const aux = Array.from({ length: outputs }, (_, m) => `AUX${m}`);

  /** What a session manager would do: one port for each channel. */
  async function openPorts(node: string, direction: string, positions: string[]) {
    await until(node, async () => (await tool('pw-cli', 'ls', 'Node')).includes(`node.name = "${node}"`));
    const format = `{ mediaType: audio, mediaSubtype: raw, format: F32P, rate: 48000, channels: ${positions.length}, position: [ ${positions.join(' ')} ] }`;
    await tool(
      'pw-cli',
      'set-param',
      node,
      'PortConfig',
      `{ direction: ${direction}, mode: dsp, format: ${format} }`,
    );
    await until(`the ports of ${node}`, async () =>
      new RegExp(`^${node}:\\w+_${positions.at(-1)}$`, 'm').test(await tool('pw-link', '-io')),
    );
  }

  try {
    writeFileSync(join(runtime, 'server.conf'), SERVER);
    start('pipewire', '-c', join(runtime, 'server.conf'));
    await until('the server', () => existsSync(join(runtime, 'pipewire-0')));
    start('pipewire', '-c', join(folder, config));
    start('pw-cat', '-p', '--target=0', '-P', '{ node.name = player }', `--channel-map=${inputs}`, input);
    start(
      'pw-cat',
      '-r',
      '--target=0',
      '-P',
      '{ node.name = recorder }',
      '--format=f32',
      '--rate=48000',
      `--channels=${outputs}`,
      `--channel-map=${aux}`,
      output,
    );
    await openPorts('osd', 'Input', inputs);
    await openPorts('osd-out', 'Output', aux);
    await openPorts('player', 'Output', inputs);
    await openPorts('recorder', 'Input', aux);
    for (const port of aux) await tool('pw-link', `osd-out:output_${port}`, `recorder:input_${port}`);
    for (const port of inputs) await tool('pw-link', `player:output_${port}`, `osd:playback_${port}`);
    // Nothing flows until there is a clock, so every link is in place first.
    await tool('pw-cli', 'create-node', 'spa-node-factory', DRIVER);
    await until('the recording', () => statSync(output).size > 4 * outputs * frames);
  } finally {
    for (const { child, exited } of children) {
      child.kill();
      await exited;
    }
    rmSync(runtime, { recursive: true, force: true });
  }
}
