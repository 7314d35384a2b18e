// A design beside the nearest one that two amplifier channels can drive.
import type { Panel } from '../acoustics/heads/panel.ts';
import {
  activeNeeds,
  amplifierChannels,
  passiveSolution,
  type AmplifierChannels,
} from '../judge/amplifiers.ts';
import { lossDbOf, plotAxis } from '../judge/curves.ts';
import { separationFor } from '../judge/people/hearing.ts';
import { spreadOf } from '../judge/people/percentiles.ts';
import { bandDrive } from '../judge/separation.ts';
import { inverting, type Solution } from '../solve/solution.ts';
import { worstLoss } from '../solve/worst-loss.ts';

interface Outcome {
  frequencies: Float64Array;
  lossDb: Float64Array;
  worstLossDb: number;
  /** The median over people, of the direct sound. */
  separationDb?: number;
}

export interface PassiveStudy extends AmplifierChannels {
  own: Outcome;
  /** Absent if two channels already drive the design. */
  passive?: Outcome;
}

function outcomeOf(solution: Solution, panel?: Panel): Outcome {
  const { rig, seat } = solution;
  const frequencies = plotAxis(solution);
  const filters = bandDrive(inverting(solution, undefined));
  return {
    frequencies,
    lossDb: lossDbOf(solution, frequencies),
    worstLossDb: worstLoss(solution).lossDb,
    separationDb:
      panel && spreadOf(panel.people.map(({ head }) => separationFor(rig, filters, head, seat.pose))).p50,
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
