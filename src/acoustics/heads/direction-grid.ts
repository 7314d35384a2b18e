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

  /** Of the triangles around a direction, the Delaunay one has the least sum of barycentric weights. */
  private withinTriangle(direction: Vec3): Share[] {
    const near = this.directions
      .map((point, index) => ({ point, index, closeness: dot(point, direction) }))
      .sort((a, b) => b.closeness - a.closeness)
      .slice(0, NEIGHBOURS);
    let best: Share[] | undefined;
    let least = 1.6;
    near.forEach((a, i) =>
      near.slice(i + 1).forEach((b, j) => {
        const ab = cross(a.point, b.point);
        for (const c of near.slice(i + j + 2)) {
          const volume = dot(ab, c.point);
          if (Math.abs(volume) < 1e-9) continue;
          const weights = [cross(b.point, c.point), cross(c.point, a.point), ab].map(
            (normal) => dot(normal, direction) / volume,
          );
          const sum = weights[0] + weights[1] + weights[2];
          if (Math.min(...weights) < -1e-9 || sum >= least) continue;
          least = sum;
          best = [a, b, c].map(({ index }, corner) => ({ index, weight: weights[corner] }));
        }
      }),
    );
    return best ?? alongEdge(near);
  }
}

/** Outside every triangle: between the nearest direction and its closest neighbour on the far side, if there is one. */
function alongEdge([first, ...others]: { point: Vec3; index: number; closeness: number }[]): Share[] {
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
