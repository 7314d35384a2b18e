// What the app plays: a design and plain stereo at one loudness, and the test signals.
import { fromSpherical, type Pose } from '../acoustics/geometry.ts';
import { meanAxis, meanSeparationDb } from '../judge/separation.ts';
import { checkBands } from '../design/channel-check.ts';
import { atSampleRate } from '../design/edit.ts';
import { isMeasuredPlant, type HeadSpec } from '../design/heads/index.ts';
import { channelsOf, inputOf, TOUR_STEP_SECONDS, type InputName } from '../design/inputs.ts';
import { stereoLike } from '../design/presets.ts';
import type { Design } from '../design/schema.ts';
import { capacityFor, filterSpectra } from '../dsp/convolver-partitions.ts';
import { cascade, type FilterMatrix } from '../dsp/filter-matrix.ts';
import { amplified, peakGains, pinkGain } from '../dsp/levels.ts';
import type { Playable } from '../dsp/processor-spec.ts';
import { RENDER_QUANTUM } from '../dsp/processor.ts';
import { burstsAtEar, burstsInTurn, checkBursts, movingNoise } from '../dsp/signals.ts';
import { InputError } from '../numeric/input-error.ts';
import { downMixFilters } from '../realise/filters.ts';
import { amplifiedHybrid } from '../realise/hybrid.ts';
import { risksOf } from '../realise/protection-check.ts';
import { realise } from '../realise/realise.ts';
import { plantResponses, sourceResponses } from '../realise/responses.ts';
import { bypassDrive } from '../rig/routing.ts';
import type { Context, Designed, Listening } from './context.ts';

const SOURCE_DISTANCE = 1.4;
/** Metres that a head on headphones may move with no step in the delay of what it hears. */
export const HEAD_REACH = 1.5;
const MOST_STRETCHED_TAPS = 4096;
const CIRCLE = { steps: 72, seconds: 8 };

export interface PlaybackRequest {
  design: Design;
  sampleRate: number;
  /** What is played, whatever the design's own input. By default, a binaural signal. */
  input?: InputName;
  /** Set for headphones: whose ears to simulate, and where. */
  ears: { pose: Pose; listener: HeadSpec | undefined } | undefined;
}

export function playableDesign({ design, sampleRate, input = 'binaural' }: PlaybackRequest): Design {
  const { taps, sampleRate: designed } = design.filter;
  // Short filters keep their duration on a faster device, or they could not keep bass from a tweeter.
  const longer = Math.min(MOST_STRETCHED_TAPS, Math.round((taps * sampleRate) / designed));
  // The volume stands in for the design's own gain.
  const filter = { ...design.filter, taps: Math.max(taps, longer), gainDb: undefined };
  return atSampleRate(
    { ...design, input: input === inputOf(design) ? design.input : input, filter },
    sampleRate,
  );
}

/** What B plays on. Real drivers cannot be moved to ±30°, nor can those of a measured plant: they only lose the cancellation. */
const plainSide = (design: Design, headphones: boolean): Design =>
  headphones && !isMeasuredPlant(design.head) ? { ...stereoLike(design), input: design.input } : design;

/** The mean separation in dB that B gives a listener: the head's own shadow, with nothing cancelled. */
export async function plainSeparationDb(
  { design, headphones, ...listening }: Designed & Listening & { headphones: boolean },
  context: Context,
): Promise<number> {
  const [solution, scene] = await context.listen(plainSide(design, headphones), listening);
  return meanSeparationDb(solution, scene, bypassDrive(solution.rig, meanAxis(solution)));
}

/** The gain at which the standard programme just fills an output. The player's limiter takes what passes it. */
export const gainFor = (filters: FilterMatrix): number => 1 / peakGains(filters).programme;

/** With its transforms done here, off the audio thread. */
export const readyToPlay = (filters: FilterMatrix, ceiling: number, capacity?: number): Playable => ({
  spec: { kind: 'fir', filters },
  spectra: filterSpectra(filters, RENDER_QUANTUM, capacity),
  ceiling,
});

/** The design and a plain down-mix, equally loud at the seat, and at the level of one loudspeaker without cancellation. */
export async function playbackProgrammes(
  request: PlaybackRequest,
  context: Context,
): Promise<Record<'design' | 'stereo', Playable>> {
  const { sampleRate, ears } = request;
  const playable = playableDesign(request);
  const solution = await context.solution(playable);
  const plainDesign = plainSide(playable, ears !== undefined);
  const toEars = async (from: Design, listening?: Listening): Promise<FilterMatrix> => {
    const [{ rig }, scene] = await context.listen(from, listening);
    return context.run(plantResponses(rig, scene, sampleRate, HEAD_REACH));
  };
  const heard = async (from: Design, feeds: FilterMatrix, listening?: Listening): Promise<FilterMatrix> =>
    cascade(feeds, await toEars(from, listening));

  const { spec, bank, gain } = await context.run(realise(solution));
  let feeds = amplified(bank, 1 / bank.gain);
  const before = spec.kind === 'hybrid' ? spec.before : undefined;
  if (before) feeds = cascade(before, feeds);
  const bypass = await context.run(downMixFilters(await context.solution(plainDesign)));
  const danger = ears ? undefined : [bank, bypass].flatMap((set) => risksOf(solution, set)).at(0);
  if (danger) throw new InputError(danger);
  const match = pinkGain(await heard(playable, feeds)) / pinkGain(await heard(plainDesign, bypass));
  let plain = amplified(bypass, match);
  if (ears) {
    feeds = await heard(playable, feeds, ears);
    plain = await heard(plainDesign, plain, ears);
  }

  // One ceiling for both, or they would not stay matched once it is reached.
  const ceiling = Math.min(ears || before ? gainFor(feeds) : bank.gain, gainFor(plain));
  if (!(ceiling > 0 && ceiling < Infinity))
    throw new InputError('This design gives no filters that can be played. Try a regularised inverse.');
  // With one capacity, the two sides share a convolver.
  const capacity = capacityFor(feeds, plain);
  const stereo = readyToPlay(plain, ceiling, capacity);
  if (spec.kind === 'fir') return { design: readyToPlay(feeds, ceiling, capacity), stereo };

  // At the seat the hybrid is as loud as its fixed part, but the loudspeakers need more headroom.
  const after = ears && (await toEars(playable, ears));
  const lowered = (ceiling * gain) / (bank.gain * (before ? gainFor(before) : 1));
  return {
    design: { spec: { ...amplifiedHybrid(spec, 1 / gain), after }, ceiling: lowered },
    stereo: { ...stereo, ceiling: lowered },
  };
}

/** One loop of a built-in binaural signal. */
export async function testSignal(
  { signal, head, sampleRate }: { signal: 'left' | 'right' | 'circle'; head: HeadSpec; sampleRate: number },
  context: Context,
): Promise<Float32Array[]> {
  if (signal !== 'circle') return burstsAtEar(signal === 'left' ? 0 : 1, sampleRate);
  const circle = Array.from({ length: CIRCLE.steps }, (_, step) =>
    fromSpherical((360 * step) / CIRCLE.steps, 0, SOURCE_DISTANCE),
  );
  const sources = sourceResponses(await context.loader.head(head), circle, sampleRate);
  return context.run(movingNoise(sources, CIRCLE.seconds));
}

/** One loop of the tour of an input's channels. */
export async function tourSignal({
  input,
  sampleRate,
}: {
  input: InputName;
  sampleRate: number;
}): Promise<Float32Array[]> {
  const channels = channelsOf(input);
  return burstsInTurn(channels.length, channels.indexOf('LFE'), TOUR_STEP_SECONDS, sampleRate);
}

interface CheckRequest {
  design: Design;
  output: number;
  sampleRate: number;
}

/** The channel check's sound on one output, and nothing on the others. */
export async function checkSignal({ design, output, sampleRate }: CheckRequest): Promise<Float32Array[]> {
  return checkBands(design).map((band, m) =>
    m === output ? checkBursts(band, sampleRate) : new Float32Array(),
  );
}
