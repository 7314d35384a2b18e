import { describe, expect, it } from 'vitest';
import { editDriver, setModel } from '../../components/panels/driver-edits.ts';
import { adoptDesign } from '../../src/app/state/adopt-design.ts';
import { chooseLayout } from '../../src/app/state/put-aside.ts';
import { store } from '../../src/app/state/store.ts';
import { defaultDesign, PRESETS } from '../../src/design/presets.ts';

const DESK_BAR = PRESETS.find(({ id }) => id === 'desk-bar').design;
const roomOf = (size, listener) => ({ size, listener, t60: 0.2, invert: false });
const edit = (fields) => store.edit((draft) => Object.assign(draft, fields));

/** Each is an undo step of its own. */
async function inTurn(...actions) {
  for (const action of actions)
    await Promise.resolve(typeof action === 'string' ? chooseLayout(action) : action());
  return store.state.design;
}
const from = (design, ...actions) => inTurn(() => adoptDesign(design), ...actions);

describe('a change of layout', () => {
  it.each(PRESETS)('brings the whole of $name back from any other', async ({ design }) => {
    const own = ['ways', 'continuous', 'loudspeakers'].find((kind) => design[kind]);
    expect(await from(design, own === 'continuous' ? 'ways' : 'continuous', own)).toEqual(design);
  });

  it('keeps surfaces through every layout', async () => {
    const desk = { centre: [0.6, 0, -0.45], size: [0.7, 1.4], facing: 'up', absorption: 0.05 };
    const array = await from(defaultDesign(), () => edit({ surfaces: [desk] }), 'continuous', 'loudspeakers');
    expect(array.surfaces).toMatchObject([desk]);
    expect((await inTurn('ways')).surfaces).toMatchObject([desk]);
  });

  it('brings back the latest room after the continuous layout, and says that it will', async () => {
    const [older, room] = [roomOf([5, 5, 3], [2, 2, 1.2]), roomOf([6.2, 4.4, 2.6], [1.5, 2.1, 1.2])];
    await from({ ...defaultDesign(), room: older }, 'loudspeakers', () => edit({ room }), 'continuous');
    expect(store.state.notice.text).toMatch('come back');
    expect(await inTurn('ways')).toEqual({ ...defaultDesign(), room });
  });

  it('fits a new layout to the room, and leaves the room and the seats alone', async () => {
    const room = roomOf([3.1, 2.5, 2.6], [1.5, 0.5, 1.2]);
    const seats = [{ offset: [0, 0.1, 0], yaw: 5, weight: 1 }];
    const array = await from(DESK_BAR, () => edit({ room, seats }), 'loudspeakers');
    expect(array).toMatchObject({ room, seats, loudspeakers: { length: 6 } });
    expect(await inTurn('ways')).toEqual({ ...DESK_BAR, room, seats });
  });

  it('asks before an earlier layout changes a room that has since shrunk', async () => {
    const room = roomOf([2, 1.2, 2.6], [1, 0.6, 1.2]);
    const loudspeakers = [30, -30].map((azimuth) => ({ azimuth, elevation: 0, distance: 0.6 }));
    const asked = await from(defaultDesign(), 'loudspeakers', () => edit({ room, loudspeakers }), 'ways');
    expect(asked).toMatchObject({ room, loudspeakers });
    const { warnings, choices } = store.state.offer;
    expect([warnings, choices.length]).toEqual([[expect.stringMatching('Low left stands outside')], 3]);
    expect((await inTurn(choices[0].run)).ways).toEqual(defaultDesign().ways);
  });

  it('remembers through a new name, and not into another design, unless that is undone', async () => {
    const renamed = await from(DESK_BAR, 'continuous', () => edit({ name: 'Mine' }), 'ways');
    expect(renamed).toEqual({ ...DESK_BAR, name: 'Mine' });
    const other = PRESETS.find(({ design }) => design.continuous).design;
    expect((await inTurn('continuous', () => adoptDesign(other), 'ways')).mount).toBeUndefined();
    expect(
      await inTurn(
        () => store.undo(),
        () => store.undo(),
        'ways',
      ),
    ).toEqual(renamed);
  });
});

it('a change of driver model brings back what was typed for it, and its files', async () => {
  const typed = { model: 'piston', diameter: 0.08, resonance: 120, q: 0.9, baffleWidth: 0.25 };
  const model = (name) => () => setModel(1, name);
  const back = await from(defaultDesign(), () => editDriver(1, typed), model('ideal'), model('piston'));
  expect(back.ways[1].driver).toEqual(typed);
  const measured = await from(
    defaultDesign(),
    () => editDriver(1, { file: 'mid.frd' }),
    model('ideal'),
    model('measured'),
  );
  expect(measured.ways[1].driver).toEqual({ model: 'measured', file: 'mid.frd' });
});
