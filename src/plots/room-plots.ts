// What a room adds to one loudspeaker, what it costs the design, and what it leaves of the early separation.
import type { Design } from '../design/schema.ts';
import { EARLY_TIME } from '../judge/early-separation.ts';
import { DECAY_BAND, DECAY_LEAD, DECAY_RATE } from '../judge/room-decay.ts';
import { cappedMean } from '../judge/separation.ts';
import { HEAD_SHIFT } from '../judge/sweet-spot.ts';
import { largest } from '../numeric/axis.ts';
import { formatDb, formatHz, formatLength } from '../numeric/format.ts';
import type { Echoes, RoomCurve } from '../studies/room-study.ts';
import { separationPlot } from './curve-plots.ts';
import { forRoom } from './design-frame.ts';
import type { LinePlot } from './plot.ts';
import { decibelAxis, timeAxis } from './render/axes.ts';

const EARLY_MS = 30;
const DECAY_POINTS = 600;

const millisecondsAt = (sample: number): number => 1000 * (sample / DECAY_RATE - DECAY_LEAD);
const formatSeconds = (seconds: number): string => `${seconds.toFixed(2)} s`;

export function responsePlot({ name, ears }: Echoes): LinePlot {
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

export function decayPlot({ decayDb, t60, eyring }: Echoes): LinePlot {
  const end = decayDb.findLastIndex((db) => db > -60) + DECAY_LEAD * DECAY_RATE;
  const step = Math.ceil(end / DECAY_POINTS);
  const y = decayDb.filter((_, i) => i <= end && i % step === 0);
  const x = y.map((_, i) => millisecondsAt(i * step));
  const formula = Number.isFinite(eyring) ? ` Eyring: ${formatSeconds(eyring)}.` : '';
  return {
    kind: 'line',
    title: 'Decay',
    explanation: 'The energy still to come (Schroeder).',
    summary: t60 ? `Its slope gives a T60 of ${formatSeconds(t60)}.` : 'It falls in a few steps.',
    x: timeAxis([-2, Math.ceil(x[x.length - 1])]),
    y: decibelAxis('Energy left', [-60, 2]),
    series: [{ label: 'Both ears', colour: 'accent', x, y }],
    facts: [
      {
        label: 'T60',
        value: t60 ? formatSeconds(t60) : 'none',
        explanation: t60 ? `From the decay’s slope.${formula}` : 'Too few echoes to make a slope.',
      },
    ],
  };
}

const CASES = {
  open: { label: 'No room', colour: 'reference', how: 'Mean separation; 30 dB is full.' },
  ignored: { label: 'Room ignored', colour: 'warning', how: 'Solved without it.' },
  inverted: { label: 'Room inverted', colour: 'accent', how: 'Solved with its echoes.' },
} as const;

function casesPlot(title: string, explanation: string, curves: RoomCurve[], design: Design): LinePlot {
  const own = design.room?.invert ? 'inverted' : 'ignored';
  const ordered = curves.toSorted((a, b) => Number(b.room === own) - Number(a.room === own));
  const series = ordered.map(({ room, x, y }) => ({ ...CASES[room], thin: room !== own, x, y }));
  return {
    ...separationPlot(design, series),
    title,
    explanation,
    y: decibelAxis('Separation', [-10, 40]),
    facts: series.map(({ label, how, thin, y }) => ({
      label,
      value: formatDb(cappedMean(y)),
      explanation: thin ? how : `This design. ${how}`,
    })),
  };
}

export const roomCostPlot = (curves: RoomCurve[], design: Design): LinePlot =>
  forRoom(
    design.room,
    casesPlot('What the room costs', `Head ${formatLength(HEAD_SHIFT)} left.`, curves, design),
    'mean',
  );

export const earlyPlot = (curves: RoomCurve[], design: Design): LinePlot =>
  casesPlot(
    'Early separation',
    `Within ${1000 * EARLY_TIME} ms of the direct sound, on the design’s own head.`,
    curves,
    design,
  );
