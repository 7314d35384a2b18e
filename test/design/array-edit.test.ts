import { expect, it } from 'vitest';
import { addLoudspeaker, moveLoudspeaker, removeLoudspeaker } from '../../src/design/array-edit.ts';
import { ring, testRoom } from '../../src/design/array-presets.ts';
import { withLayout } from '../../src/design/layouts.ts';
import { makeDesign, parseDesign } from '../../src/design/parse.ts';
import { PRESETS } from '../../src/design/presets.ts';
import { justAWall, livingRoom, roomAround } from '../../src/design/room-presets.ts';

it('adds loudspeakers in the widest gap, up to 64', () => {
  const design = makeDesign({ loudspeakers: ring([30, -90], 2) });
  for (let i = 0; i < 70; i++) addLoudspeaker(design);
  expect(design.loudspeakers[2]).toMatchObject({ azimuth: 150, distance: 2 });
  expect(parseDesign(design).loudspeakers).toHaveLength(64);
});

it('keeps an emphasis on its loudspeaker, and drops it with it', () => {
  const design = makeDesign({ ...testRoom(8), emphasis: { mode: 'flat', loudspeaker: 3 } });
  removeLoudspeaker(design, 0);
  expect(design.loudspeakers[design.emphasis.loudspeaker].azimuth).toBe(-60);
  removeLoudspeaker(design, 2);
  expect(design.emphasis).toBeUndefined();
});

it('stops a loudspeaker 2 cm short of the wall', () => {
  const design = makeDesign(testRoom(2));
  moveLoudspeaker(design, 0, 0, 10);
  expect(design.loudspeakers[0].distance).toBeCloseTo(3.9 - 1.9 - 0.02, 6);
});

it.each(PRESETS.filter(({ design }) => !design.continuous))('fits each room round $name', ({ design }) => {
  for (const make of [roomAround, livingRoom, justAWall]) {
    const roomed = parseDesign({ ...design, room: make(design) });
    for (const kind of ['ways', 'loudspeakers'])
      expect(parseDesign(withLayout(roomed, kind)).room).toBeDefined();
  }
});
