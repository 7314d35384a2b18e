// A filter graph for ffmpeg, from 5.1 on.
import { InputError } from '../../numeric/input-error.ts';
import { convolverTarget, loadingNote, stereoFilters, textFile, type Chain } from './convolver.ts';

/** The most that amerge takes. */
const MAX_CHANNELS = 64;

/**
 * Newer versions of afir divide a filter by Σ|h| unless given `irnorm`, an option that 5.1 refuses.
 * A filter whose Σ|h| is already 1 comes through both alike, and the graph puts its gain back.
 */
function normalised(filter: Float32Array): { filter: Float32Array; gain: number } {
  const gain = filter.reduce((sum, tap) => sum + Math.abs(tap), 0);
  return { gain, filter: filter.map((tap, i) => (gain > 0 ? tap / gain : Number(i === 0))) };
}

function graph({ sampleRate, taps, outputs }: Chain, names: string[], gains: number[][]): string[] {
  const pads = (prefix: string): string => outputs.map((_, m) => `[${prefix}${m}]`).join('');
  const straight = outputs.map((_, m) => m).join('|');
  return [
    // A mono file's one channel is FC. Doubles keep afir's own Σ|h| exact.
    `[0:a]aformat=sample_fmts=dblp,pan=stereo|FL=FL+FC|FR=FR+FC,aresample=${sampleRate}:filter_size=256,` +
      `aformat=sample_fmts=dblp,apad=pad_len=${taps - 1},asplit[sound][probe];`,
    // The afir of 5.1 doubles its output and later ones do not. So measure its gain on a constant, and divide by that.
    `aevalsrc=not(n)|not(n):c=stereo:s=${sampleRate},atrim=end_sample=${taps}[impulse];`,
    '[probe]aeval=1:c=same[one];',
    "[one][impulse]afir=gtype=none:maxir=60,aeval='1/max(val(ch),1)':c=same[scale];",
    `[sound][scale]amultiply,asplit=${outputs.length}${pads('in')};`,
    ...gains.map(
      ([left, right], m) =>
        `amovie=${names[m]}[ir${m}];[in${m}][ir${m}]afir=gtype=none:maxir=60,` +
        `pan=mono|c0=${left.toFixed(15)}*c0+${right.toFixed(15)}*c1[out${m}];`,
    ),
    // "6C" is six channels with no positions, so that none is taken for a centre or an LFE.
    `${pads('out')}amerge=inputs=${outputs.length},channelmap=map=${straight}:channel_layout=${outputs.length}C`,
  ];
}

export const target = convolverTarget((chain) => {
  if (chain.outputs.length > MAX_CHANNELS) {
    throw new InputError(
      `ffmpeg takes at most ${MAX_CHANNELS} channels, and this design has ${chain.outputs.length}. Use \`osd render\`, or export to brutefir.`,
    );
  }
  const parts = chain.outputs.map(({ filters }) => filters.map(normalised));
  const outputs = chain.outputs.map(({ name }, m) => ({
    name,
    filters: parts[m].map(({ filter }) => filter),
  }));
  const coefficients = stereoFilters('ffmpeg', { ...chain, outputs });
  const gains = parts.map((row) => row.map(({ gain }) => gain));
  const steps = [
    'From inside this folder, with ffmpeg 5.1 or later:',
    '',
    '  ffmpeg -i in.wav -filter_complex_script graph.txt -c:a pcm_f32le out.wav',
    '',
    'From ffmpeg 7, -filter_complex_script is spelt -/filter_complex.',
    `The input is stereo or mono, at any rate: the graph resamples it to ${chain.sampleRate} Hz.`,
    'These WAV files suit this graph only, because it holds a gain for each of them.',
  ];
  return [
    textFile(
      'graph.txt',
      graph(
        chain,
        coefficients.map(({ name }) => name),
        gains,
      ),
    ),
    loadingNote('ffmpeg', chain, steps, (m) => `channel ${m}`),
    ...coefficients,
  ];
});
