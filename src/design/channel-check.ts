// The frequencies that each output may be sent, and the order in which the channel check plays them.
import { bassFrequency } from './edit.ts';
import { placeLoudspeakers } from './placement.ts';
import type { Design } from './schema.ts';

const FULL_RANGE = [100, 12000];
const HALF_OCTAVE = Math.SQRT2;

const subwooferTop = (design: Design): number =>
  design.bass?.mode === 'subwoofer' ? bassFrequency(design) : 0;

/** For each output, the Hz at which its crossover or its driver starts. 0 if it takes the bass, as a driver good to 100 Hz does. */
export function lowestFrequencies(design: Design): number[] {
  return placeLoudspeakers(design).map(({ group, role, range, driver }) => {
    const own = range?.[0] ?? driver?.resonance ?? 0;
    const crossover = Math.max(design.crossovers[group - 1]?.frequency ?? 0, subwooferTop(design));
    return role === 'subwoofer' ? 0 : Math.max(crossover, own > FULL_RANGE[0] ? own : 0);
  });
}

/** For each output, the frequencies in Hz that both its crossovers and its driver allow. */
export function checkBands(design: Design): [low: number, high: number][] {
  const lowest = lowestFrequencies(design);
  return placeLoudspeakers(design).map(({ group, role, range = [0, Infinity] }, m) => {
    if (role === 'subwoofer') return [subwooferTop(design) / 2, subwooferTop(design)];
    const high = Math.min(design.crossovers[group]?.frequency ?? FULL_RANGE[1], range[1]);
    const low = Math.max(lowest[m], range[0], Math.min(FULL_RANGE[0], high / 2));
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
