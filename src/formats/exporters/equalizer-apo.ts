// A configuration for Equalizer APO 1.2. It convolves each channel in place: so copy, convolve, and add.
import { isStandard } from '../../design/inputs.ts';
import { InputError } from '../../numeric/input-error.ts';
import {
  configFile,
  convolverTarget,
  filterFiles,
  indented,
  loadingNote,
  oneLine,
  type Chain,
} from './convolver.ts';
import type { ExportedFile, ExportSource } from './target.ts';

/** Windows sets a device up as 7.1 at most. */
const USUAL_CHANNELS = 8;

/** The period of Windows' shared audio engine, in seconds. */
const PERIOD = 0.01;

const channelsNeeded = ({ inputs, outputs }: Chain): number => Math.max(inputs.length, outputs.length);

function routing({ input, inputs, outputs }: Chain, files: ExportedFile[]): string[] {
  const copies = (m: number): string[] => inputs.map((name) => `OSD${name.toUpperCase()}${m}`);
  const spare = Array.from(
    { length: Math.max(0, USUAL_CHANNELS - outputs.length) },
    (_, i) => outputs.length + i + 1,
  );
  const surrounds = [
    '# On a 7.1 device, the surrounds of 5.1 come on the backs or on the sides.',
    `If: outputChannelCount >= ${USUAL_CHANNELS}`,
    '  Copy: 5=5+7 6=6+8',
    'EndIf:',
  ];
  return [
    ...(input === '5.1' ? surrounds : []),
    ...outputs.flatMap(({ name }, m) => [
      `# Channel ${m + 1} is ${name}`,
      `Copy: ${copies(m)
        .map((copy, n) => `${copy}=${n + 1}`)
        .join(' ')}`,
      `Channel: ${copies(m).join(' ')}`,
      `Convolution: ${files[m].name}`,
    ]),
    `Copy: ${outputs.map((_, m) => `${m + 1}=${copies(m).join('+')}`).join(' ')}`,
    ...spare.flatMap((channel) => [
      `If: outputChannelCount >= ${channel}`,
      `  Copy: ${channel}=0.0`,
      'EndIf:',
    ]),
  ];
}

const configuration = (chain: Chain, files: ExportedFile[], device: string): string[] => [
  '',
  '# One configuration serves all devices. What follows is for the playback device with all these words in its name.',
  `Device: ${device}`,
  "# The same device's microphone must be left alone.",
  'If: stage != "capture"',
  ...indented([
    `If: sampleRate == ${chain.sampleRate} and outputChannelCount >= ${channelsNeeded(chain)}`,
    ...indented(routing(chain, files)),
    'Else:',
    '  # At another rate the convolvers would be left out, and the tweeters would get bass. Be silent instead.',
    '  Channel: all',
    '  Preamp: -200 dB',
    'EndIf:',
    'Channel: all',
  ]),
  'EndIf:',
  'Device: all',
];

/** With no device, or the wrong one, nothing is filtered and a tweeter gets bass. */
function devicePattern(device: string | undefined): string {
  if (device === undefined)
    throw new InputError(
      'equalizer-apo filters one playback device. Give words from its name, such as --device "Speakers UMC1820".',
    );
  const pattern = oneLine(device);
  if (/^(all)?$|;/i.test(pattern))
    throw new InputError(`device: give words from the name of one playback device, not "${pattern}".`);
  return pattern;
}

function filesOf(chain: Chain, { device }: ExportSource): ExportedFile[] {
  const { sampleRate, outputs } = chain;
  const pattern = devicePattern(device);
  if (!isStandard(chain.input))
    throw new InputError(
      `input: equalizer-apo gets Windows' own channels, so it cannot take ${chain.input}. Choose 5.1 or 7.1.`,
    );
  const coefficients = filterFiles('equalizer-apo', chain);
  const name = `equalizer-apo-${sampleRate}Hz.txt`;
  const steps = [
    'For Equalizer APO 1.2.',
    '',
    `1. In the Sound control panel, set the device to ${sampleRate} Hz and at least ${channelsNeeded(chain)} channels, all full-range.`,
    '   Turn off bass management, speaker fill and spatial sound. At another rate, or with too few',
    '   channels, this configuration is silent.',
    '2. Copy all these files to Equalizer APO\'s "config" folder. A filter whose file is missing is left out,',
    '   and its loudspeaker gets the full range.',
    `3. In ${name}, the line "Device: ${pattern}" must hold words from the name of that device,`,
    '   and of no other. If they do not match, nothing is filtered and every loudspeaker gets the full range.',
    '4. The stock config.txt holds a preamp, and includes example.txt, which boosts the bass. Delete those lines,',
    `   and add this one last: Include: ${name}`,
    '',
    'Programs that use ASIO or exclusive mode bypass Equalizer APO, and so the crossovers.',
    ...(outputs.length > USUAL_CHANNELS
      ? [`Few Windows devices offer ${outputs.length} channels outside ASIO.`]
      : []),
  ];
  return [
    configFile(name, chain, configuration(chain, coefficients, pattern)),
    loadingNote('equalizer-apo', chain, steps, (m) => `channel ${m + 1}`),
    ...coefficients,
  ];
}

export const target = convolverTarget(filesOf, {
  buffering: ({ sampleRate }) => ({
    what: `Windows' usual buffer of ${1000 * PERIOD} ms`,
    frames: PERIOD * sampleRate,
  }),
});
