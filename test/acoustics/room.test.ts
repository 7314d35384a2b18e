import { describe, expect, it } from 'vitest';
import { plantMatrix } from '../../src/acoustics/plant.ts';
import { shoeboxOf } from '../../src/acoustics/room/shoebox.ts';
import { TEST_ROOM } from '../../src/design/array-presets.ts';
import { analyse, plant as plantResponses } from '../../src/index.ts';
import { design, solutionOf, UNCORRECTED } from '../support/designs.ts';

const DEAD = { front: 1, back: 1, left: 1, right: 1, floor: 1, ceiling: 1 };
const [SIZE, SEAT] = [
  [5, 4, 3],
  [2, 1.5, 1.1],
];

/** The largest error of the left loudspeaker at the left ear, against images given as [gain, x, y, z] from the seat. */
async function errorAgainst(
  walls: object,
  images: number[][],
  pose = { offset: [0, 0, 0] as const, yaw: 0 },
) {
  const solution = await solutionOf([60], [], {
    ...UNCORRECTED,
    room: { size: SIZE, listener: SEAT, absorption: { ...DEAD, ...walls } },
  });
  const frequencies = Float64Array.of(100, 777, 3210, 9000);
  const { re, im } = plantMatrix(solution.rig, solution.seat.with({ pose }), frequencies).at(0, 0);
  const turn = (pose.yaw * Math.PI) / 180;
  const ear = [
    pose.offset[0] - 0.065 * Math.sin(turn),
    pose.offset[1] + 0.065 * Math.cos(turn),
    pose.offset[2],
  ];
  const errors = frequencies.map((f, i) => {
    let [wantedRe, wantedIm] = [0, 0];
    for (const [gain, x, y, z] of images) {
      const path = Math.hypot(x - ear[0], y - ear[1], z - ear[2]);
      wantedRe += (gain / path) * Math.cos((2 * Math.PI * f * (path - 1.4)) / 343);
      wantedIm -= (gain / path) * Math.sin((2 * Math.PI * f * (path - 1.4)) / 343);
    }
    return Math.hypot(re[i] - wantedRe, im[i] - wantedIm);
  });
  return Math.max(...errors);
}

describe('image sources', () => {
  const [x, y] = [1.4 * Math.cos(Math.PI / 6), 0.7];
  const direct = [1, x, y, 0];

  it.each([
    ['floor', [0.8, x, y, -2.2]],
    ['ceiling', [0.8, x, y, 3.8]],
    ['front', [0.8, 6 - x, y, 0]],
    ['back', [0.8, -4 - x, y, 0]],
    ['left', [0.8, x, 5 - y, 0]],
    ['right', [0.8, x, -3 - y, 0]],
  ])('mirror the loudspeaker in the %s', async (wall, image) => {
    expect(await errorAgainst({ [wall]: 0.36 }, [direct, image])).toBeLessThan(1e-3);
  });

  it('follow a moved and turned head', async () => {
    const pose = { offset: [0.1, -0.2, 0.05], yaw: 25 };
    expect(await errorAgainst({ left: 0.36 }, [direct, [0.8, x, 5 - y, 0]], pose)).toBeLessThan(1e-3);
  });

  it('reach the third order in a corner', async () => {
    const images = [0, 1].flatMap((a) =>
      [0, 1].flatMap((b) =>
        [0, 1].map((c) => [0.5 ** (a + b + c), a ? 6 - x : x, b ? 5 - y : y, c ? -2.2 : 0]),
      ),
    );
    // The third-order echo is 0.018 strong, and comes from the nearest of a few hundred directions.
    expect(await errorAgainst({ front: 0.75, left: 0.75, floor: 0.75 }, images)).toBeLessThan(0.012);
  });
});

it("takes its absorption from Eyring's formula", () => {
  const { reflection } = shoeboxOf(TEST_ROOM, 343);
  const [volume, surface] = [3.9 * 3.9 * 2.6, 2 * (3.9 * 3.9 + 2 * 3.9 * 2.6)];
  expect((0.1611 * volume) / (-surface * Math.log(reflection[0][0] ** 2))).toBeCloseTo(0.17, 3);
});

it('decays at about its T60', async () => {
  const { responses } = await plantResponses(
    design([60], [], { head: { model: 'sphere' }, room: TEST_ROOM }),
  );
  // Differences leave out the lowest frequencies, where all images add in phase.
  const taps = responses[0][0].map((sample, i, all) => sample - (all[i - 1] ?? 0));
  const levelFrom = (seconds: number) =>
    10 * Math.log10(taps.subarray(seconds * 48000).reduce((sum, v) => sum + v * v, 0));
  const t60 = (60 * 0.06) / (levelFrom(0.03) - levelFrom(0.09));
  expect(Math.abs(t60 / 0.17 - 1)).toBeLessThan(0.3);
});

it('costs separation when it is not inverted, and none when it is', async () => {
  const inRoom = (invert: boolean) => analyse(design([20], [], { room: { ...TEST_ROOM, invert } }));
  const ignored = await inRoom(false);
  expect(ignored.lossDb).toBe((await analyse(design([20]))).lossDb);
  expect(ignored.meanSeparationDb).toBeLessThan(10);
  expect((await inRoom(true)).meanSeparationDb).toBe(30);
});

it('refuses a loudspeaker outside it, and an endless decay', () => {
  const room = { size: [3, 3, 3], listener: [2, 1.5, 1.2], t60: 0.2 };
  expect(() => design([60], [], { room })).toThrow(/room: Full range left stands outside/);
  expect(() => design([60], [], { room: { ...room, listener: [1, 1.5, 1.2], t60: 3 } })).toThrow(
    /million echoes/,
  );
});
