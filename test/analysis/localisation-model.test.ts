import { describe, expect, test } from 'vitest';
import { fromSpherical } from '../../src/acoustics/geometry.ts';
import type { Head } from '../../src/acoustics/heads/head.ts';
import { calibrate } from '../../src/judge/localisation/model.ts';
import { drumTaps, through } from '../../src/judge/localisation/signals.ts';
import { ring, testRoom } from '../../src/design/array-presets.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { memoise } from '../../src/numeric/memo.ts';
import { finish } from '../../src/numeric/task.ts';
import { plantResponses, sourceResponses } from '../../src/realise/responses.ts';
import { loaderOf } from '../support/designs.ts';

const RATE = 48000;
const BAND: [number, number] = [150, 4000];
/** The calibration has every fifth degree, at 1.5 m. */
const AZIMUTHS = [-60, -56, -47, -33, -21, -6, 0, 2, 14, 27, 41, 53, 58, 60];
const loader = loaderOf();
const localiserOf = memoise((head: Head) => finish(calibrate(head, BAND, RATE, 343)));

async function errors(fields: object, distance: number) {
  const design = makeDesign({ ...testRoom(2), loudspeakers: ring(AZIMUTHS, distance), ...fields });
  const solution = await loader.solution(design);
  const localise = localiserOf(solution.seat.head);
  const { responses } = finish(
    plantResponses(solution.rig, solution.seat, solution.problem.filter.sampleRate),
  );
  return AZIMUTHS.map((azimuth, m) => {
    const filters = { sampleRate: RATE, responses: responses.map((row) => [row[m]]) };
    return Math.abs(localise(through({ kind: 'fir', filters }, [drumTaps(BAND, RATE, m + 21)])) - azimuth);
  });
}

describe.each(['kemar', 'sphere'])('one real loudspeaker, heard by %s', (model) => {
  test.each([0.8, 1.7, 3])('is placed within 5° at %f m without a room', async (distance) => {
    expect(Math.max(...(await errors({ head: { model }, room: undefined }, distance)))).toBeLessThan(5);
  });

  test.each([1, 1.7])('is placed within 5° at %f m in the test room', async (distance) => {
    expect(Math.max(...(await errors({ head: { model } }, distance)))).toBeLessThan(5);
  });
});

describe('the model', async () => {
  const { head } = (await loader.solution(makeDesign({ ...testRoom(2), head: { model: 'sphere' } }))).seat;
  const localise = localiserOf(head);
  const from = (azimuth: number) =>
    through({ kind: 'fir', filters: sourceResponses(head, [fromSpherical(azimuth, 0, 2)], RATE) }, [
      drumTaps(BAND, RATE),
    ]);

  test.each([40, -40])('follows a first wavefront from %i° against an equal echo 5 ms later', (azimuth) => {
    const echo = from(-azimuth);
    const ears = from(azimuth).map((ear, e) => ear.map((x, i) => x + (echo[e][i - 0.005 * RATE] ?? 0)));
    expect(Math.abs(localise(ears) - azimuth)).toBeLessThan(10);
  });

  test('hears a source behind as its mirror image in front', () => {
    expect(Math.abs(localise(from(150)) - 30)).toBeLessThan(5);
  });

  test('refuses silence, and a band that it does not listen to', () => {
    expect(() => localise([new Float32Array(999), new Float32Array(999)])).toThrow('hear nothing');
    expect(() => finish(calibrate(head, [20, 200], RATE, 343))).toThrow('band:');
  });
});
