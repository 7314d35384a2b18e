// The made-up files that the recorded designs name.
import type { writeWav } from '../../../src/index.ts';
import { seeded } from '../../support/seeded.ts';
import { impulse, writeSofa } from '../../support/sofa.ts';

const sine = (degrees: number) => Math.sin((degrees * Math.PI) / 180);

/** An arrival and one weaker echo, as of a pinna. `side` is 1 for a source that faces the ear, and -1 opposite. */
function earResponse(side: number, echoDelay: number) {
  const [delay, size] = [44 - 14 * side, 1 + 0.5 * side];
  const echo = impulse(delay + echoDelay, 0.25 * size);
  return impulse(delay, size).map((value, i) => value + echo[i]);
}

/** Every 15° around and 30° up. Its ears differ, so that a swap of left and right shows. */
function sofaHead() {
  const positions = [-30, 0, 30, 60].flatMap((up) => Array.from({ length: 24 }, (_, i) => [15 * i, up, 1.4]));
  positions.push([0, 90, 1.4]);
  return writeSofa({
    positions,
    ears: (index) => {
      const [azimuth, up] = positions[index];
      const left = sine(azimuth) * sine(90 - up);
      return [earResponse(left, 5 + 2 * sine(up)), earResponse(-0.95 * left, 6 + 2 * sine(up))];
    },
  });
}

/** Pairs of falling span, and a last loudspeaker in the middle if the count is odd. */
function measuredPlant(loudspeakers: number) {
  const random = seeded(loudspeakers);
  const channels = Array.from({ length: loudspeakers }, (_, m) => {
    const left = (m ^ 1) < loudspeakers ? (m % 2 ? -0.8 : 0.8) / (1 + (m >> 1)) : 0;
    return [left, -left].map((side) => Float32Array.from(earResponse(side, 4 + 20 * random())));
  });
  return { sampleRate: 48000, channels: channels.flat() };
}

/** A second-order high-pass at 90 Hz, with ripple. */
function driverResponse(withPhase: boolean) {
  const rows = Array.from({ length: 121 }, (_, i) => {
    const frequency = 20 * 2 ** (i / 12);
    const x = frequency / 90;
    const level = 88 + 20 * Math.log10((x * x) / Math.hypot(1 - x * x, 1.3 * x)) + 1.5 * Math.sin(i / 4);
    const phase = 180 - (Math.atan2(1.3 * x, 1 - x * x) * 180) / Math.PI + 8 * Math.cos(i / 4);
    return [frequency, level, ...(withPhase ? [phase] : [])].map((value) => value.toFixed(3)).join(' ');
  });
  return new TextEncoder().encode(rows.join('\n'));
}

export async function madeUpFiles(wav: typeof writeWav) {
  const files: Record<string, Uint8Array> = {
    'head.sofa': await sofaHead(),
    'phase.frd': driverResponse(true),
    'level.frd': driverResponse(false),
  };
  return async (path: string) => files[path] ?? wav(measuredPlant(Number(/\d+/.exec(path)?.[0])));
}
