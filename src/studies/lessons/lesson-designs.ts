// The designs that the lessons are about.
import { ring, TEST_ROOM, TEST_ROOM_AZIMUTHS } from '../../design/array-presets.ts';
import { makeDesign } from '../../design/parse.ts';
import { defaultDesign, multiway } from '../../design/presets.ts';
import type { Design } from '../../design/schema.ts';
import { formatDegrees } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';
import { discretise } from '../discretisation.ts';

export const RIVALS = { stereo: 'Stereo pair', osd: '3-way OSD', array: 'Array of 4' };
export type Rival = keyof typeof RIVALS;

/** Seconds. A dry room has few echoes to work out. */
const T60 = 0.1;

/** One pair over the audible range, by default in the paper's free field. */
export const pairDesign = (span: number, model: 'free-field' | 'sphere' = 'free-field'): Design =>
  makeDesign({
    name: `One pair, ${formatDegrees(span)} apart`,
    head: { model },
    ...multiway([span]),
    band: [20, 20000],
  });

/** The paper's discretisation, with fewer ways than asked for if the rest would have nothing to play. */
export function staircaseDesign(ways: number, nu: number): Design {
  try {
    return discretise({ ways, nu, crossover: 'brick-wall' });
  } catch (error) {
    if (error instanceof InputError && ways > 1) return staircaseDesign(ways - 1, nu);
    throw error;
  }
}

/** All on KEMAR and over one band. In the room, the filters of each undo its echoes too. */
export function rivalDesign(rival: Rival, inRoom: boolean): Design {
  const { ways, crossovers } = defaultDesign();
  const layouts = {
    stereo: multiway([60]),
    osd: { ways, crossovers },
    array: { loudspeakers: ring(TEST_ROOM_AZIMUTHS.slice(0, 4), 1.4) },
  };
  return makeDesign({
    name: RIVALS[rival],
    head: { model: 'kemar' },
    ...layouts[rival],
    band: [200, 4000],
    ...(inRoom && { room: { ...TEST_ROOM, t60: T60, invert: true }, filter: { taps: 8192 } }),
  });
}
