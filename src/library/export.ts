// Files for other programs and for hardware.
import { warningsOf } from '../studies/warnings.ts';
import { atSampleRate } from '../design/edit.ts';
import { channelsOf, inputOf } from '../design/inputs.ts';
import { TARGET_NAMES, TARGETS, type TargetName } from '../formats/exporters/catalogue.ts';
import { withFileList } from '../formats/exporters/file-list.ts';
import type { MinidspDevice } from '../formats/exporters/minidsp-devices.ts';
import type { Exported } from '../formats/exporters/target.ts';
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
  /** For `minidsp`, the model: by default, the 2x4 HD. For `equalizer-apo`, words from the name of the playback device. */
  device?: MinidspDevice | (string & {});
}

type Choices = Pick<ExportOptions, 'to' | 'sampleRate' | 'device'>;

async function exported(
  { design: written, to, sampleRate, device }: Designed & Choices,
  context: Context,
): Promise<Required<Exported>> {
  if (!TARGET_NAMES.includes(to))
    throw new InputError(`to: "${to}" is not one of ${TARGET_NAMES.join(', ')}.`);
  if (device !== undefined && to !== 'minidsp' && to !== 'equalizer-apo')
    throw new InputError('device: only minidsp and equalizer-apo have a choice of device.');
  const input = inputOf(written);
  if (channelsOf(input).length > (TARGETS[to].maxInputs ?? Infinity))
    throw new InputError(
      `input: ${to} cannot take the ${channelsOf(input).length} channels of ${input}. Export to camilladsp, brutefir, ffmpeg or pipewire.`,
    );
  if (sampleRate !== undefined && to === 'minidsp')
    throw new InputError('a miniDSP runs at its own sample rate, so no other can be asked for.');
  if (sampleRate !== undefined && !Number.isInteger(sampleRate))
    throw new InputError(`the sample rate must be a whole number of hertz, not ${sampleRate}.`);
  const design = sampleRate === undefined ? written : atSampleRate(written, sampleRate);
  const { target } = await TARGETS[to].load();
  const solution = await context.part(0, 0.3).seatedSolution(design);
  const {
    files,
    notes = [],
    warnings,
  } = await context.part(0.3, 1).run(target({ design, solution, device }));
  return {
    files: withFileList(files),
    notes,
    warnings: [...new Set([...warningsOf(design, solution), ...warnings])],
  };
}

/** What `osd export` writes, as named files. */
export const exportFiles = async (design: AnyDesign, options: ExportOptions): Promise<Required<Exported>> =>
  exported({ ...options, design: designPlaying(design, options) }, contextFor(options));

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
