// The modelled listener on heads without the panel's measurements, near and far, and in a room.
import { describe, expect, test } from 'vitest';
import { fromSpherical } from '../../src/acoustics/geometry.ts';
import { ring, testRoom } from '../../src/design/array-presets.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { listenerOf } from '../../src/judge/localisation/listener.ts';
import { earlyCues } from '../../src/judge/localisation/recording.ts';
import { finish } from '../../src/numeric/task.ts';
import { plantResponses, sourceResponses } from '../../src/realise/responses.ts';
import { loaderOf } from '../support/designs.ts';

const RATE = 48000;
/** On and between the angles that the listener knows. */
const AZIMUTHS = [-60, -56, -47, -33, -21, -6, 0, 2, 14, 27, 41, 53, 58, 60];
const loader = loaderOf();
const lateralOf = (head, ears) => listenerOf(head).locate(earlyCues(ears, RATE)).lateralDeg;

async function errors(fields: object, distance: number) {
  const { rig, seat } = await loader.solution(
    makeDesign({ ...testRoom(2), loudspeakers: ring(AZIMUTHS, distance), ...fields }),
  );
  const { responses } = finish(plantResponses(rig, seat, RATE));
  return AZIMUTHS.map((azimuth, m) =>
    Math.abs(
      lateralOf(
        seat.head,
        responses.map((row) => row[m]),
      ) - azimuth,
    ),
  );
}

describe.each(['kemar', 'sphere'])('one real loudspeaker, heard by %s', (model) => {
  test.each([0.8, 1.7, 3])('is placed within 5° at %f m without a room', async (distance) => {
    expect(Math.max(...(await errors({ head: { model }, room: undefined }, distance)))).toBeLessThan(5);
  });

  test('is placed within 5° in the test room, where no wall is close behind it', async () => {
    expect(Math.max(...(await errors({ head: { model } }, 1)))).toBeLessThan(5);
  });
});

describe('the model', async () => {
  const { head } = (await loader.solution(makeDesign({ ...testRoom(2), head: { model: 'sphere' } }))).seat;
  const from = (azimuth: number) =>
    sourceResponses(head, [fromSpherical(azimuth, 0, 2)], RATE).responses.map(([ear]) => ear);

  test.each([40, -40])('follows a first wavefront from %i° against an equal echo 6 ms later', (azimuth) => {
    const echo = from(-azimuth);
    const ears = from(azimuth).map((ear, e) => ear.map((x, i) => x + (echo[e][i - 0.006 * RATE] ?? 0)));
    expect(Math.abs(lateralOf(head, ears) - azimuth)).toBeLessThan(10);
  });

  test('gives a source behind the lateral angle of its mirror image in front', () => {
    expect(Math.abs(lateralOf(head, from(150)) - 30)).toBeLessThan(5);
  });
});
