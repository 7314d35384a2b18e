// T, 2 × N: what the ears should hear of a programme that was mixed for loudspeakers.
import {
  fromSpherical,
  length,
  scale,
  SEATED,
  seenFrom,
  type Pose,
  type Vec3,
} from '../acoustics/geometry.ts';
import type { VirtualHead } from '../acoustics/heads/average-head.ts';
import type { Head } from '../acoustics/heads/head.ts';
import { SimulatedScene } from '../acoustics/simulated-scene.ts';
import { interpolate, logAxis, mean } from '../numeric/axis.ts';
import { clamp, fromDb } from '../numeric/scalar.ts';
import {
  addPower,
  addScaled,
  applyDelay,
  copySpectrum,
  emptySpectrum,
  multiplyBy,
  weigh,
  type Spectrum,
} from '../numeric/spectrum.ts';
import { overThirdOctaves } from '../numeric/third-octaves.ts';
import { multiply, TransferMatrix } from '../numeric/transfer-matrix.ts';
import { crossoverResponse } from '../rig/crossover.ts';
import type { Rig } from '../rig/rig.ts';
import { feedResponse, Routing } from '../rig/routing.ts';
import type { Programme } from './problem.ts';
import { cancels, kept, type Solution } from './solution.ts';

const LFE = { gainDb: 10, lowPass: [{ type: 'LR4', frequency: 120, pass: 'low' }] } as const;
/** Beyond these ends the equaliser holds its gain. */
const COLOUR_AXIS = logAxis(100, 16000, 176);
/** The most of a colour that is taken out, either way. */
const MOST_COLOUR = fromDb(12);

/** Both ears at the centre, with nothing in the way. */
const NO_HEAD: Head = {
  radius: 0,
  duration: 0,
  respond({ source }, ears) {
    for (const { re, im } of ears) {
      re.fill(1 / length(source));
      im.fill(0);
    }
  },
};

export const lfeResponse = (frequencies: Float64Array): Spectrum =>
  crossoverResponse(LFE.lowPass, frequencies, fromDb(LFE.gainDb));

/**
 * Each channel as a head at `pose` hears it, with the virtual loudspeakers fixed in the room. Only their directions
 * follow the pose: they all keep unit gain and no delay, so the mix keeps its balance wherever the head is.
 */
export function virtualLoudspeakers(
  { head, channels }: Programme,
  pose: Pose,
  frequencies: Float64Array,
  speedOfSound: number,
): TransferMatrix {
  const target = new TransferMatrix(frequencies, 2, channels.length);
  channels.forEach((channel, n) => {
    const ears = [target.at(0, n), target.at(1, n)] as const;
    if (channel.kind === 'lfe') return ears.forEach((ear) => copySpectrum(ear, lfeResponse(frequencies)));
    const distance = length(channel.position);
    const seen = seenFrom(pose, channel.position);
    const source: Vec3 = length(seen) > 0 ? scale(seen, distance / length(seen)) : channel.position;
    head.respond({ source, frequencies, speedOfSound, advance: distance }, ears);
    for (const ear of ears) applyDelay(ear, frequencies, 0, distance);
  });
  return target;
}

/** Several seats share one T, that of the origin. */
export const programmePose = ({ problem: { seats } }: Solution): Pose =>
  seats.length === 1 ? seats[0].pose : SEATED;

/** On COLOUR_AXIS: the head's own part of r(f), in third octaves. Drivers, trims and the room are no part of it. */
function pinnaColour(rig: Rig, head: Head, pose: Pose): Float64Array {
  const ideal = { ...rig, loudspeakers: rig.loudspeakers.map((own) => ({ ...own, emitter: undefined })) };
  const routing = new Routing(ideal, COLOUR_AXIS);
  const [heard, bare] = [head, NO_HEAD].map(
    (own) => routing.composite(new SimulatedScene(own, pose)).reference,
  );
  const power = heard.map((r, i) => (r / bare[i]) ** 2);
  return overThirdOctaves(COLOUR_AXIS, power).map((p) => clamp(Math.sqrt(p), 1 / MOST_COLOUR, MOST_COLOUR));
}

/** On COLOUR_AXIS, in third octaves: the power at both ears when all the channels play one signal. */
function powerOfAll(programme: Programme, pose: Pose, speedOfSound: number): Float64Array {
  const target = virtualLoudspeakers(programme, pose, COLOUR_AXIS, speedOfSound);
  const power = new Float64Array(COLOUR_AXIS.length);
  for (const ear of [0, 1]) {
    const sum = emptySpectrum(power.length);
    programme.channels.forEach((_, n) => addScaled(sum, target.at(ear, n)));
    addPower(power, sum, 1);
  }
  return overThirdOctaves(COLOUR_AXIS, power);
}

/** On COLOUR_AXIS, with a mean of 0 dB: how a voice from both virtual loudspeakers of a pair differs from a real centre. */
function combColour(pair: Programme, real: Head, pose: Pose, speedOfSound: number): Float64Array {
  const [centre] = pair.channels.map((own) =>
    own.kind === 'placed' ? { ...own, position: fromSpherical(0, 0, length(own.position)) } : own,
  );
  const wanted = powerOfAll({ head: real, channels: [centre] }, pose, speedOfSound);
  const nepers = powerOfAll(pair, pose, speedOfSound).map((power, i) => Math.log(power / wanted[i]) / 2);
  const level = mean(nepers);
  return nepers.map((own) => clamp(Math.exp(own - level), 1 / MOST_COLOUR, MOST_COLOUR));
}

/**
 * What T is divided by. With the natural response the ears already hear the real loudspeakers' pinna colour. And stereo
 * has no centre channel, so a voice comes from both sides and is combed.
 */
const coloursToRemove = kept((solution): Float64Array[] => {
  const { programme, response } = solution.problem;
  if (!programme) return [];
  const [head, pose]: [VirtualHead, Pose] = [programme.head, programmePose(solution)];
  const real = head.plain ?? head;
  const isPair = programme.channels.map(({ kind }) => kind).join() === 'placed,placed';
  return [
    ...(response === 'natural' ? [pinnaColour(solution.rig, real, pose)] : []),
    ...(isPair ? [combColour(programme, real, pose, solution.rig.speedOfSound)] : []),
  ];
});

/** T, for the solution's own programme. The colours that are taken out stay the seat's. */
export function programmeTarget(
  solution: Solution,
  programme: Programme,
  frequencies: Float64Array,
  pose = programmePose(solution),
): TransferMatrix {
  // Without cancellation there are no virtual loudspeakers. The down-mix of ITU-R BS.775 leaves the LFE out.
  if (!cancels(solution)) return downMix(programme, frequencies, 0);
  const target = virtualLoudspeakers(programme, pose, frequencies, solution.rig.speedOfSound);
  for (const colour of coloursToRemove(solution)) {
    const gains = frequencies.map((f) => 1 / interpolate(COLOUR_AXIS, colour, f));
    for (const entry of target.entries) weigh(entry, gains);
  }
  return target;
}

/** M × 1: one signal played by one control channel, as it is. */
function throughChannel(routing: Routing, channel: number): TransferMatrix {
  const { rig, frequencies } = routing;
  const control = new TransferMatrix(frequencies, rig.channels, 2);
  const both = new TransferMatrix(frequencies, 2, 1);
  for (const side of [0, 1]) {
    control.at(channel, side).re.fill(0.5);
    both.at(side, 0).re.fill(1);
  }
  return multiply(routing.route(control), both);
}

/** M × 1: the whole LFE on the subwoofer, wherever the bass is split. */
function throughSubwoofer({ rig, frequencies }: Routing): TransferMatrix {
  const feeds = new TransferMatrix(frequencies, rig.loudspeakers.length, 1);
  rig.loudspeakers.forEach(({ feed }, m) => {
    if (feed.channel !== undefined) return;
    const crossover = feed.crossover.filter(({ pass }) => pass === 'high');
    copySpectrum(feeds.at(m, 0), feedResponse(rig, { ...feed, crossover }, frequencies));
    multiplyBy(feeds.at(m, 0), lfeResponse(frequencies));
  });
  return feeds;
}

/** Overwrites the columns of `filters`, M × N, whose channels go straight to real loudspeakers. */
export function routeDirect(rig: Rig, { channels }: Programme, filters: TransferMatrix): void {
  let routing: Routing | undefined;
  channels.forEach(({ direct }, n) => {
    if (direct === undefined || direct === false) return;
    routing ??= new Routing(rig, filters.frequencies);
    const feeds = direct === true ? throughSubwoofer(routing) : throughChannel(routing, direct);
    feeds.entries.forEach((feed, m) => copySpectrum(filters.at(m, n), feed));
  });
}

/** 2 × N: the programme mixed down to plain stereo. In phase on two loudspeakers, half the LFE on each adds up to the whole. */
export function downMix({ channels }: Programme, frequencies: Float64Array, lfeGain = 0.5): TransferMatrix {
  const mix = new TransferMatrix(frequencies, 2, channels.length);
  channels.forEach((channel, n) => {
    for (const side of [0, 1]) {
      if (channel.kind === 'lfe') addScaled(mix.at(side, n), lfeResponse(frequencies), lfeGain);
      else mix.at(side, n).re.fill(channel.downMix[side]);
    }
  });
  return mix;
}
