import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { SEATED, type Pose } from '../../acoustics/geometry.ts';
import { POSES_PATH } from '../../app/tracking/tracker-message.ts';
import { InputError } from '../../numeric/input-error.ts';
import { choiceFlag, integerFlag } from '../options.ts';
import type { Routes } from '../static-server.ts';
import { tell } from '../terminal.ts';
import { whyPortIsRefused } from '../port-error.ts';
import { readOpentrack } from './opentrack.ts';
import { readOsc } from './osc.ts';
import { PoseStream } from './pose-stream.ts';

/** The ports are the defaults of opentrack and of ADM-OSC. */
const PROTOCOLS = {
  opentrack: { port: 4242, read: readOpentrack },
  osc: { port: 4001, read: readOsc },
};

export interface Tracker {
  protocol: keyof typeof PROTOCOLS;
  port: number;
  /** What the app's server must answer for the poses to reach the page. */
  routes: Routes;
}

/** Listens on loopback for the packets that `flag` names: `opentrack` or `osc`, and then `:PORT` if wanted. */
export async function listenForTracker(flag: string): Promise<Tracker> {
  const [name, ...rest] = flag.split(':');
  const protocol = choiceFlag('--tracker', name, ['opentrack', 'osc']);
  const { port: usual, read } = PROTOCOLS[protocol];
  const port = rest.length ? integerFlag('the port of --tracker', rest.join(':'), 0, 65535) : usual;

  const stream = new PoseStream();
  let pose = SEATED;
  const socket = createSocket('udp4', (packet) => {
    try {
      pose = finite({ ...pose, ...read(packet) });
      stream.pass(pose);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      if (stream.drop() === 1) tell(`dropped a packet: ${error.message}. The app counts any more.`);
    }
  });
  try {
    await once(socket.bind(port, '127.0.0.1'), 'listening');
  } catch (error) {
    socket.close();
    throw new InputError(
      `--tracker: UDP port ${port} ${whyPortIsRefused(error)}. Choose another with --tracker ${protocol}:PORT.`,
    );
  }
  // It lives as long as the app's server does, and must not hold the process if that fails to start.
  socket.unref();
  const routes: Routes = new Map([[`/${POSES_PATH}`, stream.answer.bind(stream)]]);
  return { protocol, port: socket.address().port, routes };
}

function finite(pose: Pose): Pose {
  if ([...pose.offset, pose.yaw].every(Number.isFinite)) return pose;
  throw new RangeError('one of its numbers is not finite');
}
