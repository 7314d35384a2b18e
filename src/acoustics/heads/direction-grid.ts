// Which measured directions stand in for any other, and with what weights.
import { angleBetween, azimuthOf, elevationOf, fromSpherical, unit, type Vec3 } from '../geometry.ts';
import { DirectionRings } from './direction-rings.ts';
import { DirectionTriangles } from './direction-triangles.ts';
import type { Share } from './share.ts';

/** Nearly even directions over the sphere (a Fibonacci lattice). */
export function evenDirections(count: number): Vec3[] {
  return Array.from({ length: count }, (_, i) => {
    const z = 1 - (2 * i + 1) / count;
    const [x, y] = fromSpherical(i * 137.50776405003785, 0, Math.sqrt(1 - z * z));
    return [x, y, z];
  });
}

/** With the line through the ears upright, so that circles round it become circles of elevation. */
const onItsSide = (a: Vec3): Vec3 => [a[0], a[2], a[1]];

export class DirectionGrid {
  readonly directions: readonly Vec3[];
  private readonly coordinates: Float64Array;
  /** Set when the directions lie on circles of equal elevation, as most do. */
  private readonly rings: DirectionRings | undefined;
  /** Set when they lie on circles round the ears, as CIPIC's do. Triangles would jump from one diagonal of a cell to the other. */
  private readonly ringsRoundEars: DirectionRings | undefined;
  private readonly triangles: DirectionTriangles;

  constructor(positions: readonly Vec3[]) {
    this.directions = positions.map(unit);
    this.coordinates = new Float64Array(this.directions.flat());
    this.rings = DirectionRings.of(this.directions);
    this.ringsRoundEars = this.rings ? undefined : DirectionRings.of(this.directions.map(onItsSide));
    this.triangles = new DirectionTriangles(this.directions, this.coordinates);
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
    const shares = this.cornersAround(source).filter(({ weight }) => weight > 1e-9);
    let total = 0;
    for (const { weight } of shares) total += weight;
    for (const share of shares) share.weight /= total;
    return shares;
  }

  private cornersAround(source: Vec3): Share[] {
    if (this.rings) return this.rings.sharesAt(azimuthOf(source), elevationOf(source));
    if (!this.ringsRoundEars) return this.triangles.sharesAt(unit(source));
    // The poles lie beside the ears, where the widest pair of a design often stands.
    const turned = onItsSide(source);
    return this.ringsRoundEars.sharesOverPolesAt(azimuthOf(turned), elevationOf(turned));
  }
}

let latest: { positions: readonly Vec3[]; grid: DirectionGrid } | undefined;

/** People who were measured on one rig come one after another, and share a grid. */
export function gridOf(positions: readonly Vec3[]): DirectionGrid {
  const same = (own: Vec3, index: number): boolean =>
    own.every((metres, axis) => metres === positions[index][axis]);
  if (latest?.positions.length !== positions.length || !latest.positions.every(same))
    latest = { positions, grid: new DirectionGrid(positions) };
  return latest.grid;
}
