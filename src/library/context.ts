// What every operation runs in, whether the library, a command or a worker calls it.
import { samePose } from '../acoustics/geometry.ts';
import type { Scene } from '../acoustics/plant.ts';
import type { SolutionInScene } from '../judge/separation.ts';
import { surroundingsOf } from '../design/surroundings.ts';
import { isMeasuredPlant } from '../design/heads/index.ts';
import type { InputName } from '../design/inputs.ts';
import type { Listening } from '../design/judging.ts';
import { headNamed, type HeadOption } from '../design/options.ts';
import { checkParameter } from '../design/parameters.ts';
import { parseDesign } from '../design/parse.ts';
import { stereoLike } from '../design/presets.ts';
import type { Design, DesignInput } from '../design/schema.ts';
import { InputError } from '../numeric/input-error.ts';
import { run, type RunOptions, type Task } from '../numeric/task.ts';
import { prepare, prepareSeats } from '../solve/drive.ts';
import type { Solution } from '../solve/solution.ts';
import { ResourceLoader, type ReadFile } from './resource-loader.ts';

/** A design as written, or one that has been read and checked. */
export type AnyDesign = DesignInput | Design;

/** What every operation takes. */
export interface Options extends RunOptions {
  /** Needed if the design names a SOFA head, a driver file or a measured plant. */
  readFile?: ReadFile;
}

/** Who hears the filters. They stay those of the design as written. */
export interface ListenerOptions extends Options {
  /** The head's shift from the origin to the front, left and up, in metres. */
  offset?: readonly [number, number, number];
  /** The head's turn to the left, in degrees. */
  yaw?: number;
  /** Another listener. */
  head?: HeadOption;
}

export interface Designed {
  design: Design;
}

export type { Listening };

/** Checks the options. The head is at the origin unless they move it. */
export function listeningOf(
  design: AnyDesign,
  { offset = [0, 0, 0], yaw = 0, head }: ListenerOptions,
): Listening {
  if (offset.length !== 3) throw new InputError('offset: needs three lengths: front, left and up.');
  for (const metres of offset) checkParameter('offset', metres);
  checkParameter('yaw', yaw);
  const listener = head
    ? parseDesign({ ...design, seats: undefined, head: headNamed(head) }).head
    : undefined;
  return { pose: { offset, yaw }, listener };
}

export interface ProgrammeOptions {
  /** What is played, if not the design's `input`. */
  input?: InputName;
  /** The common gain in dB in place of the design's, or `sine` for the one at which no sine can clip. */
  gainDb?: number | 'sine';
  /** Gives filters even if they would endanger a driver. */
  force?: boolean;
}

/** Checks the design, and the options with it. */
export function designPlaying(written: AnyDesign, { input, gainDb }: ProgrammeOptions): Design {
  const design = parseDesign(written);
  if (input === undefined && gainDb === undefined) return design;
  const filter = gainDb === undefined ? design.filter : { ...design.filter, gainDb };
  return parseDesign({ ...design, input: input ?? design.input, filter });
}

/** `Early` is the type of the results that an operation may send ahead, such as a coarse map. */
export class Context<Early = never> {
  constructor(
    readonly loader: ResourceLoader,
    private readonly options: RunOptions = {},
    readonly emit: (early: Early) => void = () => undefined,
  ) {}

  /** Runs long work so that it reports progress and can be cancelled. */
  run<T>(task: Task<T>): Promise<T> {
    return run(task, this.options);
  }

  /** For the work that takes the whole from progress `from` to `to`. */
  part(from: number, to: number): Context<Early> {
    const { signal, onProgress } = this.options;
    return new Context(
      this.loader,
      { signal, onProgress: (done) => onProgress?.(from + done * (to - from)) },
      this.emit,
    );
  }

  /** Does `work` for each item in turn, with an equal share of the progress for each. */
  async each<Item, T>(
    items: readonly Item[],
    work: (item: Item, part: Context<Early>, i: number) => Promise<T>,
  ): Promise<T[]> {
    const results: T[] = [];
    for (const [i, item] of items.entries())
      results.push(await work(item, this.part(i / items.length, (i + 1) / items.length), i));
    return results;
  }

  /** The design's solution, with its slow work done. */
  async solution(design: Design): Promise<Solution> {
    const solution = await this.loader.solution(design);
    await this.run(prepare(solution));
    return solution;
  }

  /** The same, for work that also judges it at its own seats. */
  async seatedSolution(design: Design): Promise<Solution> {
    const solution = await this.part(0, 0.5).solution(design);
    await this.part(0.5, 1).run(prepareSeats(solution));
    return solution;
  }

  /** A listener to the design's loudspeakers, in its room. */
  async placed(design: Design, { pose, listener }: Listening = {}): Promise<Scene> {
    const { seat, problem } = await this.loader.solution(design);
    const place = pose ?? seat.pose;
    return listener
      ? (await this.loader.listener(listener, design)).with({
          pose: place,
          surroundings: surroundingsOf(design),
        })
      : (problem.seats.find((own) => samePose(own.pose, place)) ?? seat.with({ pose: place }));
  }

  /** The same, with the echoes built. */
  async scene(design: Design, listening?: Listening): Promise<Scene> {
    const scene = await this.placed(design, listening);
    await this.run(scene.plantOf((await this.loader.solution(design)).rig).prepare());
    return scene;
  }

  async listen(design: Design, listening: Listening = {}): Promise<SolutionInScene> {
    return [await this.part(0, 0.5).solution(design), await this.part(0.5, 1).scene(design, listening)];
  }

  /** The same for its stereo yardstick. A measured plant holds only its own loudspeakers, so stereo is never heard by one. */
  stereo(design: Design, listening: Listening): Promise<SolutionInScene> {
    const measured = listening.listener && isMeasuredPlant(listening.listener);
    return this.listen(stereoLike(design), measured ? {} : listening);
  }
}

/** For one call of the library. */
export const contextFor = <Early = never>(options: Options): Context<Early> =>
  new Context(new ResourceLoader(options.readFile), options);
