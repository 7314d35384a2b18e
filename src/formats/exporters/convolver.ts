// What the targets that run the whole chain X·H·T as FIR filters have in common.
import { filterReport, type FilterReport } from '../../judge/filter-report.ts';
import { channelsOf, inputOf, type InputName } from '../../design/inputs.ts';
import { applicable, formatDb } from '../../numeric/format.ts';
import { clamp, nextPowerOfTwo } from '../../numeric/scalar.ts';
import type { Task } from '../../numeric/task.ts';
import { standaloneFilters } from '../../realise/filters.ts';
import { dangerText } from '../../realise/refusal.ts';
import { cancels, type Solution } from '../../solve/solution.ts';
import { withComment } from '../riff-comment.ts';
import { BYTES_PER_SAMPLE, encodeFrames } from '../wav-encode.ts';
import { writeWav } from '../wav.ts';
import type { ExportedFile, ExportSource, Target } from './target.ts';

/** For every note. */
export const LATER_EQ =
  'Equalise ahead of these filters, and all inputs alike. Later EQ, gain or delay on one output spoils the cancellation.';

/** An engine's block, in frames. It follows the filters' lead, but smaller than 256 it risks drop-outs. */
export const blockFor = ({ lead }: Chain): number => clamp(nextPowerOfTwo(lead), 256, 1024);

/** What an engine holds back when it plays live. */
export interface Buffering {
  /** Follows "With". */
  what: string;
  frames: number;
}

export interface Chain {
  /** The design's name, on one line. */
  title: string;
  sampleRate: number;
  taps: number;
  /** The filters' latency, in samples. */
  lead: number;
  input: InputName;
  /** A plain word for each of its channels, in their order. */
  inputs: string[];
  /** In output order, each with its name on one line and its filter from each input. */
  outputs: { name: string; filters: Float32Array[] }[];
  /** Set if they were forced, though they endanger a driver. The summary starts with it. */
  danger: string | undefined;
  /** Lines that say what the filters are. */
  summary: string[];
}

/** The user's text with nothing in it that could end a comment, or that Equalizer APO would evaluate. */
export const oneLine = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\uFFFE\uFFFF]+/gu, ' ')
    .replaceAll('`', "'")
    .trim();

/** Letters and digits only, and no two alike: "left", "fc", "up030" for U+030, and "lfeb" for a second LFE. */
function inputWords(input: InputName): string[] {
  if (input === 'binaural' || input === 'stereo') return ['left', 'right'];
  return channelsOf(input).map(
    (name, n, all) =>
      name.toLowerCase().replace('+', 'p').replace('-', 'm') + (all.indexOf(name) < n ? 'b' : ''),
  );
}

/** For an engine with no limiter that can be linked across its outputs. */
export const clippingNote = (overloadDb: number): string =>
  overloadDb < 0.05
    ? 'No full-scale sine can clip an output.'
    : `The gain suits music, and no limiter follows: a full-scale treble tone could clip by ${formatDb(overloadDb)}, and a very loud master now and then. Keep the player's volume a little down. For test tones, export with --gain sine.`;

/** `solution` is the one whose filters `responses` are. */
export function* chainOf(
  { design, verdict }: ExportSource,
  solution: Solution,
  responses: Float32Array[][],
  { sampleRate, taps, latencyMs, headroomDb, programmeCostDb, risks }: FilterReport,
): Task<Chain> {
  const input = inputOf(design);
  const route = cancels(solution) ? 'through virtual loudspeakers' : 'mixed down';
  const danger = risks.length > 0 ? oneLine(dangerText(risks)) : undefined;
  return {
    input,
    inputs: inputWords(input),
    title: oneLine(design.name ?? '') || 'OSD design',
    sampleRate,
    taps,
    lead: Math.round((latencyMs * sampleRate) / 1000),
    outputs: responses.map((filters, m) => ({ name: oneLine(solution.rig.loudspeakers[m].name), filters })),
    danger,
    summary: applicable([
      danger,
      `${responses.length} loudspeakers, with filters of ${taps} taps for ${sampleRate} Hz only.`,
      input !== 'binaural' &&
        `The input is ${input} ${route}, in the order ${channelsOf(input).join(' ')}. It needs ${formatDb(programmeCostDb)} more headroom than a binaural one.`,
      ...(yield* verdict(solution, 'written')).map(oneLine),
      `The filters add ${latencyMs.toFixed(1)} ms of latency, and include a gain of ${formatDb(-headroomDb)} for headroom.`,
    ]),
  };
}

export const convolverTarget = (
  write: (chain: Chain, source: ExportSource) => ExportedFile[],
  { buffering, limits }: { buffering?: (chain: Chain) => Buffering; limits?: true } = {},
): Target =>
  function* (source) {
    const bank = yield* standaloneFilters(source.solution, source.force);
    const report = filterReport(source.solution, bank);
    const chain = yield* chainOf(source, source.solution, bank.responses, report);
    if (buffering) {
      const { what, frames } = buffering(chain);
      const totalMs = report.latencyMs + (1000 * frames) / chain.sampleRate;
      chain.summary.push(
        `With ${what}, the latency is ${totalMs.toFixed(1)} ms live, and the sound card adds its own.`,
      );
    }
    chain.summary.push(
      limits ? 'One limiter for all outputs keeps them within full scale.' : clippingNote(report.overloadDb),
    );
    return { files: write(chain, source), notes: chain.summary, warnings: report.warnings };
  };

export const textFile = (name: string, lines: string[]): ExportedFile => ({
  name,
  content: `${lines.join('\n')}\n`,
});

export const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

/** A configuration, under a comment that says what it is. */
export const configFile = (name: string, { title, summary }: Chain, lines: string[]): ExportedFile =>
  textFile(name, [`# Design "${title}", exported by OSD.`, ...summary.map((line) => `# ${line}`), ...lines]);

/** The note on loading. `socket` is what the target calls output m. */
export function loadingNote(
  target: string,
  chain: Chain,
  steps: string[],
  socket = (m: number): string => `channel ${m}`,
): ExportedFile {
  return textFile(`${target}-readme.txt`, [
    chain.title,
    '',
    ...chain.summary,
    '',
    ...steps,
    '',
    LATER_EQ,
    'Check the wiring at a low level first: bass on the wrong output can destroy a tweeter.',
    '',
    ...chain.outputs.map(({ name }, m) => `  ${socket(m)}: ${name}`),
  ]);
}

/** Each name starts with its target, so that several targets can share a folder. */
export const filterName = (target: string, { sampleRate }: Chain, m: number, input?: string): string =>
  [target, String(m).padStart(2, '0'), ...(input ? ['from', input] : []), `${sampleRate}Hz`].join('-');

export const wavFile = (
  stem: string,
  { sampleRate, danger }: Chain,
  channels: Float32Array[],
): ExportedFile => ({
  name: `${stem}.wav`,
  content: withComment(writeWav({ sampleRate, channels }), danger),
});

/** One file for each loudspeaker, with a channel for its filter from each input. */
export const filterFiles = (target: string, chain: Chain): ExportedFile[] =>
  chain.outputs.map(({ filters }, m) => wavFile(filterName(target, chain, m), chain, filters));

/** Little-endian 32-bit floats, with no header. */
export function rawFloats(filter: Float32Array): Uint8Array {
  const bytes = new Uint8Array(filter.length * BYTES_PER_SAMPLE);
  encodeFrames([filter], filter.length, bytes);
  return bytes;
}
