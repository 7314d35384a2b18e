// Which measured directions stand in for any other, and with what weights.
import { intervalOf } from '../../numeric/axis.ts';
import { wrapDegrees } from '../../numeric/scalar.ts';
import {
  angleBetween,
  azimuthOf,
  cross,
  dot,
  elevationOf,
  fromSpherical,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../geometry.ts';

export interface Share {
  index: number;
  weight: number;
}

interface Neighbour {
  point: Vec3;
  index: number;
  /** The cosine of its angle to the direction that is asked for. */
  closeness: number;
}

interface Ring {
  azimuths: number[];
  indices: number[];
}

/** Degrees. A wider gap between measurements is a hole, where the nearest is used. */
const WIDEST_GAP = 100;
const NEIGHBOURS = 14;
/** The weights of a triangle's corners sum to more as it grows. From this sum on, it spans a hole. */
const WIDEST_TRIANGLE = 1.6;
/** Cells to a unit of each axis, by which the directions near any other are remembered. */
const CELLS = 8;

/** Nearly even directions over the sphere (a Fibonacci lattice). */
export function evenDirections(count: number): Vec3[] {
  return Array.from({ length: count }, (_, i) => {
    const z = 1 - (2 * i + 1) / count;
    const [x, y] = fromSpherical(i * 137.50776405003785, 0, Math.sqrt(1 - z * z));
    return [x, y, z];
  });
}

function sharesOnRing({ azimuths, indices }: Ring, azimuth: number, weight: number): Share[] {
  const last = azimuths.length - 1;
  const before = azimuth < azimuths[0] || azimuth >= azimuths[last] ? last : intervalOf(azimuths, azimuth);
  const after = before === last ? 0 : before + 1;
  const gap = (azimuths[after] - azimuths[before] + 360) % 360 || 360;
  const along = ((azimuth - azimuths[before] + 360) % 360) / gap;
  const share = gap > WIDEST_GAP ? Math.round(along) : along;
  return [
    { index: indices[before], weight: weight * (1 - share) },
    { index: indices[after], weight: weight * share },
  ];
}

export class DirectionGrid {
  private readonly directions: Vec3[];
  private readonly coordinates: Float64Array;
  private readonly elevations: number[];
  /** Set when the directions lie on circles of equal elevation, as most do. */
  private readonly rings: Ring[] | undefined;
  /** The chord of a cap that holds three times `NEIGHBOURS` on average, and so nearly always enough. */
  private readonly reach: number;
  private readonly cells = new Map<number, number[]>();

  constructor(positions: readonly Vec3[]) {
    this.directions = positions.map(unit);
    this.coordinates = new Float64Array(this.directions.flat());
    this.reach = Math.sqrt((12 * NEIGHBOURS) / positions.length);
    const byElevation = new Map<number, [azimuth: number, index: number][]>();
    this.directions.forEach((direction, index) => {
      const elevation = Math.round(100 * elevationOf(direction)) / 100;
      const members = byElevation.get(elevation) ?? [];
      members.push([wrapDegrees(azimuthOf(direction)), index]);
      byElevation.set(elevation, members);
    });
    this.elevations = [...byElevation.keys()].sort((a, b) => a - b);
    if (byElevation.size > 1.2 * Math.sqrt(positions.length)) return;
    this.rings = this.elevations.map((elevation) => {
      const members = (byElevation.get(elevation) ?? []).sort((a, b) => a[0] - b[0]);
      return { azimuths: members.map(([azimuth]) => azimuth), indices: members.map(([, index]) => index) };
    });
  }

  nearest([x, y, z]: Vec3): number {
    const { coordinates } = this;
    let best = 0;
    let closeness = -Infinity;
    for (let at = 0; at < coordinates.length; at += 3) {
      const along = x * coordinates[at] + y * coordinates[at + 1] + z * coordinates[at + 2];
      if (along > closeness) {
        best = at / 3;
        closeness = along;
      }
    }
    return best;
  }

  gapAt(source: Vec3): number {
    return angleBetween(source, this.directions[this.nearest(source)]);
  }

  /** The weights add up to 1. */
  sharesAt(source: Vec3): Share[] {
    const shares = this.rings ? this.betweenRings(this.rings, source) : this.withinTriangle(unit(source));
    const kept = shares.filter(({ weight }) => weight > 1e-9);
    const total = kept.reduce((sum, { weight }) => sum + weight, 0);
    return kept.map(({ index, weight }) => ({ index, weight: weight / total }));
  }

  /** Bilinear, which keeps a mirror-symmetric set symmetric. */
  private betweenRings(rings: Ring[], source: Vec3): Share[] {
    const { elevations } = this;
    const azimuth = azimuthOf(source);
    const elevation = elevationOf(source);
    if (elevation <= elevations[0]) return sharesOnRing(rings[0], azimuth, 1);
    if (elevation >= elevations[rings.length - 1]) return sharesOnRing(rings[rings.length - 1], azimuth, 1);
    const below = intervalOf(elevations, elevation);
    const up = (elevation - elevations[below]) / (elevations[below + 1] - elevations[below]);
    return [...sharesOnRing(rings[below], azimuth, 1 - up), ...sharesOnRing(rings[below + 1], azimuth, up)];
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

  private withinTriangle(direction: Vec3): Share[] {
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
