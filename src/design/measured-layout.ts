// A measurement belongs to the places in which its loudspeakers stood.
import { length, subtract, type Vec3 } from '../acoustics/geometry.ts';
import type { FilterMatrix } from '../dsp/filter-matrix.ts';
import { formatLength } from '../numeric/format.ts';
import { round } from '../numeric/scalar.ts';

type Placed = readonly { name: string; position: Vec3 }[];
/** Metres to the front, to the left and up, for each loudspeaker in output order. */
export type MeasuredLayout = [number, number, number][];

/** A simulated plant has no layout, and nor has one that another program wrote. */
export interface PlantFile extends FilterMatrix {
  layout?: MeasuredLayout;
}

/** In metres: twice what rounding to millimetres can do. */
const SAME_PLACE = 0.002;

export const measuredLayoutOf = (placed: Placed): MeasuredLayout =>
  placed.map(({ position: [x, y, z] }) => [round(x, 3) + 0, round(y, 3) + 0, round(z, 3) + 0]);

function layoutChange(measured: MeasuredLayout, placed: Placed): string | undefined {
  if (measured.length !== placed.length)
    return `it holds ${measured.length} loudspeakers, but the design has ${placed.length}`;
  const moves = placed.map(({ name, position }, m) => ({
    name,
    by: length(subtract(position, measured[m])),
  }));
  // The first of twins is named, whatever the rounding.
  const { name, by } = moves.reduce((most, move) => (move.by > most.by + SAME_PLACE ? move : most));
  return by > SAME_PLACE ? `${name} has moved by ${formatLength(by)} since it was measured` : undefined;
}

/** Why the plant in `file` no longer describes these loudspeakers, if so. */
export function staleMeasurement(file: string, measured: MeasuredLayout, placed: Placed): string | undefined {
  const change = layoutChange(measured, placed);
  return change && `${file} belongs to another layout: ${change}. Measure again, or undo the change.`;
}
