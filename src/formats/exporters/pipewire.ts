// A filter-chain for PipeWire, from 0.3.65 on, that runs as a client of the desktop's own server.
import { channelsOf } from '../../design/inputs.ts';
import { InputError } from '../../numeric/input-error.ts';
import { configFile, convolverTarget, filterFiles, indented, loadingNote, type Chain } from './convolver.ts';
import type { ExportedFile } from './target.ts';

/** SPA_AUDIO_MAX_CHANNELS. */
const MAX_CHANNELS = 64;

const MIXER_PORTS = 8;
/** Frames in a cycle of the graph, by default. */
const QUANTUM = 1024;

/** The convolver drops the last taps while they are under 1e-6, which would leave errors near −80 dB. */
const LIFT = 1024;

/** The mixer's ports that take each input to output m. Past a mixer's last port, a second one feeds the first. */
function mixerPorts(inputs: number, m: number): string[] {
  const direct = inputs > MIXER_PORTS ? MIXER_PORTS - 1 : inputs;
  return Array.from({ length: inputs }, (_, n) =>
    n < direct ? `sum${m}:In ${n + 1}` : `more${m}:In ${n - direct + 1}`,
  );
}

function graph({ inputs, outputs }: Chain, files: ExportedFile[]): string[] {
  const chained = inputs.length > MIXER_PORTS;
  const nodes = outputs.flatMap(({ name }, m) => [
    `# AUX${m}: ${name}`,
    ...inputs.map(
      (input, n) =>
        `{ type = builtin label = convolver name = ${input}${m} config = { filename = "${files[m].name}" channel = ${n} gain = ${LIFT} } }`,
    ),
    ...(chained ? ['more', 'sum'] : ['sum']).map(
      (mixer) => `{ type = builtin label = mixer name = ${mixer}${m} }`,
    ),
  ]);
  const links = outputs.flatMap((_, m) => [
    ...mixerPorts(inputs.length, m).flatMap((port, n) => [
      `{ output = "${inputs[n]}:Out" input = "${inputs[n]}${m}:In" }`,
      `{ output = "${inputs[n]}${m}:Out" input = "${port}" }`,
    ]),
    ...(chained ? [`{ output = "more${m}:Out" input = "sum${m}:In ${MIXER_PORTS}" }`] : []),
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
    `outputs = [ ${outputs.map((_, m) => `"sum${m}:Out"`).join(' ')} ]`,
  ];
}

function configuration(chain: Chain, files: ExportedFile[]): string[] {
  const { title, sampleRate, outputs } = chain;
  // PipeWire says rear for back.
  const positions = channelsOf(chain.input).map((name) => name.replace('B', 'R'));
  const args = [
    `node.description = ${JSON.stringify(title)}`,
    `audio.rate = ${sampleRate}`,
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

export const target = convolverTarget(filesOf, () => ({
  what: `PipeWire's usual quantum of ${QUANTUM} samples`,
  frames: QUANTUM,
}));
