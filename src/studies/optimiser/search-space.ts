// A design's free spans and crossovers as a point in the unit cube, each on a logarithmic scale.
import { length, subtract, type Vec3 } from '../../acoustics/geometry.ts';
import { CROSSOVER_GAP } from '../../design/edit.ts';
import { isMeasuredPlant } from '../../design/heads/index.ts';
import { positionAt } from '../../design/mount.ts';
import type { Design, Way } from '../../design/schema.ts';
import type { Room } from '../../design/surroundings-fields.ts';
import { InputError } from '../../numeric/input-error.ts';
import type { Random } from '../../numeric/random.ts';
import { clamp, round } from '../../numeric/scalar.ts';
import { crossoverRanges, sizeOf, SPAN_ROUNDING, spanRanges, type Range } from './bounds.ts';

export class SearchSpace {
  readonly ways: Way[];
  /** The spans, then the crossovers. */
  readonly ranges: Range[];
  private readonly free: number[];

  constructor(readonly start: Design) {
    if (!start.ways) throw new InputError('only a design with ways has spans and crossovers to optimise.');
    if (isMeasuredPlant(start.head)) {
      throw new InputError(
        'a measured plant holds its loudspeakers where they were measured, so they cannot be moved.',
      );
    }
    this.ways = start.ways;
    this.ranges = [...spanRanges(start), ...crossoverRanges(start)];
    this.free = [...this.ranges.keys()].filter(
      (i) => this.ranges[i].high.value > this.ranges[i].low.value * (1 + 1e-9),
    );
  }

  get size(): number {
    return this.free.length;
  }

  static valuesOf({ ways = [], crossovers }: Design): number[] {
    return [...ways.map(({ span }) => span), ...crossovers.map(({ frequency }) => frequency)];
  }

  /** The nearest point inside the limits. */
  pointOf(values: number[]): number[] {
    return this.free.map((i) => {
      const { low, high } = this.ranges[i];
      return clamp(Math.log(values[i] / low.value) / Math.log(high.value / low.value), 0, 1);
    });
  }

  /** With `tidy`, the values are rounded as a person would write them, but never past a limit. */
  designAt(point: number[], tidy = false): Design {
    const count = this.ways.length;
    const values = this.ranges.map(({ low }) => low.value);
    this.free.forEach((i, axis) => {
      const [low, high] = [values[i], this.ranges[i].high.value];
      let value = clamp(low * (high / low) ** point[axis], low, high);
      if (i > count) value = Math.min(high, Math.max(value, values[i - 1] * CROSSOVER_GAP));
      values[i] = tidy ? roundWithin(value, low, high, i < count ? 2 : 1) : value;
    });
    return {
      ...this.start,
      ways: this.ways.map((way, i) => ({ ...way, span: values[i] })),
      crossovers: this.start.crossovers.map((crossover, i) => ({
        ...crossover,
        frequency: values[count + i],
      })),
    };
  }

  /** Metres by which the drivers of different ways crowd each other or pass a wall, summed. `margin` asks for that much more. */
  crowding(design: Design, margin = 0): number {
    const { ways = [], mount, limits, room } = design;
    let sum = 0;
    ways.forEach((a, i) => {
      if (room)
        for (const side of [-1, 1]) sum += pastWalls(room, positionAt(mount, a, (side * a.span) / 2), margin);
      for (let j = i + 1; j < ways.length; j++) {
        const b = ways[j];
        const needed = Math.max((sizeOf(design, i) + sizeOf(design, j)) / 2, limits?.minSpacing ?? 0);
        if (needed === 0) continue;
        // Two centre drivers cannot be parted by any span, so they are left to the warnings.
        const pairs = [[a.span / 2, b.span / 2]];
        if (a.centre) pairs.push([0, b.span / 2]);
        if (b.centre) pairs.push([a.span / 2, 0]);
        for (const [first, second] of pairs) {
          const apart = length(subtract(positionAt(mount, a, first), positionAt(mount, b, second)));
          sum += Math.max(0, needed + margin - apart);
        }
      }
    });
    return sum;
  }

  /** Whether a design keeps the limits as it stands. */
  allows(design: Design): boolean {
    const inside = SearchSpace.valuesOf(design).every((value, i) => {
      const slack = i < this.ways.length ? SPAN_ROUNDING : 1e-9 * value;
      return value >= this.ranges[i].low.value - slack && value <= this.ranges[i].high.value + slack;
    });
    return inside && this.crowding(design) <= 1e-9;
  }

  /** Any point, with its crossovers in order. Spans lean wide, since most very narrow pairs are useless. */
  anywhere(random: Random): number[] {
    const count = this.ways.length;
    const values = this.ranges.map(
      ({ low, high }, i) => low.value * (high.value / low.value) ** (random() ** (i < count ? 0.5 : 1)),
    );
    return this.pointOf([...values.slice(0, count), ...values.slice(count).sort((a, b) => a - b)]);
  }
}

function roundWithin(value: number, low: number, high: number, decimals: number): number {
  const rounded = round(value, decimals);
  const step = rounded > high ? -1 : rounded < low ? 1 : 0;
  const inward = step === 0 ? rounded : round(rounded + step * 10 ** -decimals, decimals);
  return inward >= low && inward <= high ? inward : value;
}

/** Metres. A driver stays this far inside a room, so that rounding cannot put it in the wall. */
const WALL_GAP = 0.005;

const pastWalls = ({ size, listener }: Room, position: Vec3, margin: number): number =>
  position.reduce((sum, along, axis) => {
    const nearest = Math.min(listener[axis] + along, size[axis] - listener[axis] - along);
    return sum + Math.max(0, WALL_GAP + margin - nearest);
  }, 0);
