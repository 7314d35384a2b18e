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

  constructor(positions: readonly Vec3[]) {
    this.directions = positions.map(unit);
    this.coordinates = new Float64Array(this.directions.flat());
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

  /** The nearest directions, nearest first. It keeps a short sorted list, since a set may hold thousands. */
  private neighbours([x, y, z]: Vec3, leastCloseness: number): Neighbour[] {
    const { coordinates, directions } = this;
    const near: Neighbour[] = [];
    let farthest = leastCloseness;
    for (let at = 0; at < coordinates.length; at += 3) {
      const closeness = coordinates[at] * x + coordinates[at + 1] * y + coordinates[at + 2] * z;
      if (closeness <= farthest) continue;
      let place = Math.min(near.length, NEIGHBOURS - 1);
      for (; place > 0 && near[place - 1].closeness < closeness; place--) near[place] = near[place - 1];
      near[place] = { point: directions[at / 3], index: at / 3, closeness };
      if (near.length === NEIGHBOURS) farthest = near[NEIGHBOURS - 1].closeness;
    }
    return near;
  }

  /** Of the triangles around a direction, the Delaunay one has the least sum of barycentric weights. */
  private withinTriangle(direction: Vec3): Share[] {
    // A cap that holds three times enough directions on average nearly always holds enough.
    let near = this.neighbours(direction, 1 - (6 * NEIGHBOURS) / this.directions.length);
    if (near.length < NEIGHBOURS) near = this.neighbours(direction, -Infinity);
    const count = near.length;
    // A corner's weight is the direction's height over the opposite side, divided by the volume.
    const heights = new Array<number>(count * count).fill(0);
    const normals = near.map(({ point }) => cross(direction, point));
    for (let a = 0; a < count; a++)
      for (let b = a + 1; b < count; b++) heights[a * count + b] = dot(normals[a], near[b].point);
    let best: Share[] | undefined;
    let least = 1.6;
    // The weights sum to at least 1 over the nearest corner's closeness.
    for (let a = 0; a < count && least * near[a].closeness > 1; a++) {
      for (let b = a + 1; b < count; b++) {
        for (let c = b + 1; c < count; c++) {
          const overA = heights[b * count + c];
          const overB = -heights[a * count + c];
          const overC = heights[a * count + b];
          if (Math.min(overA, overB, overC) < -1e-9 && Math.max(overA, overB, overC) > 1e-9) continue;
          const volume = dot(cross(near[a].point, near[b].point), near[c].point);
          if (Math.abs(volume) < 1e-9) continue;
          const sum = (overA + overB + overC) / volume;
          if (sum >= least || Math.min(overA / volume, overB / volume, overC / volume) < -1e-9) continue;
          least = sum;
          best = [
            { index: near[a].index, weight: overA / volume },
            { index: near[b].index, weight: overB / volume },
            { index: near[c].index, weight: overC / volume },
          ];
        }
      }
    }
    return best ?? alongEdge(near);
  }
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
