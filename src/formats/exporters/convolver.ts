// What the targets that run the whole chain X·H as FIR filters have in common.
import { filterReport, type FilterReport } from '../../analysis/filter-report.ts';
import { ENOUGH_DB } from '../../analysis/separation.ts';
import { INPUT_CHANNELS, inputOf } from '../../design/inputs.ts';
import { formatDb, formatHz } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';
import { standaloneFilters } from '../../realise/filters.ts';
import { BYTES_PER_SAMPLE, encodeFrames } from '../wav-encode.ts';
import { writeWav } from '../wav.ts';
import type { ExportedFile, ExportSource, Target } from './target.ts';

export const INPUTS = ['left', 'right'] as const;

export interface Chain {
  /** The design's name, on one line. */
  title: string;
  sampleRate: number;
  taps: number;
  /** In output order, each with its name on one line and its filters from the left and the right input. */
  outputs: { name: string; filters: Float32Array[] }[];
  /** Lines that say what the filters are. */
  summary: string[];
}

/** The user's text with nothing in it that could end a comment, or that Equalizer APO would evaluate. */
const oneLine = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\uFFFE\uFFFF]+/gu, ' ')
    .replaceAll('`', "'")
    .trim();

export function chainOf(
  { design, solution }: ExportSource,
  responses: Float32Array[][],
  report: FilterReport,
): Chain {
  const { sampleRate, taps, latencyMs, headroomDb, frequencies, separationDb, worstSeparationDb } = report;
  const worstAt = frequencies[separationDb.indexOf(worstSeparationDb)];
  return {
    title: oneLine(design.name ?? '') || 'OSD design',
    sampleRate,
    taps,
    outputs: responses.map((filters, m) => ({ name: oneLine(solution.rig.loudspeakers[m].name), filters })),
    summary: [
      `${responses.length} loudspeakers, with filters of ${taps} taps for ${sampleRate} Hz only.`,
      `The filters add ${latencyMs.toFixed(1)} ms of latency, and include a gain of ${formatDb(-headroomDb)} for headroom.`,
      `Predicted separation: ${formatDb(worstSeparationDb)} at worst (${formatHz(worstAt)}), and a mean of ${formatDb(report.meanSeparationDb)}, counting up to ${ENOUGH_DB} dB.`,
    ],
  };
}

export const convolverTarget = (write: (chain: Chain) => ExportedFile[]): Target =>
  function* (source) {
    if (INPUT_CHANNELS[inputOf(source.design)].length > 2)
      throw new InputError('input: this target takes two channels.');
    const bank = yield* standaloneFilters(source.solution);
    const report = filterReport(source.solution, bank);
    const chain = chainOf(source, bank.responses, report);
    return { files: write(chain), notes: chain.summary, warnings: report.warnings };
  };

export const textFile = (name: string, lines: string[]): ExportedFile => ({
  name,
  content: `${lines.join('\n')}\n`,
});

/** The comment at the top of a configuration. */
export const heading = ({ title, summary }: Chain): string[] =>
  [`Design "${title}", exported by OSD.`, ...summary].map((line) => `# ${line}`);

/** The note on loading. `socket` is what the target calls output m. */
export function loadingNote(
  target: string,
  chain: Chain,
  steps: string[],
  socket: (m: number) => string,
): ExportedFile {
  return textFile(`${target}-readme.txt`, [
    chain.title,
    '',
    ...chain.summary,
    '',
    ...steps,
    '',
    'Check the wiring at a low level first: bass on the wrong output can destroy a tweeter.',
    '',
    ...chain.outputs.map(({ name }, m) => `  ${socket(m)}: ${name}`),
  ]);
}

/** Each name starts with its target, so that several targets can share a folder. */
export const filterName = (target: string, { sampleRate }: Chain, m: number, input?: string): string =>
  [target, String(m).padStart(2, '0'), ...(input ? ['from', input] : []), `${sampleRate}Hz`].join('-');

/** One stereo file for each loudspeaker: its filter from the left input, and its filter from the right. */
export const stereoFilters = (target: string, chain: Chain): ExportedFile[] =>
  chain.outputs.map(({ filters }, m) => ({
    name: `${filterName(target, chain, m)}.wav`,
    content: writeWav({ sampleRate: chain.sampleRate, channels: filters }),
  }));

/** Little-endian 32-bit floats, with no header. */
export function rawFloats(filter: Float32Array): Uint8Array {
  const bytes = new Uint8Array(filter.length * BYTES_PER_SAMPLE);
  encodeFrames([filter], filter.length, bytes);
  return bytes;
}
