import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { TEST_ROOM } from '../../src/design/array-presets.ts';
import { analyse, plant } from '../../src/index.ts';
import { design, loaderOf } from '../support/designs.ts';

// Each look at the clock finds a slice used up, so every yield is reported, however fast the machine is.
beforeEach(() => {
  let now = 0;
  vi.spyOn(Date, 'now').mockImplementation(() => (now += 1000));
});
afterEach(() => vi.restoreAllMocks());

const ways = design([120, 30, 10], [800, 3500]);
const inRoom = (invert: boolean, t60 = 0.07) =>
  design([60], [], { band: [500, 1500], room: { ...TEST_ROOM, t60, invert } });

describe.each([
  ['analyse, of ways', (options) => analyse(ways, options)],
  ['analyse, in a room that is inverted', (options) => analyse(inRoom(true), options)],
  ['analyse, in a room that is ignored', (options) => analyse(inRoom(false), options)],
  ['plant, in a room', (options) => plant(inRoom(false), options)],
])('%s', (_, operation) => {
  it('reports progress that never falls', async () => {
    const reports: number[] = [];
    await operation({ onProgress: (done) => reports.push(done) });
    expect(reports.length).toBeGreaterThan(3);
    expect(reports[0]).toBeGreaterThanOrEqual(0);
    expect(reports.at(-1)).toBeGreaterThan(0.5);
    expect(reports.at(-1)).toBeLessThanOrEqual(1);
    expect(reports.filter((done, i) => i > 0 && !(done >= reports[i - 1] - 1e-12))).toEqual([]);
  });

  it('stops at the step after it is cancelled', async () => {
    const controller = new AbortController();
    const onProgress = vi.fn(() => controller.abort());
    await expect(operation({ signal: controller.signal, onProgress })).rejects.toMatchObject({
      name: 'AbortError',
    });
    expect(onProgress).toHaveBeenCalledOnce();
  });

  it('does not start if it is cancelled already', async () => {
    const onProgress = vi.fn();
    await expect(operation({ signal: AbortSignal.abort(), onProgress })).rejects.toMatchObject({
      name: 'AbortError',
    });
    expect(onProgress).not.toHaveBeenCalled();
  });
});

it('takes more breaks for more echoes, and many within one loudspeaker’s', async () => {
  const breaks = async (t60: number) => {
    const { rig, seat } = await loaderOf().solution(inRoom(false, t60));
    return [...seat.plantOf(rig).prepare()].length;
  };
  const [dry, live] = [await breaks(0.1), await breaks(0.3)];
  expect(live).toBeGreaterThan(2 * dry);
  expect(live).toBeGreaterThan(10);
});

it.each([true, false])('analyse passes on each break in the echoes, with invert: %s', async (invert) => {
  const room = inRoom(invert, 0.15);
  const { rig, seat } = await loaderOf().solution(room);
  const breaks = [...seat.plantOf(rig).prepare()].length;
  const controller = new AbortController();
  let early = 0;
  // The echoes are built for the figures, which are the first 60% of the work.
  const onProgress = (done: number) => (done < 0.6 ? early++ : controller.abort());
  await expect(analyse(room, { signal: controller.signal, onProgress })).rejects.toThrow('Cancelled');
  expect(early).toBeGreaterThanOrEqual(breaks - 1);
});
