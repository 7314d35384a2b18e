// Weights for directions that lie anyhow: those of the corners of the Delaunay triangle that holds the wanted one.
import { cross, dot, scale, subtract, type Vec3 } from '../geometry.ts';
import type { Share } from './share.ts';

interface Neighbour {
  point: Vec3;
  index: number;
  /** The cosine of its angle to the direction that is asked for. */
  closeness: number;
}

const NEIGHBOURS = 14;
/** The weights of a triangle's corners sum to more as it grows. From this sum on, it spans a hole. */
const WIDEST_TRIANGLE = 1.6;
/** Cells to a unit of each axis, by which the directions near any other are remembered. */
const CELLS = 8;

export class DirectionTriangles {
  /** The chord of a cap that holds three times `NEIGHBOURS` on average, and so nearly always enough. */
  private readonly reach: number;
  private readonly cells = new Map<number, number[]>();

  /** The directions have unit length, and `coordinates` holds them end to end. */
  constructor(
    private readonly directions: readonly Vec3[],
    private readonly coordinates: Float64Array,
  ) {
    this.reach = Math.sqrt((12 * NEIGHBOURS) / directions.length);
  }

  /** The indices of all directions that may lie within `reach` of one in the same cell. */
  private candidates(direction: Vec3): number[] {
    const [x, y, z] = direction;
    const cell: Vec3 = [Math.round(CELLS * x), Math.round(CELLS * y), Math.round(CELLS * z)];
    const key = cell[0] + 3 * CELLS * (cell[1] + 3 * CELLS * cell[2]);
    let indices = this.cells.get(key);
    if (indices) return indices;
    const centre = scale(cell, 1 / CELLS);
    // No direction of the cell lies farther from its centre than half its diagonal.
    const farthest = this.reach + Math.sqrt(3) / (2 * CELLS);
    const leastAlong = (1 + dot(centre, centre) - farthest ** 2) / 2;
    indices = [];
    for (let index = 0; index < this.directions.length; index++)
      if (dot(this.directions[index], centre) >= leastAlong) indices.push(index);
    this.cells.set(key, indices);
    return indices;
  }

  /** The nearest of some directions, nearest first. It keeps a short sorted list, since a set may hold thousands. */
  private neighbours([x, y, z]: Vec3, indices: number[], leastCloseness: number): Neighbour[] {
    const { coordinates, directions } = this;
    const near: Neighbour[] = [];
    let farthest = leastCloseness;
    for (const index of indices) {
      const at = 3 * index;
      const closeness = coordinates[at] * x + coordinates[at + 1] * y + coordinates[at + 2] * z;
      if (closeness <= farthest) continue;
      let place = Math.min(near.length, NEIGHBOURS - 1);
      for (; place > 0 && near[place - 1].closeness < closeness; place--) near[place] = near[place - 1];
      near[place] = { point: directions[index], index, closeness };
      if (near.length === NEIGHBOURS) farthest = near[NEIGHBOURS - 1].closeness;
    }
    return near;
  }

  /** For a direction of unit length. */
  sharesAt(direction: Vec3): Share[] {
    let near = this.neighbours(direction, this.candidates(direction), 1 - this.reach ** 2 / 2);
    if (near.length < NEIGHBOURS) near = this.neighbours(direction, [...this.directions.keys()], -Infinity);
    for (let c = 2; c < near.length; c++) {
      for (let b = 1; b < c; b++) {
        for (let a = 0; a < b; a++) {
          const shares = delaunayShares(direction, near[a], near[b], near[c], near);
          if (shares) return shares;
        }
      }
    }
    return alongEdge(near);
  }
}

/** a·(b × c), without the vector between. */
const volumeOf = (a: Vec3, b: Vec3, c: Vec3): number =>
  a[0] * (b[1] * c[2] - b[2] * c[1]) +
  a[1] * (b[2] * c[0] - b[0] * c[2]) +
  a[2] * (b[0] * c[1] - b[1] * c[0]);

/** The corners' barycentric weights, if the triangle holds the direction and no neighbour lies inside its circumcircle. */
function delaunayShares(
  direction: Vec3,
  a: Neighbour,
  b: Neighbour,
  c: Neighbour,
  near: Neighbour[],
): Share[] | undefined {
  const volume = volumeOf(a.point, b.point, c.point);
  if (Math.abs(volume) < 1e-9) return undefined;
  const ofA = volumeOf(direction, b.point, c.point) / volume;
  const ofB = volumeOf(a.point, direction, c.point) / volume;
  const ofC = volumeOf(a.point, b.point, direction) / volume;
  if (Math.min(ofA, ofB, ofC) < -1e-9 || ofA + ofB + ofC >= WIDEST_TRIANGLE) return undefined;
  // On a sphere, a point inside the circumcircle lies beyond the triangle's plane.
  const normal = cross(subtract(b.point, a.point), subtract(c.point, a.point));
  if (near.some(({ point }) => dot(normal, point) / volume > 1 + 1e-12)) return undefined;
  return [
    { index: a.index, weight: ofA },
    { index: b.index, weight: ofB },
    { index: c.index, weight: ofC },
  ];
}

/** Outside every triangle: between the nearest direction and its closest neighbour on the far side, if there is one. */
function alongEdge([first, ...others]: Neighbour[]): Share[] {
  for (const other of others) {
    const cosine = dot(first.point, other.point);
    const weight = other.closeness - cosine * first.closeness;
    if (cosine <= 0 || weight <= 0) continue;
    return [
      { index: first.index, weight: first.closeness - cosine * other.closeness },
      { index: other.index, weight },
    ];
  }
  return [{ index: first.index, weight: 1 }];
}
