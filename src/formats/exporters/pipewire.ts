// A filter-chain for PipeWire, from 0.3.65 on, that runs as a client of the desktop's own server.
import { InputError } from '../../numeric/input-error.ts';
import {
  convolverTarget,
  heading,
  INPUTS,
  loadingNote,
  stereoFilters,
  textFile,
  type Chain,
} from './convolver.ts';

/** SPA_AUDIO_MAX_CHANNELS. */
const MAX_CHANNELS = 64;

/** The convolver drops the last taps while they are under 1e-6, which would leave errors near −80 dB. */
const LIFT = 1024;

const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

function graph({ outputs }: Chain, files: string[]): string[] {
  const nodes = outputs.flatMap(({ name }, m) => [
    `# AUX${m}: ${name}`,
    ...INPUTS.map(
      (input, n) =>
        `{ type = builtin label = convolver name = ${input}${m} config = { filename = "${files[m]}" channel = ${n} gain = ${LIFT} } }`,
    ),
    `{ type = builtin label = mixer name = sum${m} }`,
  ]);
  const links = outputs.flatMap((_, m) =>
    INPUTS.flatMap((input, n) => [
      `{ output = "${input}:Out" input = "${input}${m}:In" }`,
      `{ output = "${input}${m}:Out" input = "sum${m}:In ${n + 1}" }`,
    ]),
  );
  return [
    'nodes = [',
    `  # PipeWire drops a filter's faint tail. To keep it, each filter is lifted by ${LIFT} and each input lowered as much.`,
    ...indented([
      ...INPUTS.map(
        (input) =>
          `{ type = builtin label = convolver name = ${input} config = { filename = "/dirac" gain = ${1 / LIFT} } }`,
      ),
      ...nodes,
    ]),
    ']',
    'links = [',
    ...indented(links),
    ']',
    'inputs = [ "left:In" "right:In" ]',
    `outputs = [ ${outputs.map((_, m) => `"sum${m}:Out"`).join(' ')} ]`,
  ];
}

function configuration(chain: Chain, files: string[]): string[] {
  const { title, sampleRate, outputs } = chain;
  const args = [
    `node.description = ${JSON.stringify(title)}`,
    `audio.rate = ${sampleRate}`,
    'filter.graph = {',
    ...indented(graph(chain, files)),
    '}',
    'capture.props = {',
    '  node.name = osd',
    '  media.class = Audio/Sink',
    '  audio.channels = 2',
    '  audio.position = [ FL FR ]',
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
    ...heading(chain),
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

export const target = convolverTarget((chain) => {
  if (chain.outputs.length > MAX_CHANNELS) {
    throw new InputError(
      `PipeWire takes at most ${MAX_CHANNELS} channels, and this design has ${chain.outputs.length}. Export to brutefir.`,
    );
  }
  const coefficients = stereoFilters('pipewire', chain);
  const name = `pipewire-${chain.sampleRate}Hz.conf`;
  const steps = [
    'For PipeWire 0.3.65 or later. From inside this folder, and for as long as you listen:',
    '',
    `  pipewire -c "$PWD/${name}"`,
    '',
    'Play to the new stereo sink, "osd". Give your sound card the Pro Audio profile, list its ports with',
    '"pw-link -i", and link each output below to its port, such as:',
    '',
    '  pw-link osd-out:output_AUX0 YOUR_CARD:playback_AUX0',
    '',
    'To start it from another folder, make each "filename" an absolute path.',
  ];
  return [
    textFile(
      name,
      configuration(
        chain,
        coefficients.map((file) => file.name),
      ),
    ),
    loadingNote('pipewire', chain, steps, (m) => `osd-out:output_AUX${m}`),
    ...coefficients,
  ];
});
