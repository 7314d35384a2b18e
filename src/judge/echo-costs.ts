// What each wall and surface takes from people's early separation.
import type { Panel } from '../acoustics/heads/panel.ts';
import type { Scene } from '../acoustics/plant.ts';
import { earlyBounce, reflectorsOf } from '../acoustics/room/reflectors.ts';
import type { Surroundings } from '../acoustics/room/surroundings.ts';
import { eachInTurn, type Task } from '../numeric/task.ts';
import { firFilters } from '../realise/filters.ts';
import { invertedRoom, type Solution } from '../solve/solution.ts';
import { earlySeparation } from './early-separation.ts';
import { spreadOf } from './people/percentiles.ts';
import { cappedMean } from './separation.ts';

export interface EchoCost {
  /** Of the wall or the surface. */
  name: string;
  /** The separation that a typical listener would win if it absorbed everything, and all else stayed. */
  costDb: number;
}

/**
 * The reflectors that give an early echo, dearest first, through the written filters. None is ranked for filters that undo
 * the echoes, since those would be solved anew.
 */
export function* echoCosts(solution: Solution, scene: Scene, { people }: Panel): Task<EchoCost[]> {
  const { surroundings, pose } = scene;
  if (!surroundings || invertedRoom(solution)) return [];
  const { loudspeakers, speedOfSound } = solution.rig;
  const early = reflectorsOf(surroundings).filter((reflector) =>
    loudspeakers.some(({ position }) => earlyBounce(reflector, position, pose.offset, speedOfSound)),
  );
  const bank = yield* firFilters(solution);
  function* medianAmong(own: Surroundings): Task<number> {
    const heard = yield* eachInTurn(people, ({ head }) =>
      earlySeparation(solution, scene.with({ head, surroundings: own }), bank),
    );
    return spreadOf(heard.map(({ separationDb }) => cappedMean(separationDb))).p50;
  }
  const [withAll, ...without] = yield* eachInTurn(
    [surroundings, ...early.map((own) => own.without)],
    medianAmong,
  );
  return early
    .map(({ name }, i) => ({ name, costDb: without[i] - withAll }))
    .sort((a, b) => b.costDb - a.costDb);
}
