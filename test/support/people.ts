// Made-up people, whose ears differ only by a delay and a gain, so that what they hear has a closed form.
import { impulse, writeSofa } from './sofa.ts';

export const AZIMUTHS = Array.from({ length: 36 }, (_, i) => 10 * i);
const sine = (degrees: number) => Math.sin((degrees * Math.PI) / 180);

export interface Sitter {
  /** Samples at 48 kHz by which the far ear is late, and dB by which it is quieter, for a source at the side. */
  lag: number;
  shadowDb: number;
  /** Samples by which the rig's loudspeaker of this index is late. */
  rigError?: (index: number) => number;
  rightGain?: number;
}

export const sitterFile = ({ lag, shadowDb, rigError = () => 0, rightGain = 1 }: Sitter) =>
  writeSofa({
    positions: AZIMUTHS.map((azimuth) => [azimuth, 0, 1.4]),
    ears: (m) =>
      [1, -1].map((side) => {
        const towards = (side * sine(AZIMUTHS[m])) / 2;
        const gain = 10 ** ((shadowDb * towards) / 20) * (side < 0 ? rightGain : 1);
        return impulse(56 - lag * towards + rigError(m), gain);
      }),
  });

/** Mean separation of a pair at ±30°. With the far ear's path z, R = [[1, z′], [z′, 1]]·[[1, −z], [−z, 1]]. */
export function pairSeparationDb(solvedFor: Sitter, heardBy: Sitter, [low, high]: number[]) {
  const points = 2000;
  let sum = 0;
  for (let i = 0; i < points; i++) {
    const radiansPerSample = (2 * Math.PI * low * (high / low) ** ((i + 0.5) / points)) / 48000;
    const [[g, a], [h, b]] = [solvedFor, heardBy].map(({ lag, shadowDb }) => [
      10 ** (-shadowDb / 40),
      (radiansPerSample * lag) / 2,
    ]);
    const wanted = 1 + (g * h) ** 2 - 2 * g * h * Math.cos(a + b);
    const crosstalk = g * g + h * h - 2 * g * h * Math.cos(a - b);
    sum += Math.min(30, 10 * Math.log10(wanted / crosstalk));
  }
  return sum / points;
}
