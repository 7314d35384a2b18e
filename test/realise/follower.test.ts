import { expect, it } from 'vitest';
import { SEATED } from '../../src/acoustics/geometry.ts';
import { atEars } from '../../src/acoustics/plant.ts';
import { meanSeparationDb } from '../../src/judge/separation.ts';
import { followingObstacle } from '../../src/design/following.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { multiway, PRESETS } from '../../src/design/presets.ts';
import { responseOf } from '../../src/dsp/filter-matrix.ts';
import { peakGains } from '../../src/dsp/levels.ts';
import { processor } from '../../src/index.ts';
import { logAxis, mean } from '../../src/numeric/axis.ts';
import { seededRandom } from '../../src/numeric/random.ts';
import { magnitudeAt } from '../../src/numeric/spectrum.ts';
import { bypassFilters } from '../../src/realise/filters.ts';
import { followerOf } from '../../src/realise/follower.ts';
import { risksOf } from '../../src/realise/protection-check.ts';
import { contextOf, db } from '../support/designs.ts';

const context = contextOf();
const THREE_WAY = { ...multiway([104, 26, 6], [800, 3000]), filter: { taps: 1024 } };
const follower = async (fields: object) =>
  context.run(followerOf(await context.solution(makeDesign({ ...THREE_WAY, ...fields }))));
const AXIS = logAxis(400, 12000, 100);
const ARRAY = {
  ways: undefined,
  crossovers: [],
  loudspeakers: [60, 15, -15, -60].map((azimuth) => ({ azimuth })),
};

/** R on the solved head at a pose, without the room. */
function heard(own, pose) {
  const { rig, problem } = own.following.seated;
  const filters = responseOf(own.filtersAt(pose).filters, AXIS);
  return atEars(rig, problem.scenes[0].scene.with({ pose }), filters);
}
const levelDb = (spectrum) => mean(AXIS.map((_, i) => db(magnitudeAt(spectrum, i))));

it.each([
  {},
  { head: { model: 'kemar' }, inverse: { method: 'auto' } },
  { head: { model: 'sphere' }, inverse: { method: 'tikhonov', beta: 0.001 } },
  { inverse: { method: 'limit', maxLossDb: 12, response: 'flat' } },
  { head: { model: 'kemar' }, inverse: { method: 'auto', response: 'neutral' } },
  { ways: [{ span: 104, range: [100, 2000] }, { span: 26 }, { span: 6 }] },
  { bass: { mode: 'subwoofer' } },
  { bass: { mode: 'full' }, treble: { mode: 'bypass' } },
  { room: { size: [5, 5, 3], listener: [2, 2.5, 1.2], t60: 0.2, invert: false } },
  { seats: [{ offset: [0, 0.05, 0] }, { offset: [0, -0.4, 0] }] },
  ARRAY,
  { ...ARRAY, head: { model: 'kemar' }, emphasis: { mode: 'flat', loudspeaker: 1 } },
])('cancels at a steady level, safely and without clipping, for %j', async (fields) => {
  const own = await follower(fields);
  const { seated } = own.following;
  const random = seededRandom(1);
  const seatDb = levelDb(heard(own, seated.seat.pose).at(0, 0));
  for (let trial = 0; trial < 4; trial++) {
    const [x, y, z, yaw] = [0.3, 0.15, 0.05, 20].map((most) => most * (2 * random() - 1));
    const pose = { offset: [x, y, z], yaw };
    const { filters, breach } = own.filtersAt(pose);
    const scene = seated.problem.scenes[0].scene.with({ pose });
    expect(meanSeparationDb(seated, scene, responseOf(filters, AXIS))).toBeGreaterThan(20);
    expect(Math.abs(levelDb(heard(own, pose).at(0, 0)) - seatDb)).toBeLessThan(0.6);
    expect(own.safeGain * peakGains(filters).programme).toBeLessThan(1.01);
    expect([breach, risksOf(seated, filters), filters.latency]).toEqual([undefined, [], own.seat.latency]);
  }
});

it('limits the inverse where the exact loss passes 30 dB', async () => {
  const own = await follower({ ...PRESETS[0].design, inverse: { method: 'exact' }, filter: { taps: 1024 } });
  const pose = { offset: [0, 0.2, 0], yaw: 0 };
  expect(own.following.placeOf(pose).lossDb).toBeCloseTo(20, 6);
  expect(own.safeGain * peakGains(own.filtersAt(pose).filters).programme).toBeLessThan(1.01);
});

it.each([
  { offset: [0, 0, 0], yaw: 90 },
  { offset: [1.4 * Math.cos(Math.PI / 60), 1.4 * Math.sin(Math.PI / 60), 0], yaw: 0 },
  { offset: [-50, 0, 0], yaw: 0 },
])('plays plain stereo at %j', async (pose) => {
  const own = await follower({});
  const plain = await context.run(bypassFilters(own.following.seated));
  // Their leads and all-passes differ, so magnitudes are compared.
  const [ours, theirs] = [own.filtersAt(pose).filters, plain].map(
    (filters) => responseOf(filters, AXIS).entries,
  );
  const errors = ours.flatMap((entry, e) =>
    [...AXIS.keys()].map((i) => Math.abs(magnitudeAt(entry, i) - magnitudeAt(theirs[e], i) / plain.gain)),
  );
  expect(Math.max(...errors)).toBeLessThan(0.01);
});

it('keeps the virtual loudspeakers in the room as the head turns', async () => {
  const own = await follower({ head: { model: 'kemar' }, input: '5.1' });
  const leftOverRight = (pose, input) => {
    const ears = heard(own, pose);
    return levelDb(ears.at(0, input)) - levelDb(ears.at(1, input));
  };
  const turned = { ...SEATED, yaw: 30 };
  // Facing the left loudspeaker puts it ahead, and the centre where the right one was.
  expect(leftOverRight(SEATED, 1)).toBeLessThan(-4);
  expect(leftOverRight(turned, 0)).toBeCloseTo(0, 0);
  expect(leftOverRight(turned, 2)).toBeCloseTo(leftOverRight(SEATED, 1), 0);
});

it('says by name what cannot follow', async () => {
  const obstacle = (id) => followingObstacle(PRESETS.find((preset) => preset.id === id).design);
  expect(['continuous', 'hybrid', 'least-norm'].map((id) => obstacle(id).split(':')[0])).toEqual([
    'continuous',
    'emphasis',
    'room',
  ]);
  const poses = [{ time: 0, ...SEATED }];
  const design = makeDesign(THREE_WAY);
  await expect(
    processor({ ...design, head: { model: 'measured', file: 'g.wav' } }, { poses }),
  ).rejects.toThrow(/^head: .*cannot follow/);
  await expect(processor(design, { poses: [] })).rejects.toThrow(/^poses: /);
  await expect(processor(design, { poses: [...poses, ...poses] })).rejects.toThrow(/^poses\[1\]: .*rise/);
  await expect(processor(design, { poses, blockSize: 4096 })).rejects.toThrow(/^blockSize: /);
});
