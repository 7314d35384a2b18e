// A plant that shares no code with the product: point sources beside a rigid sphere, with ears at ±90°.
import { complex } from 'mathjs';

const RADIUS = 0.0875;
const SPEED_OF_SOUND = 343;

export interface Pose {
  /** Metres to the front, left and up. */
  offset?: [number, number, number];
  /** Degrees to the left. */
  yaw?: number;
}

/** Spherical Hankel functions of the second kind, h₀(x) to h_last(x), by upward recurrence. */
function hankels(x: number, last: number) {
  const wave = complex({ r: 1 / x, phi: -x });
  const h = [wave.mul(complex(0, 1)), wave.mul(complex(-1, 1 / x))];
  for (let m = 1; m < last; m++) h.push(h[m].mul((2 * m + 1) / x).sub(h[m - 1]));
  return h;
}

/**
 * The pressure on the sphere, for a source that alone would give e^(−jkr)/r at its centre:
 * −1/(ka²) · Σ (2m + 1) Pₘ(cos θ) hₘ(kr) / hₘ′(ka).
 * From Duda and Martens, "Range dependence of the response of a spherical head model", conjugated for e^(+jωt).
 */
function pressure(distance: number, cosine: number, frequency: number) {
  const k = (2 * Math.PI * frequency) / SPEED_OF_SOUND;
  const last = Math.ceil(k * RADIUS) + 25;
  const [atSource, atSurface] = [distance, RADIUS].map((metres) => hankels(k * metres, last + 1));
  let sum = complex(0, 0);
  let [previous, legendre] = [0, 1];
  for (let m = 0; m <= last; m++) {
    const slope = atSurface[m].mul(m / (k * RADIUS)).sub(atSurface[m + 1]);
    sum = sum.add(atSource[m].div(slope).mul((2 * m + 1) * legendre));
    [previous, legendre] = [legendre, ((2 * m + 1) * cosine * legendre - m * previous) / (m + 1)];
  }
  return sum.mul(-1 / (k * RADIUS ** 2));
}

/** G, [ear][loudspeaker], for loudspeakers at ear height. Their azimuth and distance count from the origin. */
export function spherePlant(
  loudspeakers: { azimuth: number; distance: number }[],
  { offset = [0, 0, 0], yaw = 0 }: Pose,
  frequency: number,
) {
  const radians = (degrees: number) => (degrees * Math.PI) / 180;
  return [yaw + 90, yaw - 90].map(radians).map((ear) =>
    loudspeakers.map(({ azimuth, distance }) => {
      const x = distance * Math.cos(radians(azimuth)) - offset[0];
      const y = distance * Math.sin(radians(azimuth)) - offset[1];
      const range = Math.hypot(x, y, offset[2]);
      return pressure(range, (x * Math.cos(ear) + y * Math.sin(ear)) / range, frequency);
    }),
  );
}
