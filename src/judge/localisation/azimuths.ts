// Where people hear binaural recordings of sources in the horizontal plane, as a blind test and a lesson play them.
import { cuesAtEars, HEARING_AXIS, type Cues } from '../../acoustics/auditory-bands.ts';
import { angleBetween, fromSpherical, SEATED } from '../../acoustics/geometry.ts';
import type { Head } from '../../acoustics/heads/head.ts';
import type { Scene } from '../../acoustics/plant.ts';
import { earlyScene } from '../../acoustics/room/early-scene.ts';
import { responseOf } from '../../dsp/filter-matrix.ts';
import { indexOfLargest } from '../../numeric/axis.ts';
import type { Task } from '../../numeric/task.ts';
import { multiply } from '../../numeric/transfer-matrix.ts';
import { firFilters } from '../../realise/filters.ts';
import { virtualLoudspeakers } from '../../solve/programme.ts';
import type { Solution } from '../../solve/solution.ts';
import { expectedOf, type Heard } from './listener.ts';

/** Metres, as in the papers. */
export const SOURCE_DISTANCE = 1.5;

/** What reaches a listener from each azimuth, as `recordedBy` heard it, through the written filters. */
export function* azimuthCues(
  solution: Solution,
  recordedBy: Head,
  azimuths: readonly number[],
): Task<(scene: Scene) => Cues[]> {
  const { rig } = solution;
  const channels = azimuths.map(
    (azimuth) =>
      ({ kind: 'placed', position: fromSpherical(azimuth, 0, SOURCE_DISTANCE), downMix: [0, 0] }) as const,
  );
  const recordings = virtualLoudspeakers(
    { head: recordedBy, channels },
    SEATED,
    HEARING_AXIS,
    rig.speedOfSound,
  );
  const feeds = multiply(responseOf(yield* firFilters(solution), HEARING_AXIS), recordings);
  return (scene) => cuesAtEars(rig, earlyScene(scene), feeds);
}

/** The chance of each of the `offered` azimuths, for a listener who must pick the nearest. */
export function choiceChances(heard: Heard, offered: readonly number[]): number[] {
  const places = offered.map((azimuth) => fromSpherical(azimuth, 0, 1));
  return offered.map((_, choice) =>
    expectedOf(heard, (answer) =>
      Number(indexOfLargest(places.map((place) => -angleBetween(answer, place))) === choice),
    ),
  );
}
