// Filters for miniDSP's two-in, four-out processors. These mix before their FIR filters and never after,
// so a loudspeaker takes two outputs, one for each input, which are added outside the unit.
import { filterReport, type FilterReport } from '../../judge/filter-report.ts';
import { atSampleRate } from '../../design/edit.ts';
import { formatDb } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';
import type { Task } from '../../numeric/task.ts';
import { subwooferWarnings } from '../../realise/filter-cut.ts';
import { inputFilters, standaloneFilters } from '../../realise/filters.ts';
import { refuseRisks } from '../../realise/refusal.ts';
import { prepare } from '../../solve/drive.ts';
import { chainOf, clippingNote, loadingNote, rawFloats, textFile, type Chain } from './convolver.ts';
import { minidspNamed } from './minidsp-devices.ts';
import type { Exported, ExportedFile, ExportSource } from './target.ts';

const OUTPUTS = 4;
const MAX_UNITS = 4;
/** Below this mean separation, the cut filters are not worth loading. */
const USEFUL_DB = 10;
/** A design that is already past that limit is not refused for a change smaller than this. */
const MARGIN_DB = 3;
const ADVICE = 'Raise the band and the crossovers, or export to camilladsp.';

/** Output `socket` of `unit`, both counted from 1, that filters input n for loudspeaker m. */
const socketOf = (m: number, n: number): { unit: number; socket: number } => ({
  unit: Math.floor(m / 2) + 1,
  socket: 2 * (m % 2) + n + 1,
});

function checkSeparation(whole: FilterReport, cut: FilterReport, cause: string): void {
  if (cut.meanSeparationDb >= Math.min(USEFUL_DB, whole.meanSeparationDb - MARGIN_DB)) return;
  throw new InputError(
    `${cause}, which would leave ${formatDb(cut.meanSeparationDb)} of the design's ${formatDb(whole.meanSeparationDb)} of mean separation. ${ADVICE}`,
  );
}

function filesOf(chain: Chain, label: string, units: number): ExportedFile[] {
  const paths = chain.outputs.flatMap(({ filters }, m) =>
    chain.inputs.map((input, n) => {
      const { unit, socket } = socketOf(m, n);
      const name = `minidsp-unit${unit}-output${socket}-${chain.sampleRate}Hz.bin`;
      return {
        name,
        content: rawFloats(filters[n]),
        row: `${unit},${socket},${input},0,${chain.taps},${chain.sampleRate},${name}`,
      };
    }),
  );
  const routing = `minidsp-routing-${chain.sampleRate}Hz.csv`;
  const steps = [
    `For ${units} miniDSP ${label} ${units > 1 ? 'units, all fed the same stereo signal' : 'unit'}, without Dirac Live.`,
    '',
    `1. Route the left input alone to outputs 1 and 3, and the right alone to 2 and 4, as ${routing} lists.`,
    "2. In each output's FIR window, load its .bin file in File Mode, send it to the DSP, and enable the filter.",
    '3. Bypass every crossover and PEQ. Leave each gain at 0 dB, each delay at 0 and each polarity normal. Mute spare outputs.',
    "   The unit's own converters and buffers add to the latency above.",
    '4. The unit cannot add signals after its FIR filters. Add each pair of outputs below on its way to the',
    '   amplifier, with a mixer or two matched resistors (2.2 kΩ, 1%), which cost 6 dB. Never join outputs directly.',
  ];
  const sockets = (m: number): string => {
    const { unit, socket } = socketOf(m, 0);
    return `unit ${unit}, outputs ${socket} + ${socket + 1}`;
  };
  return [
    textFile(routing, ['unit,output,input,gainDb,taps,sampleRate,file', ...paths.map(({ row }) => row)]),
    loadingNote('minidsp', chain, steps, sockets),
    ...paths.map(({ name, content }) => ({ name, content })),
  ];
}

export function* target(source: ExportSource): Task<Exported> {
  const { design, solution, device = '2x4-hd', force } = source;
  const { label, sampleRate, taps: budget } = minidspNamed(device);
  const count = solution.rig.loudspeakers.length;
  const units = socketOf(count - 1, 0).unit;
  const whole = yield* standaloneFilters(solution, force);
  if (units > MAX_UNITS) {
    throw new InputError(
      `a miniDSP ${label} has the FIR filters for two loudspeakers, so these ${count} would need ${units} units. Export to camilladsp or brutefir.`,
    );
  }

  const taps = Math.floor(budget / OUTPUTS);
  const { band } = atSampleRate(design, sampleRate);
  const fitted = solution.with({ band, filter: { ...solution.problem.filter, sampleRate, taps } });
  yield* prepare(fitted);
  const cut = yield* inputFilters(fitted);
  const [before, after] = [filterReport(solution, whole), filterReport(fitted, cut)];
  const cause = `a miniDSP ${label} has ${taps} taps for each filter at ${sampleRate} Hz`;
  if (subwooferWarnings(fitted).length > 0)
    throw new InputError(
      `${cause}, too few to hold the delay between the subwoofer and the other loudspeakers. Put it at their distance, or export to camilladsp.`,
    );
  refuseRisks(after.risks.length > 0 ? [`${cause}.`, ...after.risks] : [], force);
  checkSeparation(before, after, cause);

  const chain = yield* chainOf(source, fitted, cut.responses, after);
  chain.summary.push(clippingNote(after.overloadDb));
  const needs = units > 1 ? `${units} units of equal latency, and` : 'one unit, and';
  const wiring = `A miniDSP ${label} cannot add signals after its FIR filters. This design needs ${needs} each loudspeaker's two outputs added outside: see minidsp-readme.txt.`;
  return { files: filesOf(chain, label, units), notes: chain.summary, warnings: [wiring, ...after.warnings] };
}
