// G from models: each driver's response, the way to the head and round it, and the echoes.
import { formatLength } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';
import { memoise, SharedTask } from '../numeric/memo.ts';
import { inWorkspace } from '../numeric/simd/workspace.ts';
import { addProducts, multiplyBy, temporarySpectrum, type Spectrum } from '../numeric/spectrum.ts';
import { eachInTurn, type Task } from '../numeric/task.ts';
import { offAxisAngle } from './drivers/driver.ts';
import { length, samePose, SEATED, seenFrom, subtract, type Pose, type Vec3 } from './geometry.ts';
import type { Ears, Head } from './heads/head.ts';
import type { Listening, Plant, Scene, Source, Sources } from './plant.ts';
import { endOf, writeEchoFactor, type Echo } from './room/echo.ts';
import { reflectionsOf, type Reflections } from './room/reflections.ts';
import { isInside } from './room/shoebox.ts';
import { horizonOf, singleEchoes, type Surroundings } from './room/surroundings.ts';

/** Seconds for a driver's resonance to die away. */
const DRIVER_TAIL = 0.15;

export function checkOutsideHead(name: string, distance: number, head: Head): void {
  if (distance > 1.02 * head.radius) return;
  throw new InputError(
    `${name} is ${formatLength(distance)} from the centre of the head, which puts it inside or against the head. Keep it more than ${formatLength(1.02 * head.radius)} away.`,
  );
}

const mirrored = (a: Vec3, b: Vec3): boolean => a[0] === b[0] && a[1] === -b[1] && a[2] === b[2];

const binOf = ({ re, im }: Spectrum, i: number): Spectrum => ({
  re: re.subarray(i, i + 1),
  im: im.subarray(i, i + 1),
});

class SimulatedPlant implements Plant {
  readonly echoTime: number = 0;
  /** For each loudspeaker: the echoes that are worked out one by one, and a room's many others. */
  private readonly echoes: Echo[][] = [];
  private readonly reflections: SharedTask<Reflections>[] = [];
  private readonly horizon: number = 0;

  constructor(
    private readonly sources: Sources,
    private readonly scene: Listening,
  ) {
    const { head, pose, surroundings } = scene;
    if (!surroundings) return;
    const { loudspeakers, speedOfSound } = sources;
    const { room } = surroundings;
    if (room && !isInside(room, pose.offset))
      throw new InputError('the head is moved outside the room. Move it less far.');
    this.horizon = horizonOf(surroundings);
    this.echoes = loudspeakers.map(({ position }) =>
      singleEchoes(surroundings, position, pose.offset, speedOfSound),
    );
    for (const echoes of this.echoes)
      for (const echo of echoes) this.echoTime = Math.max(this.echoTime, endOf(echo, this.horizon));
    if (!room || surroundings.horizon !== undefined) return;
    this.echoTime = Math.max(this.echoTime, room.reach / speedOfSound);
    this.reflections = loudspeakers.map(
      (source) => new SharedTask(() => reflectionsOf(room, source, head, pose, speedOfSound)),
    );
  }

  get duration(): number {
    const resonant = this.sources.loudspeakers.some(({ emitter }) => emitter);
    return this.scene.head.duration + (resonant ? DRIVER_TAIL : 0) + this.echoTime;
  }

  /** The sound of a point source, or of its image. */
  private hear(name: string, from: Vec3, frequencies: Float64Array, ears: Ears): void {
    const { head, pose } = this.scene;
    const { speedOfSound, referenceDistance: advance } = this.sources;
    const source = seenFrom(pose, from);
    checkOutsideHead(name, length(source), head);
    head.respond({ source, frequencies, speedOfSound, advance }, ears);
  }

  write(m: number, frequencies: Float64Array, ears: Ears): void {
    const { pose } = this.scene;
    const { loudspeakers, speedOfSound, referenceDistance: advance } = this.sources;
    const { name, position, axis, emitter, track } = loudspeakers[m];
    if (track)
      return frequencies.forEach((f, i) =>
        this.hear(name, track(f), Float64Array.of(f), [binOf(ears[0], i), binOf(ears[1], i)]),
      );
    this.hear(name, position, frequencies, ears);
    if (emitter) {
      const angle = offAxisAngle(position, axis, subtract(pose.offset, position));
      const response = emitter.respond(angle, frequencies, speedOfSound);
      for (const ear of ears) multiplyBy(ear, response);
    }
    for (const echo of this.echoes.at(m) ?? [])
      inWorkspace(() => this.addEcho(loudspeakers[m], echo, frequencies, ears));
    this.reflections.at(m)?.value.addTo(ears, frequencies, advance);
  }

  private addEcho(
    { name, position, axis, emitter }: Source,
    echo: Echo,
    frequencies: Float64Array,
    ears: Ears,
  ): void {
    const [factor, left, right] = [0, 1, 2].map(() => temporarySpectrum(frequencies.length));
    writeEchoFactor(factor, echo, frequencies, this.horizon);
    const angle = emitter ? offAxisAngle(position, axis, echo.departure) : 0;
    if (emitter) multiplyBy(factor, emitter.respond(angle, frequencies, this.sources.speedOfSound));
    this.hear(name, echo.image, frequencies, [left, right]);
    addProducts(ears[0], ears[1], left, right, factor);
  }

  mirrorsPrevious(m: number): boolean {
    const { head, pose, surroundings } = this.scene;
    if (m === 0 || surroundings || !head.symmetric || pose.offset[1] !== 0 || pose.yaw !== 0) return false;
    const { [m - 1]: a, [m]: b } = this.sources.loudspeakers;
    return a.emitter === b.emitter && mirrored(a.position, b.position) && mirrored(a.axis, b.axis);
  }

  prepare(): Task<unknown> {
    return eachInTurn(this.reflections, (reflections) => reflections.task());
  }
}

export class SimulatedScene implements Scene {
  readonly simulated = true;
  /** Kept only where a plant holds echoes. */
  private plantsWithEchoes: ((sources: Sources) => Plant) | undefined;

  constructor(
    readonly head: Head,
    readonly pose: Pose = SEATED,
    readonly surroundings: Surroundings | undefined = undefined,
  ) {}

  with(change: Partial<Listening>): Scene {
    const { head = this.head, pose = this.pose } = change;
    const surroundings = 'surroundings' in change ? change.surroundings : this.surroundings;
    const same = head === this.head && surroundings === this.surroundings && samePose(pose, this.pose);
    return same ? this : new SimulatedScene(head, pose, surroundings);
  }

  plantOf(sources: Sources): Plant {
    if (!this.surroundings) return new SimulatedPlant(sources, this);
    return (this.plantsWithEchoes ??= memoise((own: Sources) => new SimulatedPlant(own, this)))(sources);
  }
}
