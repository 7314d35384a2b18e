// What each person of a panel hears, in the place of the conditions' listener.
import type { Panel } from '../../acoustics/heads/panel.ts';
import { eachInTurn, type Task } from '../../numeric/task.ts';
import { invertedRoom, type Solution } from '../../solve/solution.ts';
import { judgedOnce, type Conditions } from '../conditions.ts';
import { heardUnder, separationAround } from '../heard.ts';
import { cappedMean, separationFrom } from '../separation.ts';
import { targetToneDb, toneErrorDb, toneHeard } from '../tone.ts';
import { spreadOf, spreadOfCurves, type Spread } from './percentiles.ts';
import { swayPoses } from './sway.ts';

/** The poses' own scatter is far larger than what a coarse axis adds to it. */
const SWAY_POINTS = 96;

export type PanelConditions = Conditions & { readonly panel: Panel };

export interface SeatedFigures {
  source: Panel['source'];
  /** Of each person's mean separation over the band. */
  separationDb: Spread;
  toneErrorDb: Spread;
  each: { name: string; separationDb: number; toneErrorDb: number }[];
}

export interface PeopleFigures extends SeatedFigures {
  /** Of the mean separation, over each person at several poses of natural sway. */
  withSwayDb: Spread;
}

/** The panel's spread at each frequency of the band, without sway. */
export interface PeopleBands {
  frequencies: Float64Array;
  separationDb: Spread<Float64Array>;
  toneDb: Spread<Float64Array>;
}

const curvesOfEach = judgedOnce((solution, { scene, panel, filters }: PanelConditions) =>
  eachInTurn(panel.people, function* ({ head }) {
    const heard = yield* heardUnder(solution, { scene: scene.with({ head }), filters });
    const { frequencies, powers } = heard;
    return { frequencies, separationDb: separationFrom(powers), toneDb: toneHeard(heard) };
  }),
);

/** For people who keep still. */
export function* seatedFigures(solution: Solution, conditions: PanelConditions): Task<SeatedFigures> {
  const { source, people } = conditions.panel;
  const curves = yield* curvesOfEach(solution, conditions);
  const targetDb = targetToneDb(solution, curves[0].frequencies);
  const each = curves.map(({ separationDb, toneDb }, i) => ({
    name: people[i].name,
    separationDb: cappedMean(separationDb),
    toneErrorDb: toneErrorDb(toneDb, targetDb),
  }));
  return {
    source,
    separationDb: spreadOf(each.map((person) => person.separationDb)),
    toneErrorDb: spreadOf(each.map((person) => person.toneErrorDb)),
    each,
  };
}

export function* seatedBands(solution: Solution, conditions: PanelConditions): Task<PeopleBands> {
  const curves = yield* curvesOfEach(solution, conditions);
  return {
    frequencies: curves[0].frequencies,
    separationDb: spreadOfCurves(curves.map(({ separationDb }) => separationDb)),
    toneDb: spreadOfCurves(curves.map(({ toneDb }) => toneDb)),
  };
}

/** The mean separation of each person at each of their poses of sway. */
export const swayingSeparations = judgedOnce(function* (
  solution,
  { scene, panel: { people }, filters }: PanelConditions,
) {
  // Where filters undo a room, each pose costs a set of echoes.
  const poses = swayPoses(scene.pose, people.length, invertedRoom(solution) && 1);
  const each = yield* eachInTurn([...people.entries()], function* ([i, { head }]) {
    const separationAt = yield* separationAround(
      solution,
      { scene: scene.with({ head }), filters },
      SWAY_POINTS,
    );
    return yield* eachInTurn(poses[i], separationAt);
  });
  return each.flat();
});

export function* peopleFigures(solution: Solution, conditions: PanelConditions): Task<PeopleFigures> {
  const { source, separationDb, ...rest } = yield* seatedFigures(solution, conditions);
  return {
    source,
    separationDb,
    withSwayDb: spreadOf(yield* swayingSeparations(solution, conditions)),
    ...rest,
  };
}
