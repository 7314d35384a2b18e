// A filter graph for ffmpeg, from 5.1 on.
import { InputError } from '../../numeric/input-error.ts';
import { convolverTarget, filterName, loadingNote, textFile, wavFile, type Chain } from './convolver.ts';
import type { ExportedFile } from './target.ts';

/** The most that amerge takes. */
const MAX_CHANNELS = 64;

/** Σ|h| */
const gainOf = (filter: Float32Array): number => filter.reduce((sum, tap) => sum + Math.abs(tap), 0);

/**
 * Newer versions of afir divide a filter by Σ|h| unless given `irnorm`, an option that 5.1 refuses.
 * A filter whose Σ|h| is already 1 comes through both alike, and the graph puts its gain back.
 */
function normalised(filter: Float32Array): Float32Array {
  const gain = gainOf(filter);
  return filter.map((tap, i) => (gain > 0 ? tap / gain : Number(i === 0)));
}

/** The amovie of 5.1 refuses a file for which it cannot guess a layout, so none has more channels than this. */
const FILE_CHANNELS = 8;

function coefficientFiles(chain: Chain, m: number, filters: Float32Array[]): ExportedFile[] {
  const firsts = [...filters.keys()].filter((n) => n % FILE_CHANNELS === 0);
  return firsts.map((n) =>
    wavFile(
      filterName('ffmpeg', chain, m, firsts.length > 1 ? chain.inputs[n] : undefined),
      chain,
      filters.slice(n, n + FILE_CHANNELS),
    ),
  );
}

const reading = (files: ExportedFile[], m: number): string =>
  files.map(({ name }, i) => `amovie=${name}[part${m}_${i}];`).join('') +
  `${files.map((_, i) => `[part${m}_${i}]`).join('')}amerge=inputs=${files.length}`;

/** Stops ffmpeg, with the filter's name as its message, unless its input has the chain's channels. Mono passes for stereo. */
export function inputChannelsFilter({ inputs }: Chain): string {
  const [count, stereo] = [inputs.length, inputs[0] === 'left'];
  // The root of a negative number is NaN, which `volume` refuses.
  const volume = `1+0*sqrt((nb_channels-${stereo ? 1 : count})*(${count}-nb_channels))`;
  const check = `volume@THE_INPUT_MUST_HAVE_${count}_CHANNELS=volume=${volume}:precision=double`;
  // A mono file's one channel is FC, and ffmpeg's own way to stereo would lose 3 dB.
  return stereo ? `${check},pan=stereo|FL=FL+FC|FR=FR+FC` : check;
}

function graph(chain: Chain, files: ExportedFile[][]): string[] {
  const { sampleRate, taps, inputs, outputs } = chain;
  const pads = (prefix: string): string => outputs.map((_, m) => `[${prefix}${m}]`).join('');
  // Channels go by number, or ffmpeg would remix between the layouts that it guesses. "6C" is six with no positions.
  const picking = (sources: number[]): string =>
    `channelmap=map=${sources.join('|')}:channel_layout=${sources.length}C`;
  const [inOrder, toAll] = [picking([...inputs.keys()]), picking(inputs.map(() => 0))];
  const peak = outputs.reduce((most, _, m) => `max(${most},abs(val(${m})))`, '0');
  return [
    // Doubles keep afir's own Σ|h| exact.
    `[0:a]aformat=sample_fmts=dblp,${inputChannelsFilter(chain)},${inOrder},aresample=${sampleRate}:filter_size=256,` +
      `aformat=sample_fmts=dblp,apad=pad_len=${taps - 1},asplit[sound][probe];`,
    // The afir of 5.1 doubles its output and later ones do not. So measure its gain on a constant, and divide by that.
    `aevalsrc=not(n):c=mono:s=${sampleRate},atrim=end_sample=${taps}[impulse];`,
    '[probe]pan=mono|c0=c0,aeval=1:c=same[one];',
    `[one][impulse]afir=gtype=none:maxir=60,aeval='1/max(val(0),1)':c=same,${toAll}[scale];`,
    `[sound][scale]amultiply,asplit=${outputs.length}${pads('in')};`,
    ...outputs.map(
      ({ filters }, m) =>
        `${reading(files[m], m)},${inOrder}[ir${m}];[in${m}][ir${m}]afir=gtype=none:maxir=60,` +
        `pan=mono|c0=${filters.map((filter, n) => `${gainOf(filter).toFixed(15)}*c${n}`).join('+')}[out${m}];`,
    ),
    // Floating point keeps what passes full scale.
    `${pads('out')}amerge=inputs=${outputs.length},aformat=sample_fmts=dblp,${picking([...outputs.keys()])},asplit[all][peak];`,
    // The alimiter of 5.1 runs wild on more than two channels. So it gets their peak and a constant, which comes out as
    // the gain for all. `latency` takes its look-ahead out of the timing.
    `[peak]aeval='${peak}|1':c=stereo,alimiter=level=0:latency=1,aformat=sample_fmts=dblp,${picking(outputs.map(() => 1))}[gain];`,
    '[all][gain]amultiply',
  ];
}

export const target = convolverTarget(
  (chain) => {
    if (chain.outputs.length > MAX_CHANNELS) {
      throw new InputError(
        `ffmpeg takes at most ${MAX_CHANNELS} channels, and this design has ${chain.outputs.length}. Use \`osd render\`, or export to brutefir.`,
      );
    }
    const coefficients = chain.outputs.map(({ filters }, m) =>
      coefficientFiles(chain, m, filters.map(normalised)),
    );
    const steps = [
      'From inside this folder, with ffmpeg 7 or later:',
      '',
      '  ffmpeg -i in.wav -/filter_complex graph.txt -c:a pcm_f32le out.wav',
      '',
      'With ffmpeg 5.1 or 6:',
      '',
      '  ffmpeg -i in.wav -filter_complex_script graph.txt -c:a pcm_f32le out.wav',
      '',
      `The input has ${chain.inputs[0] === 'left' ? 'one channel or two' : `${chain.inputs.length} channels`}, or ffmpeg stops. It may be at any rate: the graph resamples it to ${chain.sampleRate} Hz.`,
      'These WAV files suit this graph only, because it holds a gain for each of them.',
      '',
      'When ffmpeg reads out.wav, or a file from osd render, it guesses a layout: six channels become 5.1,',
      "and one loudspeaker's becomes the LFE. Forbid that, ahead of -i:",
      '',
      '  ffmpeg -guess_layout_max 0 -i out.wav ...',
    ];
    return [
      textFile('graph.txt', graph(chain, coefficients)),
      loadingNote('ffmpeg', chain, steps),
      ...coefficients.flat(),
    ];
  },
  { limits: true },
);
