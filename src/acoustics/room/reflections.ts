// A room's many echoes of one loudspeaker, gathered into impulse responses at both ears.
import { SampledResponses } from '../../dsp/filter-matrix.ts';
import { toRadians } from '../../numeric/scalar.ts';
import { addProduct, addScaled, temporarySpectrum } from '../../numeric/spectrum.ts';
import type { Task } from '../../numeric/task.ts';
import { angleBetween, length, subtract, type Pose } from '../geometry.ts';
import type { Ears, Head } from '../heads/head.ts';
import type { Source } from '../plant.ts';
import { ECHO_RATE, exactKernel, KERNEL_LEAD, KERNEL_TAPS, kernelTable, PHASES } from './echo-kernels.ts';
import { EchoTrain } from './echo-train.ts';
import { withDecay } from './octave-decay.ts';
import { bouncesOf, departureOf, EXACT_ORDER, forEachImage, type Shoebox } from './shoebox.ts';

/** Echoes of a directional driver are gathered by the angle, in degrees, at which they left it. */
const DEPARTURES = [0, 15, 30, 45, 60, 90, 150];

/** Enough to read the echoes between bins within −85 dB, far closer than they are modelled. */
const OVERSAMPLING = 3;

export interface Reflections {
  /** Adds the echoes to `ears`, with `advance` metres of travel taken off. */
  addTo(ears: Ears, frequencies: Float64Array, advance: number): void;
}

function nearestDeparture(angle: number): number {
  let index = 0;
  while (index + 1 < DEPARTURES.length && angle > (DEPARTURES[index] + DEPARTURES[index + 1]) / 2) index++;
  return index;
}

export function* reflectionsOf(
  room: Shoebox,
  source: Source,
  head: Head,
  { offset, yaw }: Pose,
  speedOfSound: number,
): Task<Reflections> {
  const direct = length(subtract(source.position, offset));
  const samplesPerMetre = ECHO_RATE / speedOfSound;
  const taps = Math.ceil(Math.max(0, room.reach - direct) * samplesPerMetre) + KERNEL_TAPS + 2;
  const table = kernelTable(head, speedOfSound);
  const [cos, sin] = [Math.cos(toRadians(yaw)), Math.sin(toRadians(yaw))];
  const directional = source.emitter?.directional ?? false;
  const trains: (EchoTrain | undefined)[] = [];
  let last = 0;

  yield* forEachImage(room, source.position, offset, (image, distance, gain) => {
    const exact = bouncesOf(image) <= EXACT_ORDER;
    // These have a colour of their own, and are among the single echoes.
    if (exact && room.decay) return;
    const [x, y, z] = image;
    const front = x.offset * cos + y.offset * sin;
    const left = y.offset * cos - x.offset * sin;
    const late = Math.max(0, distance - direct) * samplesPerMetre;
    const steps = Math.round(late * PHASES);
    const sample = Math.floor(steps / PHASES);
    const kernel = exact
      ? exactKernel(head, [front, left, z.offset], speedOfSound, late - sample)
      : table.at(front / distance, left / distance, z.offset / distance, steps % PHASES);
    const group = directional ? nearestDeparture(angleBetween(source.axis, departureOf(image))) : 0;
    (trains[group] ??= new EchoTrain(taps)).add(sample, kernel, gain / distance);
    if (sample > last) last = sample;
  });

  // By departure angle, as [ear][0], from the direct sound's arrival.
  const groups: { angle: number; responses: SampledResponses }[] = [];
  for (const [group, train] of trains.entries()) {
    if (!train) continue;
    yield;
    const ears = train.ears(last + KERNEL_TAPS);
    const start = direct / speedOfSound - KERNEL_LEAD / ECHO_RATE;
    const [left, right] = room.decay ? withDecay(ears, room.decay, start) : ears;
    const responses = new SampledResponses(
      { sampleRate: ECHO_RATE, responses: [[left], [right]] },
      0,
      OVERSAMPLING,
    );
    groups.push({ angle: DEPARTURES[group], responses });
  }

  return {
    addTo(ears, frequencies, advance) {
      const delay = (direct - advance) / speedOfSound - KERNEL_LEAD / ECHO_RATE;
      const echoes = temporarySpectrum(frequencies.length);
      for (const { angle, responses } of groups) {
        const driver = source.emitter?.respond(angle, frequencies, speedOfSound);
        ears.forEach((target, ear) => {
          responses.read(ear, 0, frequencies, echoes, delay);
          if (driver) addProduct(target, echoes, driver);
          else addScaled(target, echoes);
        });
      }
    },
  };
}
