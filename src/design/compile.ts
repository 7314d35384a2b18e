// Design → Rig + Problem. This is the last place that knows what kind of layout the user typed.
import type { Driver } from '../acoustics/drivers/driver.ts';
import { angleBetween, fromSpherical, length, scale, type Vec3 } from '../acoustics/geometry.ts';
import type { Head } from '../acoustics/heads/head.ts';
import { continuousTracks } from '../acoustics/optimal-span.ts';
import type { Scene } from '../acoustics/plant.ts';
import { checkOutsideHead, SimulatedScene } from '../acoustics/simulated-scene.ts';
import { indexOfLargest, logAxis, type Band } from '../numeric/axis.ts';
import { fromDb } from '../numeric/scalar.ts';
import { magnitudeAt } from '../numeric/spectrum.ts';
import type { CrossoverHalf } from '../rig/crossover.ts';
import {
  bassSplitHalf,
  subwooferOf,
  type Feed,
  type Loudspeaker,
  type LoudspeakerLabel,
  type Rig,
} from '../rig/rig.ts';
import { bassRollOff, trebleRollOff, type RollOff } from '../rig/roll-off.ts';
import { CROSSOVERS_ALONE, type Problem } from '../solve/problem.ts';
import { Solution } from '../solve/solution.ts';
import { coneArea } from './driver-edit.ts';
import { bassFrequency } from './edit.ts';
import { modelOf } from './heads/index.ts';
import { placeLoudspeakers, type Placement } from './placement.ts';
import { programmeOf } from './programme.ts';
import { maxBoostDbOf, targetToneOf, type TargetCurve } from './response.ts';
import type { Design, Seat } from './schema.ts';
import { surroundingsOf } from './surroundings.ts';

/** What a design's names and files stand for. */
export interface Resources {
  /** Its head at the origin, in no room. */
  listener: Scene;
  /** If the filters are for several people: all their heads, the listener's among them. */
  heads?: readonly Head[];
  /** Who hears a programme's virtual loudspeakers, if not that head. */
  virtualHead?: Head;
  /** Whose mean tone a neutral response corrects. */
  panel?: readonly Head[];
  targetCurve?: TargetCurve;
  /** In output order; undefined for an ideal source. */
  drivers?: (Driver | undefined)[];
  /** Reasons to think that the files are not those meant. */
  warnings?: readonly string[];
}

/** For a design that names none. */
export const ONE_SEAT: readonly Seat[] = [{ offset: [0, 0, 0], yaw: 0, weight: 1 }];

const WAY_CHANNELS = { left: 0, right: 1, centre: 2 };

/** A long fade keeps an error near its own frequency, and so bass out of tweeters. */
const FOR_WAYS = { fadeShare: 1 / 4, latencyStepShare: 1 / 8 } as const;
/** Arrays fade only 1/32 of the taps: a longer fade discards more of the filter, and lowers the SNR. */
const FOR_ARRAYS = { fadeShare: 1 / 32, latencyStepShare: 0 } as const;

function feedsOf(
  design: Design,
  placed: Placement[],
  referenceDistance: number,
  rollOffs: Feed['rollOff'][],
): Feed[] {
  const { ways = [], bass } = design;
  // Way i gets its own low-pass, and the high-passes of all crossovers below it.
  const halves = ways.map((_, way) =>
    design.crossovers
      .slice(0, way + 1)
      .map(({ type, frequency }, i): CrossoverHalf => ({ type, frequency, pass: i < way ? 'high' : 'low' })),
  );
  return placed.map(({ role, group, position }, m) => {
    if (role === 'single') return { channel: group, crossover: [], gain: 1, delay: 0, rollOff: rollOffs[m] };
    // Everything reaches the origin together.
    const delay = (referenceDistance - length(position)) / design.speedOfSound;
    if (role === 'subwoofer') {
      // As loud at the head as one loudspeaker of the lowest way.
      const trimDb = (ways.at(0)?.gainDb ?? 0) + (bass?.mode === 'subwoofer' ? bass.gainDb : 0);
      const gain = (fromDb(trimDb) * length(position)) / length(placed[0].position);
      return { channel: undefined, crossover: bassSplitHalf(bassFrequency(design), 'low'), gain, delay };
    }
    const channel = WAY_CHANNELS[role];
    const way = ways.at(group);
    if (!way) return { channel, crossover: [], gain: 1, delay };
    const gain = fromDb(way.gainDb) * (way.polarity === 'inverted' ? -1 : 1);
    return { channel, crossover: halves[group], gain, delay: delay + way.delayMs / 1000 };
  });
}

/** A measured driver plays from where it comes within 10 dB of its pass band. */
const USABLE_DB = -10;
const DRIVER_AXIS = logAxis(10, 20000, 265);

/** What the design says of a driver's lowest frequency, or else what its measured response does. */
function lowestOf({ lowest }: Placement, driver: Driver | undefined, speedOfSound: number): number {
  if (lowest > 0 || !driver?.coverage) return lowest;
  const response = driver.respond(0, DRIVER_AXIS, speedOfSound);
  const usable = fromDb(driver.coverage.relativeDb + USABLE_DB);
  const first = DRIVER_AXIS.findIndex((_, i) => magnitudeAt(response, i) >= usable);
  return first > 0 ? DRIVER_AXIS[first] : 0;
}

/**
 * `common` is for all control channels alike, and so costs no cancellation. It starts where fewer than two loudspeakers
 * can play. A loudspeaker of an array that stops sooner has its `own`, as part of X, and the others take over from it.
 */
function rollOffsFor(
  loudspeakers: readonly LoudspeakerLabel[],
  band: Band,
): { common: RollOff[]; own: (RollOff | undefined)[] } {
  const bottom = loudspeakers.filter(({ role, group }) => role === 'single' || group === 0);
  const shared = bottom.map(({ lowest }) => lowest).sort((a, b) => a - b)[Math.min(1, bottom.length - 1)];
  return {
    common: [trebleRollOff(band), ...(shared > 0 ? [bassRollOff(shared, band)] : [])],
    own: loudspeakers.map((unit) =>
      unit.role === 'single' && unit.lowest > shared ? bassRollOff(unit.lowest, band) : undefined,
    ),
  };
}

/** An array plays plain stereo on the two loudspeakers that stand nearest to ±30°. */
function nearestToStereo(placed: Placement[]): number[] {
  let taken = -1;
  return [30, -30].map((azimuth) => {
    const wanted = fromSpherical(azimuth, 0, 1);
    const closeness = placed.map(({ position, role }, k) =>
      k === taken || role !== 'single' ? -Infinity : -angleBetween(position, wanted),
    );
    return (taken = indexOfLargest(closeness));
  });
}

export function rigOf(design: Design, { listener: { head }, drivers }: Resources): Rig {
  const { speedOfSound, ways = [], continuous, bass } = design;
  const placed = placeLoudspeakers(design).map((unit, m) => ({
    ...unit,
    lowest: lowestOf(unit, drivers?.[m], speedOfSound),
  }));
  const distances = placed.map(({ position }) => length(position));
  placed.forEach(({ name }, m) => checkOutsideHead(name, distances[m], head));
  const referenceDistance = Math.max(...distances);
  const rollOffs = rollOffsFor(placed, design.band);
  const feeds = feedsOf(design, placed, referenceDistance, rollOffs.own);
  const tracks = continuous && continuousTracks(head, { ...continuous, speedOfSound });
  const usualAim = design.mount?.type === 'bar' ? 'ahead' : 'head';
  const loudspeakers = placed.map(
    ({ name, position, group, groupName, role, range, lowest, maxLevelDb, driver }, m): Loudspeaker => {
      const axis: Vec3 = (driver?.aim ?? usualAim) === 'ahead' ? [-1, 0, 0] : scale(position, -1);
      const area = coneArea(driver);
      return {
        name,
        position,
        group,
        groupName,
        role,
        range,
        lowest,
        maxLevelDb,
        axis,
        feed: feeds[m],
        emitter: drivers?.[m],
        cone: area ? { area, xmax: driver?.xmax, baffleWidth: driver?.baffleWidth } : undefined,
        track: tracks?.[m],
      };
    },
  );
  const trims = ways.map(({ delayMs }) => delayMs / 1000);
  const split = bass?.mode === 'in-phase' || bass?.mode === 'subwoofer';
  return {
    loudspeakers,
    referenceDistance,
    speedOfSound,
    channels: 1 + Math.max(...feeds.map(({ channel }) => channel ?? 0)),
    stereoChannels: design.loudspeakers ? nearestToStereo(placed) : [0, 1],
    crossovers: design.crossovers,
    delaySpread: Math.max(0, ...trims) - Math.min(0, ...trims),
    rollOffs: rollOffs.common,
    bassSplit: split ? { frequency: bassFrequency(design), keepsMean: bass.mode === 'in-phase' } : undefined,
  };
}

/** What the filters undo of a seat. */
function invertedPart({ head, room }: Design, seat: Scene): Scene {
  const part = modelOf(head).inverted?.(head, seat) ?? seat;
  return room?.invert ? part : part.with({ surroundings: undefined });
}

function problemOf(
  design: Design,
  { listener, heads = [listener.head], panel, targetCurve, virtualHead, warnings }: Resources,
  rig: Rig,
): Problem {
  const { band, inverse, bass, emphasis, filter, seats = ONE_SEAT } = design;
  const { fadeShare, latencyStepShare } = design.loudspeakers ? FOR_ARRAYS : FOR_WAYS;
  const surroundings = surroundingsOf(design);
  const heard = seats.map(({ offset, yaw }) => listener.with({ pose: { offset, yaw }, surroundings }));
  const total = seats.reduce((sum, { weight }) => sum + weight, 0);
  return {
    scenes: heard.flatMap((seat, s) => {
      const scene = invertedPart(design, seat);
      const others = heads.filter((head) => head !== listener.head).map((head) => scene.with({ head }));
      return [scene, ...others].map((own) => ({
        scene: own,
        weight: seats[s].weight / total / heads.length,
      }));
    }),
    seats: heard,
    warnings,
    programme: programmeOf(design, virtualHead ?? listener.head),
    bypassTreble: design.treble?.mode === 'bypass',
    band,
    inverse,
    response: inverse.response,
    maxBoostDb: maxBoostDbOf(design),
    panel,
    targetTone: targetToneOf(inverse, targetCurve),
    bassBudgetDb: bass?.mode === 'partial' ? bass.maxLossDb : bass?.mode === 'full' ? 'full' : undefined,
    emphasis: emphasis?.mode === 'hybrid' ? undefined : emphasis,
    steering: emphasis?.mode === 'hybrid' ? emphasis.estimator : undefined,
    filter: {
      sampleRate: filter.sampleRate,
      taps: filter.taps,
      fadeShare,
      latencyStepShare,
      latency: filter.latencyMs === undefined ? undefined : filter.latencyMs / 1000,
      gain: typeof filter.gainDb === 'number' ? fromDb(filter.gainDb) : filter.gainDb,
      subwooferTime: subwooferOf(rig)?.feed.delay,
    },
    ...(inverse.method === 'none' && CROSSOVERS_ALONE),
  };
}

export function compile(design: Design, resources: Resources): Solution {
  const rig = rigOf(design, resources);
  return new Solution(rig, problemOf(design, resources, rig));
}

/** With ideal drivers, on a head that is already at hand. */
export const compileOn = (design: Design, head: Head): Solution =>
  compile(design, { listener: new SimulatedScene(head) });
