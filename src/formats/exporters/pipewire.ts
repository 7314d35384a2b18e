// A filter-chain for PipeWire, from 0.3.65 on, that runs as a client of the desktop's own server.
import { channelsOf, MASK_CHANNELS } from '../../design/inputs.ts';
import { InputError } from '../../numeric/input-error.ts';
import {
  blockFor,
  configFile,
  convolverTarget,
  filterFiles,
  indented,
  loadingNote,
  type Chain,
} from './convolver.ts';
import type { ExportedFile } from './target.ts';

/** SPA_AUDIO_MAX_CHANNELS. */
const MAX_CHANNELS = 64;

/** A mixer has eight ports: these for inputs, and the last for the next mixer. */
const INPUT_PORTS = 7;

/** The convolver drops the last taps while they are under 1e-6, which would leave errors near −80 dB. */
const LIFT = 1024;

function graph({ inputs, outputs }: Chain, files: ExportedFile[]): string[] {
  const mixers = (m: number): string[] =>
    Array.from({ length: Math.ceil(inputs.length / INPUT_PORTS) }, (_, i) => `sum${m}_${i}`);
  const nodes = outputs.flatMap(({ name }, m) => [
    `# AUX${m}: ${name}`,
    ...inputs.map(
      (input, n) =>
        `{ type = builtin label = convolver name = ${input}${m} config = { filename = "${files[m].name}" channel = ${n} gain = ${LIFT} } }`,
    ),
    ...mixers(m).map((mixer) => `{ type = builtin label = mixer name = ${mixer} }`),
  ]);
  const links = outputs.flatMap((_, m) => [
    ...inputs.flatMap((input, n) => [
      `{ output = "${input}:Out" input = "${input}${m}:In" }`,
      `{ output = "${input}${m}:Out" input = "${mixers(m)[Math.floor(n / INPUT_PORTS)]}:In ${(n % INPUT_PORTS) + 1}" }`,
    ]),
    ...mixers(m)
      .slice(1)
      .map((mixer, i) => `{ output = "${mixer}:Out" input = "${mixers(m)[i]}:In ${INPUT_PORTS + 1}" }`),
  ]);
  return [
    'nodes = [',
    `  # PipeWire drops a filter's faint tail. To keep it, each filter is lifted by ${LIFT} and each input lowered as much.`,
    ...indented([
      ...inputs.map(
        (input) =>
          `{ type = builtin label = convolver name = ${input} config = { filename = "/dirac" gain = ${1 / LIFT} } }`,
      ),
      ...nodes,
    ]),
    ']',
    'links = [',
    ...indented(links),
    ']',
    `inputs = [ ${inputs.map((input) => `"${input}:In"`).join(' ')} ]`,
    `outputs = [ ${outputs.map((_, m) => `"${mixers(m)[0]}:Out"`).join(' ')} ]`,
  ];
}

function configuration(chain: Chain, files: ExportedFile[]): string[] {
  const { title, sampleRate, outputs } = chain;
  // PipeWire says rear for back.
  const positions = channelsOf(chain.input).map((name) => name.replace('B', 'R'));
  const args = [
    `node.description = ${JSON.stringify(title)}`,
    `audio.rate = ${sampleRate}`,
    `node.latency = ${blockFor(chain)}/${sampleRate}`,
    'filter.graph = {',
    ...indented(graph(chain, files)),
    '}',
    'capture.props = {',
    '  node.name = osd',
    '  media.class = Audio/Sink',
    `  audio.channels = ${positions.length}`,
    `  audio.position = [ ${positions.join(' ')} ]`,
    '}',
    'playback.props = {',
    '  node.name = osd-out',
    `  audio.channels = ${outputs.length}`,
    `  audio.position = [ ${outputs.map((_, m) => `AUX${m}`).join(' ')} ]`,
    '  stream.dont-remix = true',
    '  # Never let the outputs fall to whichever device is the default.',
    '  node.autoconnect = false',
    '}',
  ];
  return [
    '',
    'context.spa-libs = {',
    '  audio.convert.* = audioconvert/libspa-audioconvert',
    '  support.* = support/libspa-support',
    '}',
    'context.modules = [',
    '  { name = libpipewire-module-rt flags = [ ifexists nofail ] }',
    ...['protocol-native', 'client-node', 'adapter'].map((name) => `  { name = libpipewire-module-${name} }`),
    '  { name = libpipewire-module-filter-chain',
    ...indented(indented(['args = {', ...indented(args), '}'])),
    '  }',
    ']',
  ];
}

function filesOf(chain: Chain): ExportedFile[] {
  if (chain.outputs.length > MAX_CHANNELS) {
    throw new InputError(
      `PipeWire takes at most ${MAX_CHANNELS} channels, and this design has ${chain.outputs.length}. Export to brutefir.`,
    );
  }
  const unplaced = channelsOf(chain.input).find(
    (name, n, all) => !MASK_CHANNELS.includes(name) || all.indexOf(name) < n,
  );
  if (unplaced)
    throw new InputError(
      `input: pipewire takes each position of a WAV file once, so not this ${unplaced}. Export to camilladsp, brutefir or ffmpeg.`,
    );
  const coefficients = filterFiles('pipewire', chain);
  const name = `pipewire-${chain.sampleRate}Hz.conf`;
  const steps = [
    'For PipeWire 0.3.65 or later. From inside this folder, and for as long as you listen:',
    '',
    `  pipewire -c "$PWD/${name}"`,
    '',
    'Play to the new sink, "osd". Give your sound card the Pro Audio profile, list its ports with',
    '"pw-link -i", and link each output below to its port, such as:',
    '',
    '  pw-link osd-out:output_AUX0 YOUR_CARD:playback_AUX0',
    '',
    'To start it from another folder, make each "filename" an absolute path.',
  ];
  return [
    configFile(name, chain, configuration(chain, coefficients)),
    loadingNote('pipewire', chain, steps, (m) => `osd-out:output_AUX${m}`),
    ...coefficients,
  ];
}

export const target = convolverTarget(filesOf, {
  buffering: (chain) => ({
    what: `a quantum of ${blockFor(chain)} samples in PipeWire`,
    frames: blockFor(chain),
  }),
});
