// Changes of layout and of driver model. What they take out of the design comes back when the choice does.
import { unitsOf } from '../../design/driver-edit.ts';
import { layoutOf, LAYOUTS, withLayout, type LayoutKind } from '../../design/layouts.ts';
import { parseDesign } from '../../design/parse.ts';
import { roomAround } from '../../design/room-presets.ts';
import { driverModel } from '../../design/rules.ts';
import type { Design, DriverSpec } from '../../design/schema.ts';
import { hasSurroundings } from '../../design/surroundings.ts';
import { messageOf } from '../../numeric/format.ts';
import { withFieldLabels } from './field-labels.ts';
import { keep, stored } from './storage.ts';
import { store, type Offer, type PutAside } from './store.ts';

const KEY = 'osd-aside';

function faultOf(design: Design): string | undefined {
  try {
    return void parseDesign(design);
  } catch (error) {
    return withFieldLabels(messageOf(error), design);
  }
}

function changeLayout(next: Design): void {
  const { design, aside } = store.state;
  if (!store.replace(next)) return;
  const others = aside.layouts.filter((each) => layoutOf(each) !== layoutOf(design));
  store.set({ aside: { ...aside, layouts: [design, ...others] }, selected: undefined });
  if (next.continuous && hasSurroundings(design))
    store.notify('info', 'A continuous layout has no surroundings. Yours come back with another layout.');
}

/** If the layout does not suit the rest of the design, nothing changes until the user says what should give way. */
export function chooseLayout(kind: LayoutKind): void {
  const { design, aside } = store.state;
  const { room, surfaces } = (design.continuous && aside.layouts.at(0)) || design;
  const whole = { ...design, room, surfaces };
  const earlier = aside.layouts.find((each) => layoutOf(each) === kind);
  const wanted = withLayout(whole, kind, earlier);
  const fault = faultOf(wanted);
  if (!fault) return changeLayout(wanted);
  const { size, listener } = roomAround(wanted);
  const cures: Record<string, Design> = {
    'Fit the room to it': { ...wanted, room: room && { ...room, size, listener } },
    'Start a new layout': withLayout(whole, kind),
    'Leave the room out': { ...wanted, room: undefined },
  };
  const choices: Offer['choices'] = Object.entries(cures).flatMap(([label, cure]) =>
    faultOf(cure) ? [] : { label, run: () => changeLayout(cure) },
  );
  const title = `The layout “${LAYOUTS[kind].name}” does not suit this design.`;
  const holds = (): boolean => store.state.design === design;
  store.set({ offer: { title, facts: [], warnings: [fault], choices, holds } });
}

/** With the count, since adding or removing a unit renumbers the rest. */
const driverKey = (design: Design, index: number, model: string): string =>
  `${layoutOf(design)} ${index} of ${unitsOf(design).length} ${model}`;

/** The driver that this unit had when it last had this model. */
export const earlierDriver = (index: number, model: string): DriverSpec | undefined =>
  store.state.aside.drivers[driverKey(store.state.design, index, model)];

export function changeDriver(index: number, driver: DriverSpec): void {
  const { design, aside } = store.state;
  const old = unitsOf(design)[index].driver ?? {};
  if (!store.edit((draft) => (unitsOf(draft)[index].driver = driver))) return;
  const drivers = { ...aside.drivers, [driverKey(design, index, driverModel(old))]: old };
  store.set({ aside: { ...aside, drivers } });
}

/** Keeps what is put aside through a reload of the same design. */
export function keepAside(): void {
  const aside = stored('sessionStorage', KEY, (value) => {
    const { name, layouts, drivers } = value as PutAside & Pick<Design, 'name'>;
    return name === store.state.design.name && { layouts: layouts.map((each) => parseDesign(each)), drivers };
  });
  if (aside) store.follow({ aside });
  addEventListener('pagehide', () =>
    keep('sessionStorage', KEY, { name: store.state.design.name, ...store.state.aside }),
  );
}
