// Where sound is heard: a model's prediction for a still head, for a design or for a recording at the ears.
import { length, scale, seenFrom, type Pose, type Vec3 } from '../acoustics/geometry.ts';
import { modelOf, type HeadSpec } from '../design/heads/index.ts';
import { channelsOf, inputOf, type Direction, type InputName } from '../design/inputs.ts';
import { withPlacedInput, type Judging } from '../design/judging.ts';
import { checkOptions } from '../design/options.ts';
import { defaultDesign } from '../design/presets.ts';
import { directionOf } from '../design/programme.ts';
import { ignoringEchoes } from '../design/surroundings.ts';
import { conditionWords } from '../figures/words.ts';
import { directionErrorDeg } from '../figures/direction-error.ts';
import type { Audio } from '../formats/wav.ts';
import { channelsHeard, type ChannelHeard } from '../judge/localisation/channels.ts';
import { directionFloor, type DirectionFloor } from '../judge/localisation/floor.ts';
import { chanceBehind, drawnAnswers } from '../judge/localisation/listener.ts';
import { locateRecording } from '../judge/localisation/recording.ts';
import { mean } from '../numeric/axis.ts';
import { InputError } from '../numeric/input-error.ts';
import { buriedDialogue } from '../studies/next-seat.ts';
import { warningsOf } from '../studies/warnings.ts';
import {
  contextFor,
  designPlaying,
  listeningOf,
  type AnyDesign,
  type Context,
  type Designed,
  type ListenerOptions,
  type Options,
  type ProgrammeOptions,
} from './context.ts';
import { judgingPanel, panelOf, type PeopleOption } from './people.ts';

/** The people are in the first seat, unless `offset` or `yaw` is given. */
export interface LocateOptions extends Omit<ListenerOptions, 'head'>, Pick<ProgrammeOptions, 'input'> {
  /** By default the built-in panel. */
  people?: PeopleOption;
}

export interface LocateRecordingOptions extends Options, Pick<ListenerOptions, 'head'> {}

/** `azimuth` and `elevation` say where it is meant to be, from the origin. */
export type LocatedChannel = { name: string } & Direction & ChannelHeard;

export interface Located<Channel = Omit<LocatedChannel, 'answers' | 'meant'>> {
  /** For a binaural input, 7.1.4. */
  input: InputName;
  /** All but the LFE. */
  channels: Channel[];
  /** The mean of the channels' `errorDeg`. */
  directionErrorDeg: number;
  /** For whom and where it holds. */
  conditions: string;
  warnings: string[];
}

export interface LocatedRecording {
  /** Positive to the left. */
  lateralDeg: number;
  /** The chance that it is heard behind. */
  behind: number;
}

/** With each person's answers, and only the warnings that are about what is heard. */
async function locatedChannels(
  { design: given, panel: spec, pose }: Designed & Judging,
  context: Context,
): Promise<Located<LocatedChannel> & { pose: Pose; buried?: string }> {
  const design = withPlacedInput(given);
  const { panel, notes } = await judgingPanel(design, spec, context);
  const solution = await context.part(0, 0.2).solution(design);
  const conditions = { scene: await context.placed(design, { pose }), panel, filters: 'written' } as const;
  const heard = await context.part(0.2, 1).run(channelsHeard(solution, conditions));
  const channels = channelsOf(inputOf(design))
    .filter((name) => name !== 'LFE')
    .map((name, n) => ({ name, ...directionOf(design, name), ...heard[n] }));
  return {
    input: inputOf(design),
    channels,
    directionErrorDeg: mean(heard.map(({ errorDeg }) => errorDeg)),
    conditions: conditionWords(
      directionErrorDeg.conditions,
      { design, pose, panel: spec },
      solution,
      conditions,
    ),
    warnings: notes,
    pose: conditions.scene.pose,
    buried: buriedDialogue(channels),
  };
}

/** For each person in a cloud. */
const DRAWS = 3;
const [COARSE_FLOOR, FINE_FLOOR] = [7, 19];

export interface Clouds extends Located<Omit<LocatedChannel, 'answers'> & { meant: Vec3; cloud: Vec3[] }> {
  /** Of the head. `meant` and `cloud` are directions from it, in the room's axes. */
  pose: Pose;
  buried?: string;
}

/** For the scene: where each channel is meant to be, and answers that people might give. */
export async function heardClouds(asked: Designed & Judging, context: Context): Promise<Clouds> {
  const { channels, ...located } = await locatedChannels(asked, context);
  const turnedBack = (direction: Vec3): Vec3 =>
    seenFrom({ offset: [0, 0, 0], yaw: -located.pose.yaw }, direction);
  return {
    ...located,
    channels: channels.map(({ answers, ...channel }) => ({
      ...channel,
      meant: turnedBack(scale(channel.meant, 1 / length(channel.meant))),
      cloud: answers
        .flatMap((heard, i) => drawnAnswers(heard, DRAWS, (i + 0.5) / answers.length))
        .map(turnedBack),
    })),
  };
}

/** A coarse map is sent ahead. */
export async function directionFloorOf(
  { design: given, panel: spec }: Designed & Judging,
  context: Context<DirectionFloor>,
): Promise<DirectionFloor> {
  const design = withPlacedInput(given);
  const { panel } = await judgingPanel(design, spec, context);
  const solution = await context.part(0, 0.05).solution(ignoringEchoes(design));
  const conditions = { scene: solution.seat, panel, filters: 'written' } as const;
  context.emit(await context.part(0.05, 0.15).run(directionFloor(solution, conditions, COARSE_FLOOR)));
  return context.part(0.15, 1).run(directionFloor(solution, conditions, FINE_FLOOR));
}

async function locateDesign(written: AnyDesign, options: LocateOptions): Promise<Located> {
  checkOptions(options, ['input', 'people', 'offset', 'yaw']);
  const design = withPlacedInput(designPlaying(written, options));
  const pose = (options.offset ?? options.yaw) === undefined ? undefined : listeningOf(design, options).pose;
  const context = contextFor(options);
  const { input, channels, directionErrorDeg, conditions, warnings, buried } = await locatedChannels(
    { design, pose, panel: panelOf(options.people) },
    context,
  );
  return {
    input,
    channels: channels.map(({ answers: _, meant: __, ...channel }) => channel),
    directionErrorDeg,
    conditions,
    warnings: [
      ...(buried ? [buried] : []),
      ...warnings,
      ...warningsOf(design, await context.solution(design)),
    ],
  };
}

async function locateAudio(
  { channels, sampleRate }: Audio,
  options: LocateRecordingOptions,
): Promise<LocatedRecording> {
  checkOptions(options, ['head']);
  const head: HeadSpec = listeningOf(defaultDesign(), options).listener ?? { model: 'kemar' };
  if (modelOf(head).source !== 'directions')
    throw new InputError(
      'head: needs pinnae to tell front from back. Give kemar, or the SOFA file of the head that made the recording.',
    );
  const context = contextFor(options);
  const heard = await context.run(locateRecording(channels, sampleRate, await context.loader.head(head)));
  return { lateralDeg: heard.lateralDeg, behind: chanceBehind(heard) };
}

/** Where a panel hears each channel through a design's written filters. */
export function locate(design: AnyDesign, options?: LocateOptions): Promise<Located>;
/** Where a head, by default KEMAR, hears a two-channel recording or impulse response that was made at its ears. */
export function locate(recording: Audio, options?: LocateRecordingOptions): Promise<LocatedRecording>;
export function locate(subject: AnyDesign | Audio, options = {}): Promise<Located | LocatedRecording> {
  return Array.isArray((subject as Partial<Audio> | undefined)?.channels)
    ? locateAudio(subject as Audio, options)
    : locateDesign(subject as AnyDesign, options);
}
