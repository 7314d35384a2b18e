// What the channel check plays, and in which order.
import { bassFrequency } from '../design/edit.ts';
import { placeLoudspeakers } from '../design/placement.ts';
import type { Design } from '../design/schema.ts';

const FULL_RANGE = [100, 12000];
const HALF_OCTAVE = Math.SQRT2;

/** For each output, the frequencies in Hz that both its crossovers and its driver allow. */
export function checkBands(design: Design): [low: number, high: number][] {
  const { crossovers, bass } = design;
  const subwooferTop = bass?.mode === 'subwoofer' ? bassFrequency(design) : 0;
  return placeLoudspeakers(design).map(({ group, role, range = [0, Infinity] }) => {
    if (role === 'subwoofer') return [subwooferTop / 2, subwooferTop];
    const high = Math.min(crossovers[group]?.frequency ?? FULL_RANGE[1], range[1]);
    const floor = Math.max(crossovers[group - 1]?.frequency ?? 0, range[0], subwooferTop);
    const low = Math.max(floor, Math.min(FULL_RANGE[0], high / 2));
    // A band too narrow for noise grows upward, where it does no harm.
    return [low, Math.max(high, low * HALF_OCTAVE)];
  });
}

/**
 * The outputs from the highest band down. Treble harms no driver, so each one is found before any lower
 * sound is played, however wrong the map was.
 */
export function checkOrder(design: Design): number[] {
  const bands = checkBands(design);
  return bands.map((_, m) => m).sort((a, b) => bands[b][0] - bands[a][0]);
}
