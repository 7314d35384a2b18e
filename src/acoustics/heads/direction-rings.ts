// Bilinear weights for directions that lie on circles round one axis. They keep a mirror-symmetric set symmetric.
import { intervalOf } from '../../numeric/axis.ts';
import { wrapDegrees } from '../../numeric/scalar.ts';
import { azimuthOf, elevationOf, type Vec3 } from '../geometry.ts';
import type { Share } from './share.ts';

interface Ring {
  azimuths: Float64Array;
  indices: number[];
}

/** Degrees. A wider gap between measurements is a hole, where the nearest is used. */
const WIDEST_GAP = 100;

/** Degrees from one azimuth round to another, under 360. */
function onwards(from: number, to: number): number {
  const degrees = to - from + 360;
  return degrees < 360 ? degrees : degrees - 360;
}

function addSharesOnRing(
  shares: Share[],
  { azimuths, indices }: Ring,
  azimuth: number,
  weight: number,
): void {
  const last = azimuths.length - 1;
  const before = azimuth < azimuths[0] || azimuth >= azimuths[last] ? last : intervalOf(azimuths, azimuth);
  const after = before === last ? 0 : before + 1;
  const gap = onwards(azimuths[before], azimuths[after]) || 360;
  const along = onwards(azimuths[before], azimuth) / gap;
  const share = gap > WIDEST_GAP ? Math.round(along) : along;
  shares.push(
    { index: indices[before], weight: weight * (1 - share) },
    { index: indices[after], weight: weight * share },
  );
}

export class DirectionRings {
  private constructor(
    private readonly elevations: Float64Array,
    private readonly rings: Ring[],
  ) {}

  /** Undefined unless the directions lie on a few circles of equal elevation. */
  static of(directions: readonly Vec3[]): DirectionRings | undefined {
    const byElevation = new Map<number, [azimuth: number, index: number][]>();
    for (const [index, direction] of directions.entries()) {
      const elevation = Math.round(100 * elevationOf(direction)) / 100;
      const members = byElevation.get(elevation) ?? [];
      members.push([wrapDegrees(azimuthOf(direction)), index]);
      byElevation.set(elevation, members);
      if (byElevation.size > 1.2 * Math.sqrt(directions.length)) return undefined;
    }
    const elevations = Float64Array.from(byElevation.keys()).sort();
    const rings = Array.from(elevations, (elevation) => {
      const members = (byElevation.get(elevation) ?? []).sort((a, b) => a[0] - b[0]);
      return {
        azimuths: Float64Array.from(members, ([azimuth]) => azimuth),
        indices: members.map(([, index]) => index),
      };
    });
    return new DirectionRings(elevations, rings);
  }

  /** Beyond the lowest ring or the highest, that ring stands in. */
  sharesAt(azimuth: number, elevation: number): Share[] {
    const { elevations, rings } = this;
    const last = rings.length - 1;
    const shares: Share[] = [];
    if (elevation <= elevations[0]) addSharesOnRing(shares, rings[0], azimuth, 1);
    else if (elevation >= elevations[last]) addSharesOnRing(shares, rings[last], azimuth, 1);
    else {
      const below = intervalOf(elevations, elevation);
      const up = (elevation - elevations[below]) / (elevations[below + 1] - elevations[below]);
      addSharesOnRing(shares, rings[below], azimuth, 1 - up);
      addSharesOnRing(shares, rings[below + 1], azimuth, up);
    }
    return shares;
  }

  /** As `sharesAt`, but beyond the last ring it goes on over the pole to that ring's far side, if that is near enough. */
  sharesOverPolesAt(azimuth: number, elevation: number): Share[] {
    const end = elevation > 0 ? this.rings.length - 1 : 0;
    const reach = Math.sign(elevation) * this.elevations[end];
    const beyond = Math.abs(elevation) - reach;
    const gap = 2 * (90 - reach);
    if (beyond <= 0 || gap > WIDEST_GAP) return this.sharesAt(azimuth, elevation);
    const shares: Share[] = [];
    addSharesOnRing(shares, this.rings[end], azimuth, 1 - beyond / gap);
    addSharesOnRing(shares, this.rings[end], wrapDegrees(azimuth + 180), beyond / gap);
    return shares;
  }
}
