import { describe, expect, it } from 'vitest';
import { fromSpherical, length, subtract, type Vec3 } from '../../src/acoustics/geometry.ts';
import { sphereScattering } from '../../src/acoustics/field/sphere-scattering.ts';
import { emptySpectrum } from '../../src/numeric/spectrum.ts';
import { atPoint } from '../support/points.ts';

const RADIUS = 0.0875;

const scatteredBy = (k: number, sources: Parameters<typeof sphereScattering>[2]) =>
  atPoint((points) => {
    const pressure = emptySpectrum(points[0].length);
    sphereScattering(RADIUS, k, sources)(points, pressure);
    return pressure;
  });

describe('scattering by a rigid sphere', () => {
  // ka = π is a zero of j₀, where a careless recurrence divides by nothing.
  const cases = [0.002, 0.3, Math.PI, 12, 32, 300].flatMap((ka) =>
    [0.3, 1.4, 100].map((distance) => [ka, distance]),
  );

  it.each(cases)('lets no air through the surface at ka = %f, from %f m', (ka, distance) => {
    const k = ka / RADIUS;
    const position = fromSpherical(25, 10, distance);
    const scattered = scatteredBy(k, [{ position, strength: [1, 0] }]);
    const total = (point: Vec3) => {
      const path = length(subtract(point, position));
      const [re, im] = scattered(point);
      return [re + Math.cos(k * path) / path, im - Math.sin(k * path) / path];
    };
    const step = 1e-3 * Math.min(RADIUS, 1 / k);
    const incidentSlope = (k + 1 / distance) / distance;
    for (let azimuth = 0; azimuth < 360; azimuth += 20) {
      const [inner, outer] = [-step, step].map((by) => total(fromSpherical(azimuth, 0, RADIUS + by)));
      const slope = Math.hypot(outer[0] - inner[0], outer[1] - inner[1]) / (2 * step);
      expect(slope / incidentSlope).toBeLessThan(1e-3);
    }
  });

  it('gives Rayleigh’s far field for a small sphere: (k²a³/3r)·|1 − 1.5 cos θ|', () => {
    const [k, far, r] = [0.2, 1e5, 3000];
    const scattered = scatteredBy(k, [{ position: [-far, 0, 0], strength: [far, 0] }]);
    for (const degrees of [0, 90, 180]) {
      const rayleigh =
        ((k ** 2 * RADIUS ** 3) / (3 * r)) * Math.abs(1 - 1.5 * Math.cos((degrees * Math.PI) / 180));
      expect(Math.hypot(...scattered(fromSpherical(degrees, 0, r))) / rayleigh).toBeCloseTo(1, 2);
    }
  });
});
