// A configuration for CamillaDSP 3.0. It filters each channel in place: so split, convolve, and sum.
import {
  convolverTarget,
  heading,
  INPUTS,
  loadingNote,
  stereoFilters,
  textFile,
  type Chain,
} from './convolver.ts';

/** JSON's strings are YAML's too. */
const quoted = (text: string): string => JSON.stringify(text);

function devices({ sampleRate, taps, outputs }: Chain): string[] {
  return [
    'devices:',
    '  # CamillaDSP ignores the rate in the filter files. To run at another rate, export again.',
    `  samplerate: ${sampleRate}`,
    '  chunksize: 1024',
    '  # With a resampler, a source at another rate is converted. Without, its rate would replace the one above.',
    '  resampler:',
    '    type: Synchronous',
    '  capture:',
    '    type: WavFile',
    '    filename: in.wav',
    `    extra_samples: ${taps}`,
    '  playback:',
    '    type: File',
    '    filename: out.wav',
    `    channels: ${outputs.length}`,
    '    format: FLOAT32LE',
    '    wav_header: true',
  ];
}

/** `sources` lists, for each output, the channels that are added to make it. */
function mixer(name: string, inputs: number, sources: number[][]): string[] {
  return [
    `  ${name}:`,
    `    channels: { in: ${inputs}, out: ${sources.length} }`,
    '    mapping:',
    ...sources.flatMap((channels, dest) => [
      `      - dest: ${dest}`,
      `        sources: [${channels.map((channel) => `{ channel: ${channel}, gain: 0 }`).join(', ')}]`,
    ]),
  ];
}

function configuration(chain: Chain, files: string[]): string[] {
  const paths = chain.outputs.flatMap((_, m) => INPUTS.map((input, n) => ({ id: `${input}_to_${m}`, m, n })));
  return [
    ...heading(chain),
    `title: ${quoted(chain.title)}`,
    '',
    ...devices(chain),
    '',
    'mixers:',
    ...mixer(
      'split',
      INPUTS.length,
      paths.map(({ n }) => [n]),
    ),
    ...mixer(
      'sum',
      paths.length,
      chain.outputs.map((_, m) => [2 * m, 2 * m + 1]),
    ),
    `    labels: [${chain.outputs.map(({ name }) => quoted(name)).join(', ')}]`,
    '',
    'filters:',
    ...paths.flatMap(({ id, m, n }) => [
      `  ${id}:`,
      '    type: Conv',
      `    parameters: { type: Wav, filename: ${files[m]}, channel: ${n} }`,
    ]),
    '',
    'pipeline:',
    '  - { type: Mixer, name: split }',
    ...paths.map(({ id }, channel) => `  - { type: Filter, channels: [${channel}], names: [${id}] }`),
    '  - { type: Mixer, name: sum }',
  ];
}

export const target = convolverTarget((chain) => {
  const coefficients = stereoFilters('camilladsp', chain);
  const name = `camilladsp-${chain.sampleRate}Hz.yml`;
  const steps = [
    'For CamillaDSP 3.0. From inside this folder, this turns a stereo in.wav into out.wav:',
    '',
    `  camilladsp ${name}`,
    '',
    'To play live, put your devices in "capture" and "playback", and give the source\'s rate as',
    `"capture_samplerate". Leave "samplerate" at ${chain.sampleRate}: CamillaDSP would run the filters at any`,
    'other without a word. CamillaDSP 4 spells the format FLOAT32LE as F32_LE.',
  ];
  return [
    textFile(
      name,
      configuration(
        chain,
        coefficients.map((file) => file.name),
      ),
    ),
    loadingNote('camilladsp', chain, steps, (m) => `channel ${m}`),
    ...coefficients,
  ];
});
