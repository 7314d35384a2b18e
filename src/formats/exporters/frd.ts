// What each driver should give behind its crossover, as a target for a crossover tool.
import { logAxis } from '../../numeric/axis.ts';
import { applicable } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';
import { round, toDb, toDegrees } from '../../numeric/scalar.ts';
import { magnitudeAt, multiplyBy } from '../../numeric/spectrum.ts';
import { crossoverResponse, ZERO_PHASE_TYPES } from '../../rig/crossover.ts';
import type { Solution } from '../../solve/solution.ts';
import { textFile } from './convolver.ts';
import type { ExportedFile, Target } from './target.ts';

/** 48 points to the octave, from 10 Hz to 40 kHz. */
const FREQUENCIES = logAxis(10, 40_960, 12 * 48 + 1);
/** −120 dB. */
const FLOOR = 1e-6;

function frdFile(solution: Solution, m: number, delayMs: number): ExportedFile {
  const { name, role, feed, emitter } = solution.rig.loudspeakers[m];
  const response = crossoverResponse(feed.crossover, FREQUENCIES, feed.gain);
  if (emitter) multiplyBy(response, emitter.respond(0, FREQUENCIES, solution.rig.speedOfSound));
  const rows = [...FREQUENCIES].map((frequency, i) =>
    [
      frequency,
      toDb(Math.max(FLOOR, magnitudeAt(response, i))),
      toDegrees(Math.atan2(response.im[i], response.re[i])),
    ]
      .map((value) => round(value, 3).toFixed(3))
      .join('\t'),
  );
  const header = [
    `* OSD target for output ${m}: ${name.replace(/[\s\p{Cc}]+/gu, ' ')}`,
    `* Add a delay of ${delayMs} ms, which is not in these figures`,
    '* Freq(Hz)\tSPL(dB)\tPhase(degrees)',
  ];
  return { name: `output-${m}-${role}.frd`, content: [...header, ...rows, ''].join('\r\n') };
}

export const target: Target = function* ({ design, solution }) {
  const { loudspeakers } = solution.rig;
  if (!design.ways) throw new InputError('only a design of ways has crossovers to give targets for.');
  const earliest = Math.min(...loudspeakers.map(({ feed }) => feed.delay));
  const files: ExportedFile[] = [];
  for (const [m, { feed }] of loudspeakers.entries()) {
    files.push(frdFile(solution, m, round(1000 * (feed.delay - earliest), 3)));
    yield;
  }
  const zeroPhase = design.crossovers.some(({ type }) => ZERO_PHASE_TYPES.includes(type));
  const notes = applicable([
    !solution.seat.simulated
      ? 'Each file is the crossover with its gain and polarity. The drivers are in the measured plant, so these are targets for the voltage at each driver.'
      : 'Each file is the crossover with its gain and polarity, times the driver on its axis. 0 dB is an ideal source.',
    zeroPhase &&
      'No network has the phase of a zero-phase crossover. Match the level alone, and take the inverse from the biquads export.',
  ]);
  return { files: [...files, textFile('frd-readme.txt', notes)], notes, warnings: [] };
};
