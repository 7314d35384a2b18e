// The drivers of a design's ways, or of an array's loudspeakers.
import type { Design, DriverSpec, Way } from './schema.ts';

export type Unit = Way | NonNullable<Design['loudspeakers']>[number];

export const unitsOf = ({ ways, loudspeakers }: Design): Unit[] => ways ?? loudspeakers ?? [];

export const discArea = (diameter: number): number => (Math.PI * diameter ** 2) / 4;

/** The most m² that a driver of this size can move. A dome's Sd counts its surround, and can reach twice its disc. */
export const largestCone = ({ diameter = Infinity }: DriverSpec): number => 2 * discArea(diameter);

/** The m² from which travel is predicted. An area that cannot be true gives way to the driver's own disc. */
export function coneArea(driver: DriverSpec = {}): number | undefined {
  const { area, diameter } = driver;
  return area && diameter && area > largestCone(driver) ? discArea(diameter) : area;
}
