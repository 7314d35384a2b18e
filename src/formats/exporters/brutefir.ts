// A configuration for BruteFIR 1.0o.
import { nextPowerOfTwo } from '../../numeric/scalar.ts';
import {
  convolverTarget,
  filterName,
  heading,
  INPUTS,
  loadingNote,
  rawFloats,
  textFile,
  type Chain,
} from './convolver.ts';

/** BruteFIR's manual advises no more than this many. */
const PARTITIONS = 16;
const MIN_BLOCK = 1024;

const fileOf = (chain: Chain, m: number, input: string): string =>
  `${filterName('brutefir', chain, m, input)}.raw`;

function configuration(chain: Chain): string[] {
  const { sampleRate, taps, outputs } = chain;
  const block = Math.max(MIN_BLOCK, nextPowerOfTwo(Math.ceil(taps / PARTITIONS)));
  return [
    ...heading(chain),
    '',
    `sampling_rate: ${sampleRate};`,
    `filter_length: ${block},${Math.ceil(taps / block)};`,
    'float_bits: 32;',
    'show_progress: false;',
    'modules_path: "/usr/lib/brutefir";',
    'convolver_config: "~/.brutefir_convolver";',
    '',
    'input "left", "right" {',
    '  device: "file" { path: "in.raw"; };',
    '  sample: "FLOAT_LE";',
    '  channels: 2;',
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
      ...INPUTS.flatMap((input) => [
        `coeff "${input}${m}" { filename: "${fileOf(chain, m, input)}"; format: "FLOAT_LE"; };`,
        `filter "${input}${m}" { from_inputs: "${input}"; to_outputs: "out${m}"; coeff: "${input}${m}"; };`,
      ]),
    ]),
  ];
}

export const target = convolverTarget((chain) => {
  const { sampleRate, taps, outputs } = chain;
  const steps = [
    `For BruteFIR 1.0o. It reads in.raw, stereo 32-bit floats at ${sampleRate} Hz, and writes out.raw.`,
    'It stops where its input does, so pad that to keep the tail. From inside this folder:',
    '',
    `  ffmpeg -i in.wav -af aresample=${sampleRate},apad=pad_len=${taps} -ac 2 -f f32le in.raw`,
    '  brutefir -nodefault brutefir.conf',
    `  ffmpeg -guess_layout_max 0 -f f32le -ar ${sampleRate} -ac ${outputs.length} -i out.raw -c:a pcm_f32le out.wav`,
    '',
    'To play live, change both "device" lines, such as to: device: "alsa" { device: "hw:0"; };',
    'and both "sample" lines to a format that the card takes, such as "S32_LE".',
  ];
  return [
    textFile('brutefir.conf', configuration(chain)),
    loadingNote('brutefir', chain, steps, (m) => `channel ${m}`),
    ...outputs.flatMap(({ filters }, m) =>
      INPUTS.map((input, n) => ({ name: fileOf(chain, m, input), content: rawFloats(filters[n]) })),
    ),
  ];
});
