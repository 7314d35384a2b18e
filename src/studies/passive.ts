// A design beside the nearest one that two amplifier channels can drive.
import type { Panel } from '../acoustics/heads/panel.ts';
import {
  activeNeeds,
  amplifierChannels,
  passiveSolution,
  type AmplifierChannels,
} from '../judge/amplifiers.ts';
import { lossDbOf, plotAxis } from '../judge/curves.ts';
import { seatedFigures } from '../judge/people/hearing.ts';
import { finish } from '../numeric/task.ts';
import type { Solution } from '../solve/solution.ts';
import { worstLoss } from '../solve/worst-loss.ts';

interface Outcome {
  frequencies: Float64Array;
  lossDb: Float64Array;
  worstLossDb: number;
  /** A typical person's. */
  separationDb?: number;
}

export interface PassiveStudy extends AmplifierChannels {
  own: Outcome;
  /** Absent if two channels already drive the design. */
  passive?: Outcome;
}

function outcomeOf(solution: Solution, panel?: Panel): Outcome {
  const frequencies = plotAxis(solution);
  return {
    frequencies,
    lossDb: lossDbOf(solution, frequencies),
    worstLossDb: worstLoss(solution).lossDb,
    separationDb:
      panel &&
      finish(seatedFigures(solution, { scene: solution.seat, panel, filters: 'written' })).separationDb.p50,
  };
}

/** A measured plant has no `panel`. */
export function passiveStudy(solution: Solution, panel?: Panel): PassiveStudy {
  const { rig } = solution;
  if (rig.channels <= 2 && activeNeeds(rig).length === 0)
    return { ...amplifierChannels(rig), own: outcomeOf(solution) };
  const [own, passive] = [solution, passiveSolution(solution)].map((each) => outcomeOf(each, panel));
  return { ...amplifierChannels(rig), own, passive };
}
