// How loudly a system plays into the room, against one loudspeaker that gives the wanted ear the same level.
import { dot, fromSpherical, scale, type Vec3 } from '../acoustics/geometry.ts';
import { plantMatrix } from '../acoustics/plant.ts';
import { cappedLogAxis, linearAxis, mean } from '../numeric/axis.ts';
import { times, type Complex } from '../numeric/complex.ts';
import { powerToDb, TAU, toDegrees } from '../numeric/scalar.ts';
import type { Task } from '../numeric/task.ts';
import { radiators } from '../rig/radiators.ts';
import { drive } from '../solve/drive.ts';
import type { Solution } from '../solve/solution.ts';

/** The far field in the horizontal plane. Azimuth is the direction in which the sound leaves: 180° is towards the back. */
export interface Radiation {
  azimuths: Float64Array;
  levelDb: Float64Array;
}

export interface BandRadiation extends Radiation {
  /** Averaged over all directions too: the sound power spilled into the room. */
  spillDb: number;
}

const HEAD: Vec3 = [0, 0, 0];
const FAR_METRES = 1e6;
/** The peaks at even n are some 40 Hz wide at every frequency: several points must fall on each. */
const STEP_SHARE = 0.01;
const WIDEST_STEP_OF_TOP = 1 / 800;
const SPHERE_POINTS = 800;
/** Each frequency takes every so-manyth point of the sphere, and its neighbours take the rest. */
const SPHERE_STRIDE = 8;
const GOLDEN_ANGLE = 180 * (3 - Math.sqrt(5));

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Column `input` of the drive, and row `input` of the plant, at one frequency. */
interface Signals {
  frequency: number;
  drives: Complex[];
  paths: Complex[];
}

function signalsAt(solution: Solution, frequencies: Float64Array, input: number): (bin: number) => Signals {
  const drives = drive(solution, frequencies);
  const paths = plantMatrix(solution.rig, solution.seat.with({ surroundings: undefined }), frequencies);
  return (bin) => ({
    frequency: frequencies[bin],
    drives: solution.rig.loudspeakers.map((_, m) => drives.valueAt(m, input, bin)),
    paths: solution.rig.loudspeakers.map((_, m) => paths.valueAt(input, m, bin)),
  });
}

/**
 * The squared strength of the one source that gives the wanted ear the same level. It stands where the better-placed
 * loudspeaker of a way does; where ways overlap, each counts by its share of the power.
 */
function referencePower(solution: Solution, { drives, paths }: Signals, onAxis: number[]): number {
  const earRe = sum(drives.map(([re, im], m) => re * paths[m][0] - im * paths[m][1]));
  const earIm = sum(drives.map(([re, im], m) => re * paths[m][1] + im * paths[m][0]));
  const families = solution.rig.loudspeakers.map(({ role, group }) => (role === 'single' ? -1 : group));
  const reach = paths.map((path, m) => (onAxis[m] > 0 ? Math.hypot(...path) / onAxis[m] : 0));
  const best = families.map((family) => Math.max(...reach.filter((_, m) => families[m] === family)));
  const powers = drives.map((signal, m) => (Math.hypot(...signal) * onAxis[m]) ** 2);
  const meanReach = sum(powers.map((power, m) => power * best[m] ** 2)) / sum(powers);
  return (earRe ** 2 + earIm ** 2) / meanReach;
}

/** |Σ dₘ·gₘ(u)·e^{jk u·xₘ}|² over the reference, for a unit vector u. */
function farField(solution: Solution, signals: Signals): (direction: Vec3) => number {
  const sources = radiators(solution.rig, signals.frequency);
  const k = (TAU * signals.frequency) / solution.rig.speedOfSound;
  const onAxis = sources.map((source) => Math.hypot(...source.gainToward(HEAD)));
  const reference = referencePower(solution, signals, onAxis);
  // Where nothing reaches the ear, nothing is being played.
  if (!(reference > 0)) return () => 0;
  return (direction) => {
    const far = scale(direction, FAR_METRES);
    let [re, im] = [0, 0];
    for (let m = 0; m < sources.length; m++) {
      const [a, b] = times(sources[m].gainToward(far), signals.drives[m]);
      const phase = k * dot(direction, sources[m].position);
      const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
      re += a * cos - b * sin;
      im += a * sin + b * cos;
    }
    return (re * re + im * im) / reference;
  };
}

/** Points of equal area on a Fibonacci spiral around the left-right axis, along which the patterns vary most. */
const SPHERE = Array.from({ length: SPHERE_POINTS }, (_, i): Vec3 => {
  const [x, z, y] = fromSpherical(i * GOLDEN_ANGLE, toDegrees(Math.asin((2 * i + 1) / SPHERE_POINTS - 1)), 1);
  return [x, y, z];
});

/** At one frequency, for the left input (0) or the right (1). */
export function radiationAt(solution: Solution, frequency: number, input = 0): Radiation {
  const power = farField(solution, signalsAt(solution, Float64Array.of(frequency), input)(0));
  const azimuths = linearAxis(-180, 180, 1441);
  return { azimuths, levelDb: azimuths.map((azimuth) => powerToDb(power(fromSpherical(azimuth, 0, 1)))) };
}

/** Power averaged over log frequency in the band: what pink noise at the left ear would radiate. */
export function* bandRadiation(solution: Solution): Task<BandRadiation> {
  const [low, high] = solution.band;
  const frequencies = cappedLogAxis(low, high, STEP_SHARE, WIDEST_STEP_OF_TOP * high);
  const steps = frequencies.length - 1;
  const signals = signalsAt(solution, frequencies, 0);
  const azimuths = linearAxis(-180, 180, 181);
  const around = Array.from(azimuths, (azimuth) => fromSpherical(azimuth, 0, 1));
  const pattern = new Float64Array(around.length);
  let spill = 0;
  for (let bin = 0; bin <= steps; bin++) {
    const power = farField(solution, signals(bin));
    const width = Math.log(frequencies[Math.min(steps, bin + 1)] / frequencies[Math.max(0, bin - 1)]) / 2;
    const weight = width / Math.log(high / low);
    around.forEach((direction, i) => (pattern[i] += weight * power(direction)));
    const directions = SPHERE.filter((_, i) => i % SPHERE_STRIDE === bin % SPHERE_STRIDE);
    spill += weight * mean(directions.map(power));
    yield bin / steps;
  }
  return { azimuths, levelDb: pattern.map(powerToDb), spillDb: powerToDb(spill) };
}
