import type { Driver } from '../acoustics/drivers/driver.ts';
import { commonDatum, measuredDriver, type CurveSet } from '../acoustics/drivers/measured.ts';
import { pistonDriver } from '../acoustics/drivers/piston.ts';
import type { ResponseCurve } from '../acoustics/drivers/response-curve.ts';
import { placeLoudspeakers, type Placement } from '../design/placement.ts';
import { driverModel } from '../design/rules.ts';
import type { Design } from '../design/schema.ts';
import { anglesFromNames } from '../formats/frd-angles.ts';

type CurveOf = (path: string) => Promise<ResponseCurve>;

async function curveSet({ driver = {}, role }: Placement, curveOf: CurveOf): Promise<CurveSet | undefined> {
  const { file, left, right, offAxis } = driver;
  if (offAxis) return { angles: anglesFromNames(offAxis), curves: await Promise.all(offAxis.map(curveOf)) };
  const path = file ?? (role === 'left' ? left : right);
  return path === undefined ? undefined : { curves: [await curveOf(path)] };
}

/** In output order; undefined for an ideal source. */
export async function loadDrivers(design: Design, curveOf: CurveOf): Promise<(Driver | undefined)[]> {
  const placed = placeLoudspeakers(design);
  const sets = await Promise.all(placed.map((placement) => curveSet(placement, curveOf)));
  const datum = commonDatum(sets.filter((set) => set !== undefined));
  const drivers: (Driver | undefined)[] = [];
  placed.forEach(({ driver = {} }, m) => {
    const set = sets[m];
    // The loudspeakers of a way share one driver, and so what it has worked out.
    if (m > 0 && driver === placed[m - 1].driver && !driver.left) drivers.push(drivers[m - 1]);
    else if (set) drivers.push(measuredDriver(set, datum, driver.baffleWidth));
    else drivers.push(driverModel(driver) === 'piston' ? pistonDriver(driver) : undefined);
  });
  return drivers;
}
