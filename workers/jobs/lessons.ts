import type { Pose } from '../../src/acoustics/geometry.ts';
import { FreeFieldHead } from '../../src/acoustics/heads/free-field.ts';
import {
  toneThroughConverters,
  type HeardTone,
  type ToneSettings,
} from '../../src/analysis/lessons/converter-noise.ts';
import { lossDbOf } from '../../src/analysis/curves.ts';
import {
  pairDesign,
  rivalDesign,
  RIVALS,
  staircaseDesign,
  type Rival,
} from '../../src/analysis/lessons/lesson-designs.ts';
import {
  arrivalsOf,
  crosstalkOf,
  type Arrivals,
  type Crosstalk,
} from '../../src/analysis/lessons/pair-paths.ts';
import { atEars, bandDrive, cappedMean, separationOf } from '../../src/analysis/separation.ts';
import { atSampleRate } from '../../src/design/edit.ts';
import type { Design, HeadSpec } from '../../src/design/schema.ts';
import { convolveAll } from '../../src/dsp/convolve-all.ts';
import { silence } from '../../src/dsp/processor.ts';
import { checkBursts } from '../../src/dsp/signals.ts';
import { peakSize, taper } from '../../src/dsp/window.ts';
import type { Listening } from '../../src/library/resource-loader.ts';
import { separationPlot } from '../../src/plots/curve-plots.ts';
import type { Plot, Series } from '../../src/plots/plot.ts';
import { forRoom } from '../../src/plots/smooth-plot.ts';
import type { SpanMap } from '../../src/plots/span-map-plot.ts';
import { tonePlot } from '../../src/plots/tone-plot.ts';
import { designFilters } from '../../src/system/filters.ts';
import { seatSvd } from '../../src/system/inverse.ts';
import { plantResponses } from '../../src/system/responses.ts';
import type { System } from '../../src/system/system.ts';
import { worstLoss } from '../../src/system/worst-loss.ts';
import type { JobContext } from '../context.ts';
import { heardBy } from '../../src/library/bench.ts';
import { spanMapOf } from './plots.ts';

interface PairAt {
  span: number;
  frequency: number;
}

interface Designed {
  design: Design;
}

const lossDbAt = (system: System, frequency: number): number =>
  lossDbOf(system, seatSvd(system, Float64Array.of(frequency)))[0];

export async function lessonCrosstalk(
  at: PairAt,
  context: JobContext,
): Promise<Designed & PairAt & Crosstalk> {
  const design = pairDesign(at.span, 'sphere');
  return { design, ...at, ...crosstalkOf(await context.system(design), at.frequency) };
}

export async function lessonPhasors(
  { span, frequency, cancelling }: PairAt & { cancelling: boolean },
  context: JobContext,
): Promise<Designed & Arrivals> {
  const design = pairDesign(span);
  return { design, ...arrivalsOf(await context.system(design), frequency, cancelling) };
}

export async function lessonValley(
  { span, frequency }: PairAt,
  context: JobContext,
): Promise<Designed & { best: Design; bestSpan: number; n: number; lossDb: number }> {
  const design = pairDesign(span);
  const head = new FreeFieldHead(0.13, true);
  const bestSpan = head.spanAt(frequency, 1, design.speedOfSound);
  return {
    design,
    best: pairDesign(bestSpan),
    bestSpan,
    n: frequency / head.frequencyAt(span, 1, design.speedOfSound),
    lossDb: lossDbAt(await context.system(design), frequency),
  };
}

export async function lessonWays(
  { ways, nu }: { ways: number; nu: number },
  context: JobContext,
): Promise<Designed & { oneWay: Design; spare: boolean; lossDb: number }> {
  const design = staircaseDesign(ways, nu);
  const { lossDb } = worstLoss(await context.system(design));
  return { design, oneWay: staircaseDesign(1, 0.998), spare: design.ways?.length !== ways, lossDb };
}

export const lessonMap = (_: object, context: JobContext<SpanMap>): Promise<SpanMap> =>
  spanMapOf({ design: pairDesign(60), figure: 'loss' }, context);

type ToneChoice = PairAt & { bits: number };
type ToneFigures = Designed & Pick<HeardTone, 'amplitude' | 'snrDb'> & { lossDb: number; plot: Plot };

/** One pair, and the paper's 3-way. */
const toneDesigns = (span: number): Design[] => [pairDesign(span), staircaseDesign(3, 0.7)];

export async function lessonTones(
  { span, ...tone }: ToneChoice,
  context: JobContext,
): Promise<ToneFigures[]> {
  const figures: ToneFigures[] = [];
  for (const [i, design] of toneDesigns(span).entries()) {
    const system = await context.system(design);
    const heard = await context.run(toneThroughConverters(system, { ...tone, seconds: 0.25 }));
    const plot = tonePlot(['Stereo', 'OSD'][i], tone.frequency, heard);
    const { amplitude, snrDb } = heard;
    figures.push({ design, amplitude, snrDb, lossDb: lossDbAt(system, tone.frequency), plot });
  }
  return figures;
}

export async function lessonRivals(
  { inRoom, pose, listener }: { inRoom: boolean; pose: Pose; listener: HeadSpec | undefined },
  context: JobContext,
): Promise<{ plot: Plot; rivals: (Designed & { name: string; lossDb: number; separationDb: number })[] }> {
  const series: Series[] = [];
  const rivals = [];
  for (const rival of Object.keys(RIVALS) as Rival[]) {
    const design = rivalDesign(rival, inRoom);
    const [system, scene] = await heardBy(design, { pose, listener }, context);
    const filters = bandDrive(system);
    const y = separationOf(atEars(system, scene, filters));
    series.push({ label: RIVALS[rival], colour: series.length, x: filters.frequencies, y });
    rivals.push({
      name: RIVALS[rival],
      design,
      lossDb: worstLoss(system).lossDb,
      separationDb: cappedMean(y),
    });
  }
  const { design } = rivals[0];
  return { plot: forRoom(design.room, separationPlot(design, series), 'mean'), rivals };
}

/** Bursts of noise meant for the left ear. */
export interface BurstSound extends Listening {
  /** Without one, the bursts go straight to the ear. */
  design?: Design;
  /** Plain stereo, without cancellation. */
  bypass?: boolean;
  /** In Hz. */
  band?: [low: number, high: number];
  /** Turned up or down until the hardest-working loudspeaker peaks as the bursts do. */
  samePeak?: boolean;
}

export type ToneSound = Designed & Omit<ToneSettings, 'seconds'> & { gain: number };

const BURST_BAND = [100, 12000];
const BURST_GAIN = 3;
const TONE = { seconds: 3, gain: 0.35 };
const FADE_SECONDS = 0.3;

const peakOf = (channels: Float32Array[]): number => Math.max(...channels.map(peakSize));

const scaled = (channels: Float32Array[], gain: number): Float32Array[] =>
  channels.map((channel) => channel.map((x) => x * gain));

async function burstsHeard(
  sound: BurstSound,
  sampleRate: number,
  context: JobContext,
): Promise<Float32Array[]> {
  const bursts = checkBursts(sound.band ?? BURST_BAND, sampleRate);
  const input = [bursts, ...silence(1, bursts.length)];
  if (!sound.design) return input;
  const [system, scene] = await heardBy(atSampleRate(sound.design, sampleRate), sound, context);
  const bank = await context.run(designFilters(system, { bypass: sound.bypass }));
  const outputs = await context.run(convolveAll(bank, input));
  const ears = await context.run(convolveAll(await context.run(plantResponses(system, scene)), outputs));
  return scaled(ears, sound.samePeak ? peakOf(input) / peakOf(outputs) : 1 / bank.gain);
}

async function toneHeard(
  { design, gain, ...tone }: ToneSound,
  sampleRate: number,
  context: JobContext,
): Promise<Float32Array[]> {
  const system = await context.system(atSampleRate(design, sampleRate));
  const { ears } = await context.run(toneThroughConverters(system, { ...tone, seconds: TONE.seconds }));
  return scaled(ears, gain * TONE.gain);
}

/** The two ears' signals, for headphones. They fade in, and stay under full scale. */
export async function lessonSound(
  { sound, sampleRate }: { sound: BurstSound | ToneSound; sampleRate: number },
  context: JobContext,
): Promise<Float32Array[]> {
  const ears =
    'bits' in sound
      ? await toneHeard(sound, sampleRate, context)
      : scaled(await burstsHeard(sound, sampleRate, context), BURST_GAIN);
  const fade = Math.round(FADE_SECONDS * sampleRate);
  for (const ear of ears) taper(ear, fade, fade);
  return scaled(ears, Math.min(1, 0.9 / peakOf(ears)));
}
