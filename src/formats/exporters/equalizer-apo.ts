// A configuration for Equalizer APO 1.2. It convolves each channel in place: so copy, convolve, and add.
import { convolverTarget, heading, loadingNote, stereoFilters, textFile, type Chain } from './convolver.ts';

/** Windows sets a device up as 7.1 at most. */
const USUAL_CHANNELS = 8;

function configuration(chain: Chain, files: string[]): string[] {
  const { sampleRate, outputs } = chain;
  const spare = Array.from(
    { length: Math.max(0, USUAL_CHANNELS - outputs.length) },
    (_, i) => outputs.length + i + 1,
  );
  const body = [
    ...outputs.flatMap(({ name }, m) => [
      `# Channel ${m + 1} is ${name}`,
      `Copy: OSDL${m}=1 OSDR${m}=2`,
      `Channel: OSDL${m} OSDR${m}`,
      `Convolution: ${files[m]}`,
    ]),
    `Copy: ${outputs.map((_, m) => `${m + 1}=OSDL${m}+OSDR${m}`).join(' ')}`,
    ...spare.flatMap((channel) => [
      `If: outputChannelCount >= ${channel}`,
      `  Copy: ${channel}=0.0`,
      'EndIf:',
    ]),
  ];
  return [
    ...heading(chain),
    '',
    `If: sampleRate == ${sampleRate} and outputChannelCount >= ${Math.max(2, outputs.length)}`,
    ...body.map((line) => `  ${line}`),
    'Else:',
    '  # At another rate the convolvers would be left out, and the tweeters would get bass. Be silent instead.',
    '  Channel: all',
    '  Preamp: -200 dB',
    'EndIf:',
    'Channel: all',
  ];
}

export const target = convolverTarget((chain) => {
  const { sampleRate, outputs } = chain;
  const coefficients = stereoFilters('equalizer-apo', chain);
  const name = `equalizer-apo-${sampleRate}Hz.txt`;
  const steps = [
    'For Equalizer APO 1.2.',
    '',
    `1. In the Sound control panel, set the device to ${sampleRate} Hz and at least ${outputs.length} channels, all full-range.`,
    '   Turn off bass management, speaker fill and spatial sound. At another rate, or with too few',
    '   channels, this configuration is silent.',
    '2. Copy all these files to Equalizer APO\'s "config" folder. A filter whose file is missing is left out,',
    '   and its loudspeaker gets the full range.',
    `3. Add this line to config.txt: Include: ${name}`,
    '',
    'Programs that use ASIO or exclusive mode bypass Equalizer APO, and so the crossovers.',
    ...(outputs.length > USUAL_CHANNELS
      ? [`Few Windows devices offer ${outputs.length} channels outside ASIO.`]
      : []),
  ];
  return [
    textFile(
      name,
      configuration(
        chain,
        coefficients.map((file) => file.name),
      ),
    ),
    loadingNote('equalizer-apo', chain, steps, (m) => `channel ${m + 1}`),
    ...coefficients,
  ];
});
