// Files for other programs and for hardware.
import type { Panel } from '../acoustics/heads/panel.ts';
import { isMeasuredPlant } from '../design/heads/index.ts';
import { BUILT_IN_PANEL, loadPanel } from '../design/heads/people.ts';
import { checkOptions } from '../design/options.ts';
import type { Design } from '../design/schema.ts';
import { FIGURES, figureText } from '../figures/table.ts';
import { conditionWords } from '../figures/words.ts';
import { eachInTurn } from '../numeric/task.ts';
import { warningsOf } from '../studies/warnings.ts';
import { atSampleRate } from '../design/edit.ts';
import { channelsOf, inputOf } from '../design/inputs.ts';
import { TARGET_NAMES, TARGETS, type TargetName } from '../formats/exporters/catalogue.ts';
import { withFileList } from '../formats/exporters/file-list.ts';
import { minidspNamed, type MinidspDevice } from '../formats/exporters/minidsp-devices.ts';
import type { Exported, ExportSource } from '../formats/exporters/target.ts';
import { InputError } from '../numeric/input-error.ts';
import {
  contextFor,
  designPlaying,
  type AnyDesign,
  type Context,
  type Designed,
  type Options,
  type ProgrammeOptions,
} from './context.ts';

export interface ExportOptions extends Options, ProgrammeOptions {
  to: TargetName;
  /** The rate to run at, if not the design's. The taps stay, and the band is cut to fit. */
  sampleRate?: number;
  /** For `minidsp` and `biquads`, a miniDSP's model. For `equalizer-apo`, words from the name of the playback device. */
  device?: MinidspDevice | (string & {});
}

type Choices = Pick<ExportOptions, 'to' | 'sampleRate' | 'device' | 'force'>;

const STATED = [
  'typicalSeparationDb',
  'unluckySeparationDb',
  'loudnessLostDb',
  'sideLoudnessLostDb',
] as const;

/** The same figures as everywhere, for filters that a target may have cut to its own size. Without a `panel`, only the loudness. */
const verdictOn = (design: Design, panel: Panel | undefined): ExportSource['verdict'] =>
  function* (solution, filters) {
    const conditions = { scene: solution.seat, panel, filters };
    const [typical, unlucky, centre, side] = yield* eachInTurn(STATED, function* (key) {
      if (!panel && FIGURES[key].conditions.who === 'people') return undefined;
      const work = FIGURES[key].compute(solution, conditions, design);
      return figureText(key, ('value' in work ? work : yield* work).value);
    });
    const where = conditionWords(FIGURES.typicalSeparationDb.conditions, { design }, solution, conditions);
    return [
      panel
        ? `People get ${typical} of separation, and one in ten less than ${unlucky} (${where}).`
        : 'The filters invert a measured plant, which says nothing of other people. Measure again to check them.',
      `Loudness lost: ${centre} for a sound in the centre, and ${side} for one at the side.`,
    ];
  };

async function exported(
  { design: written, to, sampleRate: asked, device, force }: Designed & Choices,
  context: Context,
): Promise<Required<Exported>> {
  if (!TARGET_NAMES.includes(to))
    throw new InputError(`to: "${to}" is not one of ${TARGET_NAMES.join(', ')}.`);
  if (device !== undefined && !TARGETS[to].device)
    throw new InputError('device: only minidsp, biquads and equalizer-apo have a choice of device.');
  const input = inputOf(written);
  if (channelsOf(input).length > (TARGETS[to].maxInputs ?? Infinity))
    throw new InputError(
      `input: ${to} cannot take the ${channelsOf(input).length} channels of ${input}. Export to camilladsp, brutefir, ffmpeg or pipewire.`,
    );
  const model = to === 'biquads' && device !== undefined ? minidspNamed(device) : undefined;
  const sampleRate = model?.sampleRate ?? asked;
  if (asked !== undefined && (to === 'minidsp' || model))
    throw new InputError('a miniDSP runs at its own sample rate, so no other can be asked for.');
  if (sampleRate !== undefined && !Number.isInteger(sampleRate))
    throw new InputError(`the sample rate must be a whole number of hertz, not ${sampleRate}.`);
  const design = sampleRate === undefined ? written : atSampleRate(written, sampleRate);
  const { target } = await TARGETS[to].load();
  const solution = await context.part(0, 0.3).seatedSolution(design);
  const panel = isMeasuredPlant(design.head) ? undefined : await loadPanel(BUILT_IN_PANEL, context.loader);
  const {
    files,
    notes = [],
    warnings,
  } = await context
    .part(0.3, 1)
    .run(target({ design, solution, device, force, verdict: verdictOn(design, panel) }));
  return {
    files: withFileList(files),
    notes,
    warnings: [...new Set([...warningsOf(design, solution), ...warnings])],
  };
}

/** What `osd export` writes, as named files. */
export async function exportFiles(design: AnyDesign, options: ExportOptions): Promise<Required<Exported>> {
  checkOptions(options, ['to', 'sampleRate', 'device', 'input', 'gainDb', 'force']);
  return exported({ ...options, design: designPlaying(design, options) }, contextFor(options));
}

/** The same, as one zip. */
export async function exportZip(
  input: Designed & Choices,
  context: Context,
): Promise<{ bytes: Uint8Array; notes: string[]; warnings: string[] }> {
  const [{ strToU8, zipSync }, { files, notes, warnings }] = await Promise.all([
    import('fflate'),
    exported(input, context),
  ]);
  const entries = files.map(
    ({ name, content }) => [name, typeof content === 'string' ? strToU8(content) : content] as const,
  );
  // Coefficients hardly compress, so the fastest level will do.
  return { bytes: zipSync(Object.fromEntries(entries), { level: 1 }), notes, warnings };
}
