// What each person of a panel hears of filters that stay as they are. Only the direct sound counts.
import type { Pose } from '../../acoustics/geometry.ts';
import type { Head } from '../../acoustics/heads/head.ts';
import type { Panel } from '../../acoustics/heads/panel.ts';
import { atEars } from '../../acoustics/plant.ts';
import { SimulatedScene } from '../../acoustics/simulated-scene.ts';
import { sharedLogAxis } from '../../numeric/axis.ts';
import type { Task } from '../../numeric/task.ts';
import { constantMatrix, type TransferMatrix } from '../../numeric/transfer-matrix.ts';
import { inWorkspace } from '../../numeric/simd/workspace.ts';
import type { Rig } from '../../rig/rig.ts';
import { drive } from '../../solve/drive.ts';
import { kept, type Solution } from '../../solve/solution.ts';
import { bandDrive, cappedMeanOfRatios, ratiosInDb, separationRatios } from '../separation.ts';
import { targetToneDb, toneErrorDb, toneOf } from '../tone.ts';
import { spreadOf, spreadOfCurves, type Spread } from './percentiles.ts';
import { swayPoses } from './sway.ts';

/** The poses' own scatter is far larger than what a coarse axis adds to it. */
const SWAY_POINTS = 96;
/** A loudspeaker that moves with frequency costs a new direction at each, so it gets this many times fewer. */
const TRACK_THINNING = 4;

export interface PeopleFigures {
  source: Panel['source'];
  /** Of each person's mean separation over the band. */
  separationDb: Spread;
  /** The same, over each person at several poses of natural sway. */
  withSwayDb: Spread;
  toneErrorDb: Spread;
  each: { name: string; separationDb: number; toneErrorDb: number }[];
}

/** The panel's spread at each frequency of the band, without sway. */
export interface PeopleBands {
  frequencies: Float64Array;
  separationDb: Spread<Float64Array>;
  toneDb: Spread<Float64Array>;
}

/** One person's curves. */
export interface Heard {
  /** As ratios of powers. Only the few curves that stand at a percentile need to become decibels. */
  separation: Float64Array;
  toneDb: Float64Array;
}

const moves = ({ rig }: Solution): boolean => rig.loudspeakers.some(({ track }) => track);
const thinDrive = (solution: Solution, points: number): TransferMatrix =>
  constantMatrix(() =>
    drive(solution, sharedLogAxis(solution.band, moves(solution) ? points / TRACK_THINNING : points)),
  );

const seatDrive = kept((solution) =>
  moves(solution) ? thinDrive(solution, bandDrive(solution).frequencies.length) : bandDrive(solution),
);
const swayDrive = kept((solution) => thinDrive(solution, SWAY_POINTS));

/** The mean separation of M × 2 filters on a logarithmic axis. */
export const separationFor = (rig: Rig, filters: TransferMatrix, head: Head, pose: Pose): number =>
  inWorkspace(() =>
    cappedMeanOfRatios(separationRatios(atEars(rig, new SimulatedScene(head, pose), filters))),
  );

/** Each person's curves at one pose, for M × 2 filters on a logarithmic axis. */
export function* heardBy({ people }: Panel, rig: Rig, filters: TransferMatrix, pose: Pose): Task<Heard[]> {
  const heard: Heard[] = [];
  for (const { head } of people) {
    inWorkspace(() => {
      const ears = atEars(rig, new SimulatedScene(head, pose), filters);
      heard.push({ separation: separationRatios(ears).slice(), toneDb: toneOf(ears) });
    });
    yield heard.length / people.length;
  }
  return heard;
}

/** The mean separation of each person at each of their poses of sway around one pose. */
export function* withSway(solution: Solution, { people }: Panel, pose: Pose): Task<number[]> {
  const poses = swayPoses(pose, people.length);
  const means: number[] = [];
  for (const [i, { head }] of people.entries()) {
    for (const swayed of poses[i]) {
      means.push(separationFor(solution.rig, swayDrive(solution), head, swayed));
      yield i / people.length;
    }
  }
  return means;
}

/** What people hear who keep still. It takes a fraction of the time that their sway does, and so can follow a drag. */
export function* judgeStill(
  solution: Solution,
  panel: Panel,
  pose: Pose,
): Task<{ figures: Omit<PeopleFigures, 'withSwayDb'>; bands: PeopleBands }> {
  const filters = seatDrive(solution);
  const { frequencies } = filters;
  const heard = yield* heardBy(panel, solution.rig, filters, pose);
  const targetDb = targetToneDb(solution, frequencies);
  const each = heard.map(({ separation, toneDb }, i) => ({
    name: panel.people[i].name,
    separationDb: cappedMeanOfRatios(separation),
    toneErrorDb: toneErrorDb(toneDb, targetDb),
  }));
  return {
    figures: {
      source: panel.source,
      separationDb: spreadOf(each.map((person) => person.separationDb)),
      toneErrorDb: spreadOf(each.map((person) => person.toneErrorDb)),
      each,
    },
    bands: {
      frequencies,
      separationDb: spreadOfCurves(
        heard.map(({ separation }) => separation),
        ratiosInDb,
      ),
      toneDb: spreadOfCurves(heard.map(({ toneDb }) => toneDb)),
    },
  };
}

export function* judgePanel(
  solution: Solution,
  panel: Panel,
  pose: Pose,
): Task<{ figures: PeopleFigures; bands: PeopleBands }> {
  const { figures, bands } = yield* judgeStill(solution, panel, pose);
  const withSwayDb = spreadOf(yield* withSway(solution, panel, pose));
  const { source, separationDb, toneErrorDb, each } = figures;
  return { figures: { source, separationDb, withSwayDb, toneErrorDb, each }, bands };
}
