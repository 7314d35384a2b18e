// Changes to the driver of one way, or of one loudspeaker of an array.
import { store } from '../../src/app/state/store.ts';
import { wayEdges } from '../../src/design/edit.ts';
import { driverModel } from '../../src/design/rules.ts';
import type { Design, DriverSpec, Way } from '../../src/design/schema.ts';
import { clamp, round } from '../../src/numeric/scalar.ts';

export type Unit = Way | NonNullable<Design['loudspeakers']>[number];

export const unitsOf = ({ ways, loudspeakers }: Design): Unit[] => ways ?? loudspeakers ?? [];

export const editUnit = (index: number, change: Partial<Way>): void =>
  void store.edit((draft) => Object.assign(unitsOf(draft)[index], change));

export const editDriver = (index: number, change: DriverSpec): void =>
  editUnit(index, { driver: { ...unitsOf(store.state.design)[index].driver, ...change } });

/** The frequencies that a unit plays now. */
export function servedBand(design: Design, index: number): [number, number] {
  const [low, high] = design.ways ? wayEdges(design).slice(index) : design.band;
  return low < high ? [low, high] : [...design.band];
}

/** Keeps the size and the aim. A new piston is half a wavelength across at the top of its band, within what is sold. */
export function setModel(index: number, model: 'ideal' | 'piston'): void {
  const { design } = store.state;
  const { driver = {} } = unitsOf(design)[index];
  if (model === driverModel(driver)) return;
  const typical = round(clamp(design.speedOfSound / (2 * servedBand(design, index)[1]), 0.02, 0.16), 2);
  editUnit(index, {
    driver: {
      model,
      aim: driver.aim,
      area: driver.area,
      xmax: driver.xmax,
      diameter: driver.diameter ?? (model === 'piston' ? typical : undefined),
    },
  });
}
