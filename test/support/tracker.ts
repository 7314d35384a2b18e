// A head tracker's packets, written from opentrack's source and the OSC 1.0 specification.
import { createSocket } from 'node:dgram';
import { onTestFinished } from 'vitest';
import { CLI, startServer } from './cli.ts';

/** x, y, z in centimetres; yaw, pitch, roll in degrees. */
export const opentrack = (...values: number[]) => Buffer.from(Float64Array.from(values).buffer);

const oscString = (text: string) => Buffer.from(text.padEnd(4 * Math.ceil((text.length + 1) / 4), '\0'));

export const osc = (address: string, ...values: number[]) =>
  Buffer.concat([
    oscString(address),
    oscString(',' + 'f'.repeat(values.length)),
    Buffer.from(Float32Array.from(values).buffer).swap32(),
  ]);

export const oscBundle = (...elements: Buffer[]) =>
  Buffer.concat([
    oscString('#bundle'),
    Buffer.from([0, 0, 0, 0, 0, 0, 0, 1]),
    ...elements.flatMap((element) => [Buffer.from(Int32Array.of(element.length).buffer).swap32(), element]),
  ]);

/** Runs `osd serve --tracker` on free ports until the test ends. */
export async function serveTracker(protocol: string) {
  const server = await startServer(process.execPath, [
    CLI,
    'serve',
    '--port',
    '0',
    '--tracker',
    `${protocol}:0`,
  ]);
  const port = Number(/UDP port (\d+)/.exec(server.printed)?.[1]);
  const socket = createSocket('udp4');
  onTestFinished(async () => {
    socket.close();
    await server.stop();
  });
  return { url: server.url, port, send: (packet: Buffer) => socket.send(packet, port, '127.0.0.1') };
}
