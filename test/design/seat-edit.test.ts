import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { length, SEATED, subtract } from '../../src/acoustics/geometry.ts';
import { Store } from '../../src/app/state/store.ts';
import { parseDesign } from '../../src/design/parse.ts';
import { defaultDesign, PRESETS } from '../../src/design/presets.ts';
import { roomAround } from '../../src/design/room-presets.ts';
import { addSeat, moveSeat, removeSeat, solveFor } from '../../src/design/seat-edit.ts';
import { tolerance } from '../../src/library/tolerance.ts';

const SOFA = PRESETS.find(({ id }) => id === 'sofa').design;
const ASIDE = { offset: [0, 0.09, 0], yaw: 12 } as const;

it('has the Sofa preset as an example', () => {
  const text = readFileSync(new URL('../../examples/sofa.json', import.meta.url), 'utf8');
  expect(parseDesign(JSON.parse(text))).toEqual(SOFA);
});

it('studies tolerances in the first seat, where a faultless build cancels fully', async () => {
  const { meanSeparationDb } = await tolerance(SOFA, { trials: 1 });
  expect(meanSeparationDb.ideal).toBeCloseTo(30, 6);
  const between = await tolerance(SOFA, { trials: 1, offset: [0, 0, 0] });
  expect(between.meanSeparationDb.ideal).toBeLessThan(15);
});

describe('editing seats', () => {
  it('keeps the origin beside an added seat, and leaves no trace when that goes', () => {
    const draft = structuredClone(defaultDesign());
    addSeat(draft, ASIDE);
    expect(draft.seats).toEqual([SEATED, ASIDE].map((pose) => ({ ...pose, weight: 1 })));
    removeSeat(draft, 1);
    expect(draft).toEqual(defaultDesign());
  });

  it('finds free places for 16 seats and no more, and fits a room round them', () => {
    const draft = structuredClone(SOFA);
    for (let i = 0; i < 20; i++) addSeat(draft, draft.seats[0]);
    expect(draft.seats).toHaveLength(16);
    for (const [i, a] of draft.seats.entries())
      for (const b of draft.seats.slice(0, i))
        expect(length(subtract(a.offset, b.offset))).toBeGreaterThan(0.69);
    expect(parseDesign({ ...draft, room: roomAround(draft) }).seats).toEqual(draft.seats);
  });

  it('stops a seat at a wall, and before a loudspeaker', () => {
    const draft = structuredClone({ ...SOFA, room: { size: [5, 4, 3], listener: [2, 2, 1], t60: 0.2 } });
    moveSeat(draft, 0, [-9, 9, 0]);
    expect(draft.seats[0].offset).toEqual([-1.85, 1.85, 0]);
    moveSeat(draft, 1, [1.75, 0, 0]);
    expect(draft.seats[1].offset).toEqual([0, -0.35, 0]);
  });
});

describe('the store', () => {
  it('keeps a seated listener seated, and leaves any other alone', () => {
    const store = new Store(defaultDesign());
    store.replace(SOFA);
    expect(store.state.pose.offset).toEqual([0, 0.35, 0]);
    store.set({ pose: { offset: [0, -0.35, 0], yaw: 0 } });
    store.edit((draft) => moveSeat(draft, 1, [0.1, -0.5, 0]));
    expect(store.state.pose.offset).toEqual([0.1, -0.5, 0]);
    store.undo();
    expect(store.state.pose.offset).toEqual([0, -0.35, 0]);
    store.undo();
    expect(store.state.pose).toEqual(SEATED);
    store.set({ pose: ASIDE });
    store.redo();
    expect(store.state.pose).toEqual(ASIDE);
    store.edit((draft) => solveFor(draft, ASIDE));
    expect(store.state.design.seats).toEqual([{ ...ASIDE, weight: 1 }]);
  });

  it.each([
    [{ head: { model: 'measured', file: 'plant.wav' } }, /^Seat 1: a measured plant/],
    [{ emphasis: { mode: 'hybrid' } }, /^Seats: the hybrid method/],
    [
      { seats: [{}, { offset: [0, 9, 0] }], room: roomAround(SOFA) },
      /^Seat 2, offset: lies outside the room/,
    ],
  ])('refuses %j, and keeps the design', (change, message) => {
    const store = new Store(SOFA);
    expect(store.replace({ ...SOFA, ...change })).toBe(false);
    expect(store.state.notice.text).toMatch(message);
    expect(store.state.design).toBe(SOFA);
  });
});
