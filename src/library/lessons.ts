// The figures and sounds of the lessons.
import type { Pose } from '../acoustics/geometry.ts';
import { FreeFieldHead } from '../acoustics/heads/free-field.ts';
import { typicalOf } from '../acoustics/heads/panel.ts';
import { lossDbOf } from '../judge/curves.ts';
import {
  toneThroughConverters,
  type HeardTone,
  type ToneSettings,
} from '../studies/lessons/converter-noise.ts';
import {
  pairDesign,
  rivalDesign,
  RIVALS,
  staircaseDesign,
  type Rival,
} from '../studies/lessons/lesson-designs.ts';
import { arrivalsOf, crosstalkOf, type Arrivals, type Crosstalk } from '../studies/lessons/pair-paths.ts';
import { heardUnder } from '../judge/heard.ts';
import { cappedMean, separationFrom } from '../judge/separation.ts';
import { atSampleRate, wayEdges } from '../design/edit.ts';
import { followedTo } from '../design/following.ts';
import { BUILT_IN_PANEL, loadPanel } from '../design/heads/people.ts';
import type { Design } from '../design/schema.ts';
import { convolveAll } from '../dsp/convolver.ts';
import { silence } from '../dsp/processor.ts';
import { checkBursts } from '../dsp/signals.ts';
import { peakOfAll, scaledAll, taper } from '../dsp/window.ts';
import { fromDb } from '../numeric/scalar.ts';
import { converterPlot } from '../plots/converter-plot.ts';
import { separationPlot } from '../plots/curve-plots.ts';
import type { FigureNumber } from '../plots/paper-captions.ts';
import { FIGURES } from './gallery/figures.ts';
import type { PaperFigure } from './gallery/parts.ts';
import type { Plot, Series } from '../plots/plot.ts';
import { bypassFilters, standaloneFilters } from '../realise/filters.ts';
import { plantResponses } from '../realise/responses.ts';
import type { Solution } from '../solve/solution.ts';
import { worstLoss } from '../solve/worst-loss.ts';
import type { Context, Designed, Listening } from './context.ts';
import { peopleHearing } from './people.ts';

interface PairAt {
  span: number;
  frequency: number;
}

const lossDbAt = (solution: Solution, frequency: number): number =>
  lossDbOf(solution, Float64Array.of(frequency))[0];

export async function lessonCrosstalk(at: PairAt, context: Context): Promise<Designed & PairAt & Crosstalk> {
  const design = pairDesign(at.span, 'sphere');
  return { design, ...at, ...crosstalkOf(await context.solution(design), at.frequency) };
}

export async function lessonPhasors(
  { span, frequency, cancelling }: PairAt & { cancelling: boolean },
  context: Context,
): Promise<Designed & Arrivals> {
  const design = pairDesign(span);
  return { design, ...arrivalsOf(await context.solution(design), frequency, cancelling) };
}

export async function lessonValley(
  { span, frequency }: PairAt,
  context: Context,
): Promise<Designed & PairAt & { best: Design; bestSpan: number; n: number; lossDb: number }> {
  const design = pairDesign(span);
  const head = new FreeFieldHead(0.13, true);
  const bestSpan = head.spanAt(frequency, 1, design.speedOfSound);
  return {
    design,
    span,
    frequency,
    best: pairDesign(bestSpan),
    bestSpan,
    n: frequency / head.frequencyAt(span, 1, design.speedOfSound),
    lossDb: lossDbAt(await context.solution(design), frequency),
  };
}

/** The far ear's share g of a loudspeaker's sound, for the way that loses most at its lower edge. */
async function worstWayShare(design: Design, context: Context): Promise<number> {
  const edges = wayEdges(design);
  let worst = { lossDb: -Infinity, share: 1 };
  for (const [i, { span }] of (design.ways ?? []).entries()) {
    const pair = await context.solution(pairDesign(span));
    const lossDb = lossDbAt(pair, edges[i]);
    if (lossDb > worst.lossDb) worst = { lossDb, share: fromDb(-crosstalkOf(pair, edges[i]).weakerDb) };
  }
  return worst.share;
}

export async function lessonWays(
  { ways, nu }: { ways: number; nu: number },
  context: Context,
): Promise<Designed & { oneWay: Design; spare: boolean; lossDb: number; share: number }> {
  const design = staircaseDesign(ways, nu);
  const { lossDb } = worstLoss(await context.solution(design));
  const share = await worstWayShare(design, context);
  return { design, oneWay: staircaseDesign(1, 0.998), spare: design.ways?.length !== ways, lossDb, share };
}

type ToneChoice = PairAt & { bits: number };
type ToneFigures = Designed & Pick<HeardTone, 'amplitude' | 'snrDb'> & { lossDb: number; plot: Plot };

/** One pair, and the paper's 3-way. */
const toneDesigns = (span: number): Design[] => [pairDesign(span), staircaseDesign(3, 0.7)];

export async function lessonTones({ span, ...tone }: ToneChoice, context: Context): Promise<ToneFigures[]> {
  const figures: ToneFigures[] = [];
  for (const [i, design] of toneDesigns(span).entries()) {
    const solution = await context.solution(design);
    const heard = await context.run(toneThroughConverters(solution, { ...tone, seconds: 0.25 }));
    const plot = converterPlot(['Stereo', 'OSD'][i], tone.frequency, heard);
    const { amplitude, snrDb } = heard;
    figures.push({ design, amplitude, snrDb, lossDb: lossDbAt(solution, tone.frequency), plot });
  }
  return figures;
}

interface RivalChoice {
  following?: boolean;
  inRoom: boolean;
  pose: Pose;
  /** The people listen, in place of the dummy head. */
  people: boolean;
}

type RivalFigures = Designed & { name: string; lossDb: number; separationDb: number };
type Heard = Pick<Series, 'x' | 'y'> & { separationDb: number };

/** The headline's figure: the early separation in a room, and otherwise the mean or the panel's median. */
async function rivalHeard(design: Design, { pose, listener }: Listening, context: Context): Promise<Heard> {
  if (listener && !design.room) {
    const { figures, bands } = await peopleHearing({ design, pose }, context);
    return { x: bands.frequencies, y: bands.separationDb.p50, separationDb: figures.separationDb.p50 };
  }
  const solution = await context.solution(design);
  const scene = await context.placed(design, { pose, listener });
  const { frequencies: x, powers } = await context.run(heardUnder(solution, { scene, filters: 'written' }));
  const y = separationFrom(powers);
  return { x, y, separationDb: cappedMean(y) };
}

/** `listener` is the one of the people who is heard. */
export async function lessonRivals(
  { inRoom, pose, people, following }: RivalChoice,
  context: Context,
): Promise<Listening & { plot: Plot; rivals: RivalFigures[] }> {
  const listener = people
    ? { ...BUILT_IN_PANEL, person: typicalOf(await loadPanel(BUILT_IN_PANEL, context.loader)).name }
    : undefined;
  const series: Series[] = [];
  const rivals: RivalFigures[] = [];
  for (const rival of Object.keys(RIVALS) as Rival[]) {
    const [name, fixed] = [RIVALS[rival], rivalDesign(rival, inRoom)];
    const design = following ? followedTo(fixed, pose) : fixed;
    const { x, y, separationDb } = await rivalHeard(design, { pose, listener }, context);
    series.push({ label: name, colour: series.length, x, y });
    rivals.push({ name, design, lossDb: worstLoss(await context.solution(design)).lossDb, separationDb });
  }
  const plot = separationPlot(rivals[0].design, series);
  return { plot: inRoom ? { ...plot, title: 'Early separation' } : plot, rivals, pose, listener };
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

async function burstsHeard(sound: BurstSound, sampleRate: number, context: Context): Promise<Float32Array[]> {
  const bursts = checkBursts(sound.band ?? BURST_BAND, sampleRate);
  const input = [bursts, ...silence(1, bursts.length)];
  if (!sound.design) return input;
  const [solution, scene] = await context.listen(atSampleRate(sound.design, sampleRate), sound);
  const bank = await context.run((sound.bypass ? bypassFilters : standaloneFilters)(solution));
  const outputs = await context.run(convolveAll(bank, input));
  const plant = await context.run(plantResponses(solution.rig, scene, solution.problem.filter.sampleRate));
  const ears = await context.run(convolveAll(plant, outputs));
  return scaledAll(ears, sound.samePeak ? peakOfAll(input) / peakOfAll(outputs) : 1 / bank.gain);
}

async function toneHeard(
  { design, gain, ...tone }: ToneSound,
  sampleRate: number,
  context: Context,
): Promise<Float32Array[]> {
  const solution = await context.solution(atSampleRate(design, sampleRate));
  const { ears } = await context.run(toneThroughConverters(solution, { ...tone, seconds: TONE.seconds }));
  return scaledAll(ears, gain * TONE.gain);
}

/** The two ears' signals, for headphones. They fade in, and stay under full scale. */
export async function lessonSound(
  { sound, sampleRate }: { sound: BurstSound | ToneSound; sampleRate: number },
  context: Context,
): Promise<Float32Array[]> {
  const ears =
    'bits' in sound
      ? await toneHeard(sound, sampleRate, context)
      : scaledAll(await burstsHeard(sound, sampleRate, context), BURST_GAIN);
  const fade = Math.round(FADE_SECONDS * sampleRate);
  for (const ear of ears) taper(ear, fade, fade);
  return scaledAll(ears, Math.min(1, 0.9 / peakOfAll(ears)));
}

export const paperFigure = async (
  { figure }: { figure: FigureNumber },
  context: Context,
): Promise<PaperFigure> => FIGURES[figure]((task) => context.run(task));
