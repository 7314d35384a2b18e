// A configuration for BruteFIR 1.0o.
import { InputError } from '../../numeric/input-error.ts';
import {
  blockFor,
  configFile,
  convolverTarget,
  filterName,
  loadingNote,
  rawFloats,
  type Chain,
} from './convolver.ts';
import { inputChannelsFilter } from './ffmpeg.ts';
import type { ExportedFile } from './target.ts';

/** BF_MAXFILTERS. */
const MAX_FILTERS = 256;

const fileOf = (chain: Chain, m: number, input: string): string =>
  `${filterName('brutefir', chain, m, input)}.raw`;

function configuration(chain: Chain): string[] {
  const { sampleRate, taps, outputs } = chain;
  const block = blockFor(chain);
  return [
    '',
    `sampling_rate: ${sampleRate};`,
    `filter_length: ${block},${Math.ceil(taps / block)};`,
    'float_bits: 32;',
    'show_progress: false;',
    'modules_path: "/usr/lib/brutefir";',
    'convolver_config: "~/.brutefir_convolver";',
    '',
    `input ${chain.inputs.map((input) => `"${input}"`).join(', ')} {`,
    '  device: "file" { path: "in.raw"; };',
    '  sample: "FLOAT_LE";',
    `  channels: ${chain.inputs.length};`,
    '};',
    '',
    `output ${outputs.map((_, m) => `"out${m}"`).join(', ')} {`,
    '  device: "file" { path: "out.raw"; };',
    '  sample: "FLOAT_LE";',
    `  channels: ${outputs.length};`,
    '  dither: false;',
    '};',
    ...outputs.flatMap(({ name }, m) => [
      '',
      `# out${m}: ${name}`,
      ...chain.inputs.flatMap((input) => [
        `coeff "${input}${m}" { filename: "${fileOf(chain, m, input)}"; format: "FLOAT_LE"; };`,
        `filter "${input}${m}" { from_inputs: "${input}"; to_outputs: "out${m}"; coeff: "${input}${m}"; };`,
      ]),
    ]),
  ];
}

function filesOf(chain: Chain): ExportedFile[] {
  const { sampleRate, taps, inputs, outputs } = chain;
  if (inputs.length * outputs.length > MAX_FILTERS) {
    throw new InputError(
      `brutefir runs at most ${MAX_FILTERS} filters, and ${chain.input} on ${outputs.length} loudspeakers needs ${inputs.length * outputs.length}. Export to camilladsp.`,
    );
  }
  const steps = [
    `For BruteFIR 1.0o. It reads in.raw, ${inputs.length} channels of 32-bit floats at ${sampleRate} Hz, and writes out.raw.`,
    'It stops where its input does, so pad that to keep the tail. From inside this folder:',
    '',
    `  ffmpeg -i in.wav -af "aformat=fltp,${inputChannelsFilter(chain)},aresample=${sampleRate},apad=pad_len=${taps}" -f f32le in.raw`,
    '  brutefir -nodefault brutefir.conf',
    `  ffmpeg -guess_layout_max 0 -f f32le -ar ${sampleRate} -ac ${outputs.length} -i out.raw -c:a pcm_f32le out.wav`,
    '',
    'To play live, change both "device" lines, such as to: device: "alsa" { device: "hw:0"; };',
    'and both "sample" lines to a format that the card takes, such as "S32_LE".',
    'If the sound drops out, double the first number of "filter_length" and halve the second, rounding up.',
  ];
  return [
    configFile('brutefir.conf', chain, configuration(chain)),
    loadingNote('brutefir', chain, steps),
    ...outputs.flatMap(({ filters }, m) =>
      chain.inputs.map((input, n) => ({ name: fileOf(chain, m, input), content: rawFloats(filters[n]) })),
    ),
  ];
}

export const target = convolverTarget(filesOf, {
  buffering: (chain) => ({
    what: `BruteFIR's two blocks of ${blockFor(chain)} samples`,
    frames: 2 * blockFor(chain),
  }),
});
