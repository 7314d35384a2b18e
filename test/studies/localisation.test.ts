import { expect, test } from 'vitest';
import { INTENDED, METHODS, POSITIONS } from '../../src/judge/localisation/settings.ts';
import { predictDirections } from '../../src/judge/localisation/localisation.ts';
import { ring } from '../../src/design/array-presets.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { plot } from '../../src/index.ts';
import { finish } from '../../src/numeric/task.ts';
import { localisationPlot } from '../../src/plots/localisation-plot.ts';
import { columnsOf } from '../support/csv.ts';
import { loaderOf, solutionOf } from '../support/designs.ts';

const arrayDesign = makeDesign({
  head: { model: 'kemar' },
  loudspeakers: ring([30, -30, 60, -60], 1.7),
  band: [150, 4000],
  filter: { taps: 2048, sampleRate: 44100 },
});
const array = await loaderOf().solution(arrayDesign);

test('at the seat every method gives the ears the recording, and so its direction', () => {
  const predictions = finish(predictDirections(array, array.seat));
  expect(predictions.map(({ method }) => method)).toEqual(METHODS);
  for (const { perceived } of predictions)
    INTENDED.forEach((angle, d) => {
      if (Math.abs(angle) <= 60) expect(Math.abs(perceived[d] - angle)).toBeLessThan(5);
    });
  expect(localisationPlot(predictions, 'At the seat').explanation).toContain('not a listening test');
}, 60_000);

test('away from the seat the sounds do not clip, and the design is untouched', () => {
  const pose = { offset: POSITIONS.aside.offset, yaw: 0 };
  const predictions = finish(predictDirections(array, array.seat.with({ pose })));
  const samples = predictions.flatMap(({ ears }) => ears.flat());
  expect(samples.every((ear) => ear.length > 0 && ear.every((x) => Math.abs(x) < 1))).toBe(true);
  expect(array.problem.emphasis).toBeUndefined();
}, 60_000);

/** By method, the direction heard for each direction intended. */
async function heardAt(offset: [number, number, number]) {
  const design = { ...arrayDesign, filter: { taps: 1024, sampleRate: 16000 } };
  const columns = columnsOf((await plot(design, { plot: 'direction', offset })).csv);
  return (method: string, intended: number) => columns[`${method} (°)`][INTENDED.indexOf(intended)];
}

/** The direction of a loudspeaker of the ring, from a moved head. */
function bearing(azimuth: number, [front, left]: number[]) {
  const radians = (azimuth * Math.PI) / 180;
  return (Math.atan2(1.7 * Math.sin(radians) - left, 1.7 * Math.cos(radians) - front) * 180) / Math.PI;
}

test('30 cm aside, emphasis puts a sound at its loudspeaker and on its own side', async () => {
  const heard = await heardAt([0, 0.3, 0]);
  const offCentre = INTENDED.filter((angle) => angle !== 0);
  const onOwnSide = (method: string) => offCentre.every((angle) => heard(method, angle) * angle > 0);
  expect(['Matched', 'Flat'].map(onOwnSide)).toEqual([true, true]);
  // The model places a lone loudspeaker within 5°.
  for (const method of ['Matched', 'Flat'])
    for (const azimuth of [30, -30])
      expect(Math.abs(heard(method, azimuth) - bearing(azimuth, [0, 0.3])), method).toBeLessThan(5);
}, 60_000);

test('30 cm ahead, left mirrors right, and the hybrid keeps the centre that emphasis pulls aside', async () => {
  const heard = await heardAt([0.3, 0, 0]);
  for (const method of ['Plain', 'Matched', 'Flat', 'Hybrid'])
    for (const angle of [15, 30, 60])
      expect(heard(method, angle), method).toBeCloseTo(-heard(method, -angle), 0);
  expect(heard('Hybrid', 0)).toBeCloseTo(0, 0);
  expect(heard('Matched', 0)).toBeGreaterThan(bearing(30, [0.3, 0]) / 2);
  expect(Math.abs(heard('Hybrid', 30) - bearing(30, [0.3, 0]))).toBeLessThan(5);
}, 60_000);

test('a design with ways is refused', async () => {
  const solution = await solutionOf([60]);
  expect(() => finish(predictDirections(solution, solution.seat))).toThrow('arrays');
});
