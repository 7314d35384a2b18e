// Changes to the driver of one way, or of one loudspeaker of an array.
import { changeDriver, earlierDriver } from '../../src/app/state/put-aside.ts';
import { store } from '../../src/app/state/store.ts';
import { unitsOf } from '../../src/design/driver-edit.ts';
import { wayEdges } from '../../src/design/edit.ts';
import { driverModel } from '../../src/design/rules.ts';
import type { Design, DriverSpec, Way } from '../../src/design/schema.ts';
import { clamp, round } from '../../src/numeric/scalar.ts';

export const editUnit = (index: number, change: Partial<Way>): void =>
  void store.edit((draft) => Object.assign(unitsOf(draft)[index], change));

export const editDriver = (index: number, change: DriverSpec): void =>
  editUnit(index, { driver: { ...unitsOf(store.state.design)[index].driver, ...change } });

/** The frequencies that a unit plays now. */
export function servedBand(design: Design, index: number): [number, number] {
  const [low, high] = design.ways ? wayEdges(design).slice(index) : design.band;
  return low < high ? [low, high] : [...design.band];
}

/**
 * Keeps the size, the aim and the cone, and brings back what the unit last had as this model. A new piston is half a
 * wavelength across at the top of its band, within what is sold.
 */
export function setModel(index: number, model: NonNullable<DriverSpec['model']>): void {
  const { design } = store.state;
  const { driver = {} } = unitsOf(design)[index];
  if (model === driverModel(driver)) return;
  const typical = round(clamp(design.speedOfSound / (2 * servedBand(design, index)[1]), 0.02, 0.16), 2);
  const { aim, area, xmax, diameter = model === 'piston' ? typical : undefined } = driver;
  changeDriver(index, { ...earlierDriver(index, model), model, aim, area, xmax, diameter });
}
