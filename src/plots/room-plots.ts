// What a room adds to one loudspeaker, what it costs the design, and what it leaves of the early separation.
import { plantMatrix, type Scene } from '../acoustics/plant.ts';
import type { Shoebox } from '../acoustics/room/shoebox.ts';
import { EARLY_TIME } from '../judge/early-separation.ts';
import {
  DECAY_BAND,
  DECAY_LEAD,
  DECAY_RATE,
  earResponses,
  reverberationTime,
  schroederDb,
} from '../judge/room-decay.ts';
import { cappedMean, separationOf } from '../judge/separation.ts';
import { HEAD_SHIFT, movedScene } from '../judge/sweet-spot.ts';
import { writtenEarlySeparation } from '../judge/written-figures.ts';
import type { Design } from '../design/schema.ts';
import { largest, logAxis } from '../numeric/axis.ts';
import { formatDb, formatHz, formatLength } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';
import type { Task } from '../numeric/task.ts';
import { multiply, type TransferMatrix } from '../numeric/transfer-matrix.ts';
import { drive, prepare } from '../solve/drive.ts';
import { doneOnce, invertedRoom, inverting, type Solution } from '../solve/solution.ts';
import { separationPlot } from './curve-plots.ts';
import { forRoom } from './design-frame.ts';
import type { Fact, LinePlot, PlotGroup, Series } from './plot.ts';
import { decibelAxis, timeAxis } from './render/axes.ts';

const EARLY_MS = 30;
const DECAY_POINTS = 600;
const SEPARATION_POINTS = 1536;

const millisecondsAt = (sample: number): number => 1000 * (sample / DECAY_RATE - DECAY_LEAD);
const formatSeconds = (seconds: number): string => `${seconds.toFixed(2)} s`;

export function simulatedRoom({ surroundings: { room } = {} }: Scene): Shoebox {
  if (!room) throw new InputError('There is no simulated room here. A measured plant holds its own.');
  return room;
}

function responsePlot(name: string, ears: Float64Array[]): LinePlot {
  const early = ears.map((ear) => ear.subarray(0, (DECAY_LEAD + EARLY_MS / 1000) * DECAY_RATE));
  const peak = Math.max(...early.map((ear) => largest(ear.map(Math.abs)))) || 1;
  const x = early[0].map((_, i) => millisecondsAt(i));
  return {
    kind: 'line',
    title: `${name} at the ears`,
    explanation: `Impulse responses, ${DECAY_BAND.map(formatHz).join(' to ')}.`,
    summary: `The first ${EARLY_MS} ms of the impulse responses from ${name} to both ears.`,
    x: timeAxis([-2, EARLY_MS]),
    y: { label: 'Share of peak', unit: '', scale: 'linear', range: [-1.05, 1.05] },
    series: early.map((ear, side) => ({
      label: side ? 'Right ear' : 'Left ear',
      colour: side ? 'warning' : 'accent',
      thin: true,
      x,
      y: ear.map((sample) => sample / peak),
    })),
  };
}

function decayPlot(decayDb: Float64Array, t60: number | undefined): LinePlot {
  const end = decayDb.findLastIndex((db) => db > -60) + DECAY_LEAD * DECAY_RATE;
  const step = Math.ceil(end / DECAY_POINTS);
  const y = decayDb.filter((_, i) => i <= end && i % step === 0);
  const x = y.map((_, i) => millisecondsAt(i * step));
  return {
    kind: 'line',
    title: 'Decay',
    explanation: 'The energy still to come (Schroeder).',
    summary: t60 ? `Its slope gives a T60 of ${formatSeconds(t60)}.` : 'It falls in a few steps.',
    x: timeAxis([-2, Math.ceil(x[x.length - 1])]),
    y: decibelAxis('Energy left', [-60, 2]),
    series: [{ label: 'Both ears', colour: 'accent', x, y }],
  };
}

/** At the seat an exact inverse has endless separation, so the head is a little to the left. */
const separations = doneOnce(function* (solution): Task<Series[]> {
  const { rig, seat } = solution;
  const x = logAxis(...solution.band, SEPARATION_POINTS);
  const scene = movedScene(seat, 'lateral', HEAD_SHIFT);
  const inverted = inverting(solution, seat.surroundings);
  yield* scene.plantOf(rig).prepare();
  yield* prepare(inverted);
  const [inRoom, ignoring] = [plantMatrix(rig, scene, x), drive(inverting(solution, undefined), x)];
  const heard = (paths: TransferMatrix, filters: TransferMatrix): Pick<Series, 'x' | 'y'> => ({
    x,
    y: separationOf(multiply(paths, filters)),
  });
  return [
    {
      label: 'No room',
      colour: 'reference',
      ...heard(plantMatrix(rig, scene.with({ surroundings: undefined }), x), ignoring),
    },
    { label: 'Room ignored', colour: 'warning', ...heard(inRoom, ignoring) },
    { label: 'Room inverted', colour: 'accent', ...heard(inRoom, drive(inverted, x)) },
  ];
});

function separationFacts(series: Series[], inverted: boolean | undefined): Fact[] {
  const own = inverted ? 2 : 1;
  const meanings = ['Mean separation; 30 dB is full.', 'Solved without it.', 'Solved with its echoes.'];
  return series.map(({ label, y }, i) => ({
    label,
    value: formatDb(cappedMean(Float64Array.from(y))),
    explanation: meanings[i] + (i === own ? ' This design.' : ''),
  }));
}

/** `group` is the way, or loudspeaker of an array, whose responses are shown. */
export function* echoPlots({ rig, seat }: Solution, group = 0): Task<{ plots: LinePlot[]; facts: Fact[] }> {
  const [{ loudspeakers }, room] = [rig, simulatedRoom(seat)];
  const m = Math.max(
    0,
    loudspeakers.findIndex((loudspeaker) => loudspeaker.group === group),
  );
  const ears = yield* earResponses(rig, seat, m);
  const decayDb = schroederDb(ears);
  const t60 = reverberationTime(decayDb, DECAY_RATE);
  const eyring = Number.isFinite(room.t60) ? ` Eyring: ${formatSeconds(room.t60)}.` : '';
  return {
    plots: [responsePlot(loudspeakers[m].name, ears), decayPlot(decayDb, t60)],
    facts: [
      {
        label: 'T60',
        value: t60 ? formatSeconds(t60) : 'none',
        explanation: t60 ? `From the decay’s slope.${eyring}` : 'Too few echoes to make a slope.',
      },
    ],
  };
}

/** The echoes, and the ideal filters' separation bin by bin over the whole decay. */
export function* roomPlots(design: Design, solution: Solution, group?: number): Task<PlotGroup> {
  const echoes = yield* echoPlots(solution, group);
  const series = yield* separations(solution);
  const cost: LinePlot = {
    ...separationPlot(design, series),
    title: 'What the room costs',
    explanation: `Head ${formatLength(HEAD_SHIFT)} left.`,
    y: decibelAxis('Separation', [-10, 40]),
  };
  return {
    plots: [...echoes.plots, forRoom(solution.seat.surroundings, cost, 'mean')],
    facts: [...echoes.facts, ...separationFacts(series, design.room?.invert)],
  };
}

export interface EarlyCurve {
  series: Series;
  fact: Fact;
  /** Whether the design itself is solved this way. */
  own: boolean;
}

/** Of the written filters at the seat. With the room ignored this needs few echoes; inverted, it needs them all. */
export function* earlyCurve(solution: Solution, inverted: boolean): Task<EarlyCurve> {
  const variant = inverting(solution, inverted ? solution.seat.surroundings : undefined);
  yield* prepare(variant);
  const { frequencies, separationDb } = yield* writtenEarlySeparation(variant, solution.seat);
  const own = inverted === (invertedRoom(solution) !== undefined);
  const label = inverted ? 'Room inverted' : 'Room ignored';
  const how = inverted ? `With its echoes, in ${solution.problem.filter.taps} taps.` : 'Solved without it.';
  return {
    own,
    series: { label, colour: inverted ? 'accent' : 'warning', thin: !own, x: frequencies, y: separationDb },
    fact: {
      label,
      value: formatDb(cappedMean(separationDb)),
      explanation: `${own ? 'This design. ' : ''}${how}`,
    },
  };
}

export function earlyPlots(design: Design, curves: EarlyCurve[]): Required<Omit<PlotGroup, 'warnings'>> {
  const ordered = curves.toSorted((a, b) => Number(b.own) - Number(a.own));
  const plot = {
    ...separationPlot(
      design,
      ordered.map(({ series }) => series),
    ),
    title: 'Early separation',
    explanation: `Within ${1000 * EARLY_TIME} ms of the direct sound, on the design’s own head.`,
    y: decibelAxis('Separation', [-10, 40]),
  };
  return { plots: [plot], facts: ordered.map(({ fact }) => fact) };
}
