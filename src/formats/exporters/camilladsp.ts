// A configuration for CamillaDSP 4 or 3. It filters each channel in place: so split, convolve, and sum.
import { blockFor, configFile, convolverTarget, filterFiles, loadingNote, type Chain } from './convolver.ts';
import type { ExportedFile, Target } from './target.ts';

type Version = 3 | 4;

/** Each version refuses the other's name. */
const FLOAT_FORMAT = { 3: 'FLOAT32LE', 4: 'F32_LE' };

/** JSON's strings are YAML's too. */
const quoted = (text: string): string => JSON.stringify(text);

function devices(chain: Chain, version: Version): string[] {
  const { sampleRate, taps, outputs } = chain;
  return [
    'devices:',
    '  # CamillaDSP ignores the rate in the filter files. To run at another rate, export again.',
    `  samplerate: ${sampleRate}`,
    `  chunksize: ${blockFor(chain)}`,
    '  # For files only: without it, the rate of in.wav would replace the one above. To play live, see the readme.',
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
    `    format: ${FLOAT_FORMAT[version]}`,
    '    wav_header: true',
  ];
}

/** With no resampler: at equal rates it would only add latency. */
const liveDevices = (chain: Chain): string[] => [
  'devices:',
  `  samplerate: ${chain.sampleRate}`,
  `  chunksize: ${blockFor(chain)}`,
  '  enable_rate_adjust: true',
  `  capture: { type: Alsa, channels: ${chain.inputs.length}, device: "hw:Loopback,1" }`,
  `  playback: { type: Alsa, channels: ${chain.outputs.length}, device: "hw:YOUR_CARD" }`,
];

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

function configuration(chain: Chain, files: ExportedFile[], version: Version): string[] {
  const paths = chain.outputs.flatMap((_, m) =>
    chain.inputs.map((input, n) => ({ id: `${input}_to_${m}`, m, n })),
  );
  return [
    `title: ${quoted(chain.title)}`,
    '',
    ...devices(chain, version),
    '',
    'mixers:',
    ...mixer(
      'split',
      chain.inputs.length,
      paths.map(({ n }) => [n]),
    ),
    ...mixer(
      'sum',
      paths.length,
      chain.outputs.map((_, m) => chain.inputs.map((_, n) => chain.inputs.length * m + n)),
    ),
    `    labels: [${chain.outputs.map(({ name }) => quoted(name)).join(', ')}]`,
    '',
    'filters:',
    ...paths.flatMap(({ id, m, n }) => [
      `  ${id}:`,
      '    type: Conv',
      `    parameters: { type: Wav, filename: ${files[m].name}, channel: ${n} }`,
    ]),
    '',
    'pipeline:',
    '  - { type: Mixer, name: split }',
    ...paths.map(({ id }, channel) => `  - { type: Filter, channels: [${channel}], names: [${id}] }`),
    '  - { type: Mixer, name: sum }',
  ];
}

function filesOf(chain: Chain, version: Version): ExportedFile[] {
  const coefficients = filterFiles('camilladsp', chain);
  const name = `camilladsp-${chain.sampleRate}Hz.yml`;
  const steps = [
    `For CamillaDSP ${version}. From inside this folder, this turns an in.wav of ${chain.inputs.length} channels into out.wav:`,
    '',
    `  camilladsp ${name}`,
    '',
    'To play live, replace the whole of "devices" with this, and put in your own devices. These are ALSA\'s;',
    "CamillaDSP's manual has those of the other systems.",
    '',
    ...liveDevices(chain),
    '',
    `Leave "samplerate" at ${chain.sampleRate}: CamillaDSP would run the filters at any other without a word.`,
    'If the sound drops out, double "chunksize". The rate adjustment keeps two clocks together by tuning that of',
    'an ALSA loopback, a USB gadget or BlackHole. Only a source at another rate ("capture_samplerate"), or with a',
    'clock of its own that cannot be tuned, needs a resampler, which adds a few milliseconds:',
    '',
    '  resampler: { type: AsyncSinc, profile: Balanced }',
    '',
    version === 4 ? 'For CamillaDSP 3, export to camilladsp3.' : 'For CamillaDSP 4, export to camilladsp.',
  ];
  return [
    configFile(name, chain, configuration(chain, coefficients, version)),
    loadingNote('camilladsp', chain, steps),
    ...coefficients,
  ];
}

/** It captures a chunk before it works, and by default keeps another in the playback buffer. */
export const camillaTarget = (version: Version): Target =>
  convolverTarget((chain) => filesOf(chain, version), {
    buffering: (chain) => ({
      what: `CamillaDSP's two chunks of ${blockFor(chain)} samples`,
      frames: 2 * blockFor(chain),
    }),
  });

export const target = camillaTarget(4);
