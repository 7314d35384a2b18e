// Changes to the driver of one way, or of one loudspeaker of an array.
import { store } from '../../src/app/store.ts';
import { holdFiles } from '../../src/app/user-files.ts';
import { runJob } from '../../src/app/worker-bridge.ts';
import { wayEdges } from '../../src/design/edit.ts';
import { driverModel } from '../../src/design/rules.ts';
import type { Design, DriverSpec, Way } from '../../src/design/schema.ts';
import { InputError } from '../../src/numeric/input-error.ts';
import { clamp, round } from '../../src/numeric/scalar.ts';

export type Unit = Way | NonNullable<Design['loudspeakers']>[number];
export type FileSlot = 'both' | 'left' | 'right';

/** More than any response or set of them; the reader has its own, lower limit for each file. */
const MOST_BYTES = 200_000_000;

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

function withFiles(driver: DriverSpec, names: string[], slot: FileSlot): DriverSpec {
  if (slot === 'both') return names.length > 1 ? { offAxis: names } : { file: names[0] };
  const other = driver.file ?? names[0];
  return { left: driver.left ?? other, right: driver.right ?? other, [slot]: names[0] };
}

/** Checks and holds the files, and returns the paths that they were given. */
export async function readResponseFiles(chosen: File[]): Promise<string[]> {
  if (chosen.reduce((sum, { size }) => sum + size, 0) > MOST_BYTES)
    throw new InputError(`${chosen[0].name}: this is far too large for a response.`);
  const files = await Promise.all(
    chosen.map(async (file): Promise<[string, Uint8Array]> => [
      file.name,
      new Uint8Array(await file.arrayBuffer()),
    ]),
  );
  await runJob('checkDriverFiles', { files }, { lane: 'pointer' });
  store.set({ notice: undefined });
  return holdFiles(files);
}

/** If any file is refused, nothing changes. */
export async function adoptFiles(index: number, chosen: File[], slot: FileSlot): Promise<void> {
  if (chosen.length === 0) return;
  try {
    const names = await readResponseFiles(chosen);
    const { driver = {} } = unitsOf(store.state.design)[index];
    const { aim, diameter, area, xmax } = driver;
    const baffleWidth = driverModel(driver) === 'measured' ? driver.baffleWidth : undefined;
    editUnit(index, {
      driver: {
        model: 'measured',
        aim,
        diameter,
        area,
        xmax,
        baffleWidth,
        ...withFiles(driver, names, slot),
      },
    });
  } catch (error) {
    store.report(error);
  }
}

export function pickFiles(index: number, slot: FileSlot): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: slot === 'both' });
  input.addEventListener('change', () => void adoptFiles(index, [...(input.files ?? [])], slot));
  input.click();
}
