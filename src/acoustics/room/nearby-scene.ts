// A head that has moved a little in a room. The number of echoes grows as the cube of time while their energy dies away,
// so nearly all the work of a new pose goes into a tail that changes no figure. That tail is borrowed from the seat.
import { memoise } from '../../numeric/memo.ts';
import { addScaled, temporarySpectrum } from '../../numeric/spectrum.ts';
import { eachInTurn } from '../../numeric/task.ts';
import type { Pose } from '../geometry.ts';
import type { Ears } from '../heads/head.ts';
import type { Plant, Scene } from '../plant.ts';

/** Of a room's reach, which is 60 dB of decay. The rest holds 97% of the echoes, and 2% of their energy. */
const OWN_SHARE = 0.3;
/** In metres. Fewer echoes than this brings take no time. */
const LEAST_REACH = 40;

/** The seat with only the echoes that each pose gets for itself. */
const withoutTail = memoise((seat: Scene): Scene => {
  const { surroundings } = seat;
  const room = surroundings?.room;
  if (!room || room.reach <= LEAST_REACH || surroundings.horizon !== undefined) return seat;
  return seat.with({
    surroundings: {
      ...surroundings,
      room: { ...room, reach: Math.max(LEAST_REACH, OWN_SHARE * room.reach) },
    },
  });
});

/** moved + whole − start */
function withTail(moved: Plant, whole: Plant, start: Plant): Plant {
  return {
    duration: whole.duration,
    echoTime: whole.echoTime,
    mirrorsPrevious: () => false,
    prepare: () => eachInTurn([whole, start, moved], (plant) => plant.prepare()),
    write(m, frequencies, ears): void {
      moved.write(m, frequencies, ears);
      const part: Ears = [temporarySpectrum(frequencies.length), temporarySpectrum(frequencies.length)];
      for (const [plant, sign] of [
        [whole, 1],
        [start, -1],
      ] as const) {
        plant.write(m, frequencies, part);
        ears.forEach((ear, side) => addScaled(ear, part[side], sign));
      }
    },
  };
}

/** The seat's listener at another pose, for the many poses of a search or a map. Filters are never solved for one. */
export function nearbyScene(seat: Scene, pose: Pose): Scene {
  const [exact, start] = [seat.with({ pose }), withoutTail(seat)];
  if (exact === seat || start === seat) return exact;
  const moved = start.with({ pose });
  return {
    head: seat.head,
    pose,
    surroundings: seat.surroundings,
    simulated: true,
    with: (change) => exact.with(change),
    plantOf: (sources) => withTail(moved.plantOf(sources), seat.plantOf(sources), start.plantOf(sources)),
  };
}
