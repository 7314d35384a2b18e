// Plausible drivers for a design among echoes. Ideal ones radiate all round, and so overstate them.
import { clamp, round } from '../numeric/scalar.ts';
import { wayEdges } from './edit.ts';
import { placeLoudspeakers } from './placement.ts';
import { driverModel } from './rules.ts';
import type { Design, DriverSpec } from './schema.ts';

/** Metres. A driver that plays from under 1 kHz to the top stands for a small two-way loudspeaker. */
const DIAMETER = { dome: 0.025, fullRange: 0.04, largest: 0.15 };
const BAFFLE_WIDTH = { bar: 0.1, box: 0.18 };
/** Builders leave a driver before it beams: at ka = 2, which is 218 Hz·m over its diameter. */
const HERTZ_METRES = 218;

/** Whether any loudspeaker but a subwoofer is an ideal source. */
export const hasIdealDrivers = (design: Design): boolean =>
  placeLoudspeakers(design).some(
    ({ role, driver }) => role !== 'subwoofer' && driverModel(driver) === 'ideal',
  );

/** Makes each ideal driver of a draft a piston of a usual size for its band, in a cabinet. */
export function giveCabinets(draft: Design): void {
  const edges = wayEdges(draft);
  const baffleWidth = draft.mount?.type === 'bar' ? BAFFLE_WIDTH.bar : BAFFLE_WIDTH.box;
  (draft.ways ?? draft.loudspeakers)?.forEach((unit, i) => {
    if (driverModel(unit.driver) !== 'ideal') return;
    const [low, high] = draft.ways ? edges.slice(i) : draft.band;
    const least = low < 1000 ? DIAMETER.fullRange : DIAMETER.dome;
    const diameter = round(clamp(HERTZ_METRES / high, least, DIAMETER.largest), 3);
    const driver: DriverSpec = { diameter, ...unit.driver, baffleWidth };
    delete driver.model;
    unit.driver = driver;
  });
}
