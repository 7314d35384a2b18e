// Everything that a user should know before trusting a design's figures.
import { seenFrom } from '../acoustics/geometry.ts';
import type { Scene } from '../acoustics/plant.ts';
import type { Design } from '../design/schema.ts';
import { designWarnings } from '../design/warnings.ts';
import { formatDegrees, formatHz } from '../numeric/format.ts';
import type { Solution } from '../solve/solution.ts';
import { worstLoss } from '../solve/worst-loss.ts';
import { driverWarnings } from './driver-warnings.ts';
import { sceneWarnings } from './file-warnings.ts';

/** Degrees to the nearest measured direction beyond which a head's response is a guess. */
const WIDEST_TRUSTED_GAP = 12;
const SINGULAR_DB = 100;

function gapWarnings({ seat: { head, pose, simulated }, rig: { loudspeakers } }: Solution): string[] {
  const gaps = loudspeakers.map(({ name, position }) => ({
    name,
    gap: simulated ? (head.gapAt?.(seenFrom(pose, position)) ?? 0) : 0,
  }));
  const { name, gap } = gaps.reduce((a, b) => (b.gap > a.gap ? b : a));
  if (gap <= WIDEST_TRUSTED_GAP) return [];
  return [
    `${name} lies ${formatDegrees(gap)} from the nearest direction in which this head was measured, so its response is a guess. Move it, or use a fuller head.`,
  ];
}

function singularWarnings(solution: Solution): string[] {
  const { lossDb, frequency } = worstLoss(solution);
  if (lossDb < SINGULAR_DB) return [];
  return [
    `At ${formatHz(frequency)} the loudspeakers cannot tell the ears apart, so no filter can cancel the crosstalk. Set them further apart, left and right.`,
  ];
}

/** Each ear is one equation, and each control channel one unknown. */
function seatWarnings({ rig: { channels, crossovers }, problem: { seats } }: Solution): string[] {
  const ears = 2 * seats.length;
  if (channels >= ears) return [];
  const has =
    crossovers.length > 0
      ? `these ways play only ${channels} at any frequency`
      : `this design has ${channels}`;
  return [
    `There are too few loudspeakers for ${seats.length} seats. Their ${ears} ears need at least ${ears} loudspeakers with filters of their own, and ${has}, so every seat gets a compromise. Use an array of ${ears} or more, or fewer seats.`,
  ];
}

/** `solution` is that of `design`, and `listeners` are any others who hear it. */
export const warningsOf = (design: Design, solution: Solution, ...listeners: Scene[]): string[] => [
  ...designWarnings(design),
  ...seatWarnings(solution),
  ...driverWarnings(solution),
  ...gapWarnings(solution),
  ...singularWarnings(solution),
  ...(solution.problem.warnings ?? []),
  ...sceneWarnings(
    [...solution.problem.scenes.map(({ scene }) => scene), solution.seat, ...listeners],
    solution.rig,
    design.band,
  ),
];
