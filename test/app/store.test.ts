import { describe, expect, it } from 'vitest';
import { Store } from '../../src/app/state/store.ts';
import { afterTyping, holdDraft } from '../../src/app/state/typing.ts';
import { defaultDesign, PRESETS } from '../../src/design/presets.ts';
import { addSeat, solveFor } from '../../src/design/seat-edit.ts';

const later = () => Promise.resolve();
const at = (left) => ({ offset: [0, left, 0], yaw: 0 });
const rename = (store, name) => store.edit((draft) => (draft.name = name));
const refuse = (store) => store.edit((draft) => (draft.band = [5000, 300]));

describe('what is typed', () => {
  const typeGain = (store, wait?) => {
    const settle = () => void store.edit((draft) => (draft.ways[store.state.selected].gainDb = -6));
    store.set({ selected: 0 });
    holdDraft({ field: new EventTarget(), settle: wait ? () => wait.then(settle) : settle });
  };
  const gains = (store) => store.state.design.ways.map(({ gainDb }) => gainDb);

  it('goes to its own way before another is selected', () => {
    const store = new Store(defaultDesign());
    typeGain(store);
    store.set({ selected: 1 });
    expect([gains(store), store.state.selected]).toEqual([[-6, 0, 0], 1]);
  });

  it('makes the selection and commands wait while its unit is looked up', async () => {
    const store = new Store(defaultDesign());
    typeGain(store, later());
    store.set({ selected: 1 });
    await new Promise(afterTyping);
    expect([gains(store), store.state.selected]).toEqual([[-6, 0, 0], 1]);
  });
});

describe('undo', () => {
  it('takes back a move of the head before an earlier edit, and never a tracker’s', async () => {
    const store = new Store(defaultDesign());
    rename(store, 'Mine');
    await later();
    store.beginGesture();
    for (const left of [0.01, 0.02]) store.set({ pose: at(left) });
    store.endGesture();
    store.undo();
    expect([store.state.design.name, store.state.pose]).toEqual(['Mine', at(0)]);
    store.follow({ pose: at(0.05) });
    store.undo();
    expect([store.state.design, store.state.pose, store.canUndo]).toEqual([defaultDesign(), at(0.05), false]);
  });

  it.each([solveFor, addSeat])(
    'leaves the head where it was before %o, on one seat or several',
    async (solve) => {
      for (const design of [defaultDesign(), PRESETS.find(({ design }) => design.seats).design]) {
        const store = new Store(design);
        const pose = { offset: [0.02, 0.1, 0], yaw: 15 };
        await later(store.set({ pose }));
        store.edit((draft) => solve(draft, pose));
        store.undo();
        expect(store.state).toMatchObject({ design, pose });
        store.redo();
        expect(store.state.pose).toEqual(pose);
      }
    },
  );

  it('ends a bar that no longer holds', () => {
    const store = new Store(defaultDesign());
    rename(store, 'Mine');
    store.set({
      offer: { title: 'Renamed.', facts: [], choices: [], holds: () => store.state.design.name === 'Mine' },
    });
    expect(store.state.offer).toBeDefined();
    store.undo();
    expect(store.state.offer).toBeUndefined();
  });

  it('shows the view and the way in which the step was made', () => {
    const store = new Store(defaultDesign());
    store.set({ selected: 2 });
    store.edit((draft) => (draft.ways[2].gainDb = -3));
    store.set({ selected: 0, view: 'learn' });
    store.undo();
    expect(store.state).toMatchObject({ view: 'design', selected: 2 });
  });

  it('makes one step of a held key, and of a command that changes several parts', async () => {
    const store = new Store(defaultDesign());
    const start = store.state;
    store.hold(true);
    for (const name of 'abc') await later(rename(store, name));
    store.hold(false);
    rename(store, 'd');
    store.set({ pose: at(0.1), listener: { model: 'kemar' } });
    store.undo();
    expect(store.state).toMatchObject({ design: { name: 'c' }, pose: at(0), listener: undefined });
    store.undo();
    expect([store.state, store.canUndo]).toEqual([start, false]);
    store.redo();
    store.redo();
    expect(store.state).toMatchObject({ design: { name: 'd' }, pose: at(0.1) });
  });
});

describe('a notice', () => {
  it.each([
    ['the next edit', (store) => rename(store, 'Next')],
    ['undo', (store) => store.undo()],
    ['a change of view', (store) => store.set({ view: 'listen' })],
  ])('of a refusal goes with %s, but not with the cursor', (_, act) => {
    const store = new Store(defaultDesign());
    rename(store, 'Mine');
    refuse(store);
    store.set({ cursorHz: 500, selected: 1 });
    expect(store.state.notice?.text).toMatch(/must lie below/);
    act(store);
    expect(store.state.notice).toBeUndefined();
  });

  it.each(['endGesture', 'cancelGesture'])('of a place refused in a drag goes with %s', (end) => {
    const store = new Store(defaultDesign());
    store.beginGesture();
    refuse(store);
    store[end]();
    expect(store.state.notice).toBeUndefined();
  });

  it('outlasts the command that brought its cause about, and can then be dismissed', async () => {
    const store = new Store(defaultDesign());
    store.notify('error', 'Confirm the map.', () => true);
    store.set({ notice: undefined });
    store.notify('info', 'Opened a.json.');
    expect(store.state.notice).toMatchObject({ kind: 'error', text: 'Opened a.json.\nConfirm the map.' });
    await later();
    store.set({ notice: undefined });
    expect(store.state.notice).toBeUndefined();
  });

  it('that names its cause stays exactly as long', () => {
    const store = new Store(defaultDesign());
    let unconfirmed = true;
    store.notify('error', 'Confirm the map.', () => unconfirmed);
    rename(store, 'Mine');
    store.set({ view: 'listen' });
    expect(store.state.notice).toBeDefined();
    unconfirmed = false;
    store.reviewNotice();
    expect(store.state.notice).toBeUndefined();
  });
});
