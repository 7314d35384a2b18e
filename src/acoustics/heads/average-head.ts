// The ears of no one person: M(direction), the mean log magnitude over the built-in people and their mirror images,
// with a minimum phase and their median delay. scripts/make-average-head.ts writes its table.
import { minimumPhase } from '../../dsp/minimum-phase.ts';
import { logAxis } from '../../numeric/axis.ts';
import { fromBase64 } from '../../numeric/base64.ts';
import { memoise, once } from '../../numeric/memo.ts';
import { clamp } from '../../numeric/scalar.ts';
import { applyDelay, type Spectrum } from '../../numeric/spectrum.ts';
import { length, type Vec3 } from '../geometry.ts';
import { DirectionGrid } from './direction-grid.ts';
import type { Head } from './head.ts';
import { fromInteraural } from './interaural.ts';

const PER_OCTAVE = 12;
export const AVERAGE_AXIS = logAxis(50, 50 * 2 ** 9, 9 * PER_OCTAVE + 1);
/** Every other one of CIPIC's polar angles, which leaves front and back as each other's mirror images. */
export const AVERAGE_DIRECTIONS = [80, 65, 55, 45, 40, 35, 30, 25, 20, 15, 10, 5]
  .flatMap((lateral) => [lateral, -lateral])
  .concat(0)
  .flatMap((lateral) => Array.from({ length: 25 }, (_, i) => fromInteraural(lateral, -45 + 11.25 * i)));
/** The table holds a row of 16-bit numbers for each direction: the left ear's log magnitudes, and then its delay. */
export const [STEPS_PER_NEPER, STEPS_PER_SECOND] = [1000, 1e7];

const ROW = AVERAGE_AXIS.length + 1;

/** Who hears a programme's virtual loudspeakers. */
export interface VirtualHead extends Head {
  /** If it stresses front and back: the same ears without, as they hear a real loudspeaker. */
  readonly plain?: Head;
}

/** Each frequency's place on AVERAGE_AXIS, counted in points. */
const placesOn = memoise((frequencies: Float64Array) =>
  frequencies.map((f) => clamp(PER_OCTAVE * Math.log2(f / AVERAGE_AXIS[0]), 0, AVERAGE_AXIS.length - 1)),
);

/** Writes the minimum-phase response that has these log magnitudes on AVERAGE_AXIS. Beyond its ends they are held. */
function writeOn(frequencies: Float64Array, nepers: Float64Array, ear: Spectrum): void {
  const phases = minimumPhase(AVERAGE_AXIS, nepers);
  const [re, im] = [Math.cos, Math.sin].map((part) => nepers.map((n, i) => Math.exp(n) * part(phases[i])));
  const places = placesOn(frequencies);
  for (let j = 0; j < places.length; j++) {
    const i = Math.min(Math.floor(places[j]), ROW - 3);
    ear.re[j] = re[i] + (places[j] - i) * (re[i + 1] - re[i]);
    ear.im[j] = im[i] + (places[j] - i) * (im[i + 1] - im[i]);
  }
}

/** T = M·(|M| / |M′|)^stress, where M′ is from the direction that is mirrored from front to back. */
function averageHead(table: Int16Array, grid: DirectionGrid, stress: number): Head {
  function leftEar(source: Vec3): Float64Array {
    const row = new Float64Array(ROW);
    for (const { index, weight } of grid.sharesAt(source))
      for (let i = 0; i < ROW; i++) row[i] += weight * table[index * ROW + i];
    return row;
  }

  return {
    radius: 0.0875,
    duration: 0.005,
    symmetric: true,
    respond({ source, frequencies, speedOfSound, advance }, ears) {
      const [x, y, z] = source;
      ears.forEach((ear, right) => {
        const [own, mirrored] = [x, -x].map((front) => leftEar([front, right ? -y : y, z]));
        const nepers = AVERAGE_AXIS.map(
          (_, i) => (own[i] + stress * (own[i] - mirrored[i])) / STEPS_PER_NEPER,
        );
        writeOn(frequencies, nepers, ear);
        const delay = own[ROW - 1] / STEPS_PER_SECOND + (length(source) - advance) / speedOfSound;
        applyDelay(ear, frequencies, delay, 1 / length(source));
      });
    },
  };
}

const loadTable = once(async () => {
  const { default: table } = await import('../../../hrtf-data/average.json');
  return [new Int16Array(fromBase64(table.leftEar).buffer), new DirectionGrid(AVERAGE_DIRECTIONS)] as const;
});

export async function loadAverageHead(stress: number): Promise<VirtualHead> {
  const [table, grid] = await loadTable();
  return { ...averageHead(table, grid, stress), plain: averageHead(table, grid, 0) };
}
