import { describe, expect, it } from 'vitest';
import { plantMatrix } from '../../src/acoustics/plant.ts';
import { pistonDriver } from '../../src/acoustics/drivers/piston.ts';
import { writeEchoFactor } from '../../src/acoustics/room/echo.ts';
import { MATERIALS, reflectionOf } from '../../src/acoustics/room/materials.ts';
import { surfaceEcho } from '../../src/acoustics/room/surface.ts';
import { surfaceWarnings } from '../../src/design/surroundings.ts';
import { spectrumOf } from '../../src/dsp/fft.ts';
import { analyse, plant } from '../../src/index.ts';
import { logAxis } from '../../src/numeric/axis.ts';
import { emptySpectrum, magnitudeAt } from '../../src/numeric/spectrum.ts';
import { db, design, solutionOf, UNCORRECTED } from '../support/designs.ts';

const DEAD = { front: 1, back: 1, left: 1, right: 1, floor: 1, ceiling: 1 };
const DESK = { centre: [0.6, 0, -0.45], size: [0.7, 1.4], facing: 'up', absorption: 0 };
const floorOf = (floor) => ({ size: [4, 4, 2.6], listener: [2, 2, 0.45], absorption: { ...DEAD, floor } });

/** The echo at the origin over that of an endless surface. */
function factorOf(surface, source, frequencies) {
  const echo = surfaceEcho({ ...surface, reflection: reflectionOf(0) }, source, [0, 0, 0], 343);
  const factor = emptySpectrum(frequencies.length);
  writeEchoFactor(factor, echo, frequencies, Infinity);
  return factor;
}

/** The same by Kirchhoff's integral, (jk/4π) ∫ (cos θ₁ + cos θ₂) e^{−jk(d₁ + d₂)}/(d₁d₂) dS, on a 4 mm grid. */
function kirchhoff({ centre, size, facing }, source, frequency) {
  const [normal, a, b] = facing === 'up' ? [2, 0, 1] : [0, 1, 2];
  const k = (2 * Math.PI * frequency) / 343;
  const image = Math.hypot(...source.with(normal, 2 * centre[normal] - source[normal]));
  const [from, to, step] = [Math.abs(source[normal] - centre[normal]), Math.abs(centre[normal]), 0.004];
  let [re, im] = [0, 0];
  for (let u = centre[a] - size[0] / 2 + step / 2; u < centre[a] + size[0] / 2; u += step)
    for (let v = centre[b] - size[1] / 2 + step / 2; v < centre[b] + size[1] / 2; v += step) {
      const first = Math.sqrt((u - source[a]) ** 2 + (v - source[b]) ** 2 + from * from);
      const second = Math.sqrt(u * u + v * v + to * to);
      const weight =
        ((from / first + to / second) * k * step * step * image) / (4 * Math.PI * first * second);
      re += weight * Math.sin(k * (first + second - image));
      im += weight * Math.cos(k * (first + second - image));
    }
  return [re, im];
}

describe('a rectangle’s echo', () => {
  // Fresnel's approximation is coarser near the source: a separate evaluation of it is −13.0 and −6.5 dB off on the two desks.
  it.each([
    ['a desk', DESK, [0.7, 0.26, -0.2], -12.5],
    ['a screen', { centre: [0.9, 0, 0.1], size: [0.6, 0.36], facing: 'back' }, [0.6, 0.1, -0.1], -13],
    ['a coffee table', { centre: [1.3, 0, -0.7], size: [0.6, 1.1], facing: 'up' }, [2.5, 0.5, -0.2], -16],
    ['a table beside the point of reflection', { ...DESK, centre: [0.6, 1, -0.45] }, [1, 0, 0], -16],
    ['a desk 7 cm under the source', DESK, [0.7, 0.26, -0.38], -6],
  ])('agrees with Kirchhoff’s integral for %s', (_, surface, source, mostDb) => {
    const frequencies = logAxis(300, 6000, 14);
    const { re, im } = factorOf(surface, source, frequencies);
    const squares = frequencies.map((f, i) => {
      const wanted = kirchhoff(surface, source, f);
      return (re[i] - wanted[0]) ** 2 + (im[i] - wanted[1]) ** 2;
    });
    const errorDb = db(Math.sqrt(squares.reduce((a, b) => a + b) / squares.length));
    expect(errorDb).toBeLessThan(mostDb);
  });

  it('follows Fresnel’s integrals within 0.005', () => {
    // Straight above a strip that is endless one way: d* = 0.5 m, and u = ±0.3·√(2f/(343·d*)).
    const frequencies = logAxis(20, 20000, 40);
    const { re, im } = factorOf(
      { centre: [0, 0, -1], size: [0.6, 1e6], facing: 'up' },
      [0, 0, 0],
      frequencies,
    );
    frequencies.forEach((f, i) => {
      const step = (0.3 * Math.sqrt((4 * f) / 343)) / 4000;
      let [c, s] = [0, 0];
      for (let n = 0.5; n < 4000; n++) {
        c += step * Math.cos((Math.PI / 2) * (n * step) ** 2);
        s += step * Math.sin((Math.PI / 2) * (n * step) ** 2);
      }
      // 2(C − jS)/(1 − j)
      expect(Math.hypot(re[i] - (c + s), im[i] - (c - s))).toBeLessThan(0.005);
    });
  });

  it.each([0.05, 'carpet'])(
    'of a very large one is an endless floor’s, with absorption %s',
    async (absorption) => {
      const frequencies = logAxis(200, 16000, 200);
      const [floor, surface] = await Promise.all(
        [{ room: floorOf(absorption) }, { surfaces: [{ ...DESK, size: [200, 200], absorption }] }].map(
          async (fields) => {
            const { rig, seat } = await solutionOf([60], [], { ...UNCORRECTED, ...fields });
            return plantMatrix(rig, seat, frequencies).at(0, 0);
          },
        ),
      );
      frequencies.forEach((_, i) =>
        expect(Math.abs(db(magnitudeAt(surface, i) / magnitudeAt(floor, i)))).toBeLessThan(0.3),
      );
    },
  );

  it('changes nothing if it absorbs everything', async () => {
    const open = design([20], [], { head: { model: 'kemar' } });
    expect(await analyse({ ...open, surfaces: [{ ...DESK, absorption: 1 }] })).toEqual(await analyse(open));
  });

  it('comes only from the side that it faces, and the other is warned of', async () => {
    const facingAway = { surfaces: [{ ...DESK, facing: 'down' }] };
    const { rig, seat } = await solutionOf([60], [], facingAway);
    expect(seat.plantOf(rig).echoTime).toBe(0);
    expect(surfaceWarnings(design([60], [], facingAway))).toEqual([
      expect.stringMatching(/^Surface 1 faces down/),
    ]);
  });

  it('is not covered by a mat, which is warned of', () => {
    const mat = { ...DESK, name: 'Mat', centre: [0.5, 0, -0.445], size: [0.3, 0.6], absorption: 'felt' };
    expect(surfaceWarnings(design([60], [], { surfaces: [DESK, mat] }))).toEqual([
      expect.stringMatching(/^Mat lies on Surface 1/),
    ]);
  });
});

describe('materials', () => {
  const roomOf = (absorption) => ({ size: [5, 4, 2.5], listener: [2, 1.7, 1.2], absorption });

  it('take their share of an echo in each octave', async () => {
    const frequencies = Float64Array.of(60, 500, 707.107, 4000, 16000);
    const { rig, seat } = await solutionOf([60], [], { ...UNCORRECTED, room: floorOf('carpet') });
    const [heard, direct] = [seat, seat.with({ surroundings: undefined })].map((scene) =>
      plantMatrix(rig, scene, frequencies).at(0, 0),
    );
    const path = Math.hypot(1.4 * Math.cos(Math.PI / 6), 0.7 - 0.065, 0.9);
    const left = [0.92, 0.7, ((Math.sqrt(0.7) + Math.sqrt(0.4)) / 2) ** 2, 0.2, 0.2];
    left.forEach((share, i) =>
      expect(path * Math.hypot(heard.re[i] - direct.re[i], heard.im[i] - direct.im[i])).toBeCloseTo(
        Math.sqrt(share),
        5,
      ),
    );
  });

  it('give a room Eyring’s decay in each octave', async () => {
    const shares = [0.15, 0.15, 0.15, 0.3, 0.45, 0.45, 0.45];
    const { responses } = await plant(design([60], [], { ...UNCORRECTED, room: roomOf(shares) }));
    /** Within 0.7 octaves of a frequency, in 2048 samples from `start`. */
    const energy = (hertz, start) => {
      const part = Float64Array.from(
        { length: 2048 },
        (_, i) => responses[0][0][start + i] * Math.sin((Math.PI * i) / 2048) ** 2,
      );
      const { re, im } = spectrumOf(part, 2048);
      return re.reduce(
        (sum, value, k) =>
          Math.abs(Math.log2((k * 48000) / 2048 / hertz)) < 0.7 ? sum + value ** 2 + im[k] ** 2 : sum,
        0,
      );
    };
    for (const [hertz, share, apart] of [
      [300, 0.15, 16000],
      [4000, 0.45, 4800],
    ]) {
      const eyring = (0.161 * 50) / (-85 * Math.log(1 - share));
      const t60 =
        (60 * (apart / 48000)) / (10 * Math.log10(energy(hertz, 1500) / energy(hertz, 1500 + apart)));
      console.log(t60, eyring);
      expect(Math.abs(t60 / eyring - 1)).toBeLessThan(0.2);
    }
  });

  it('let a bare room be simulated, however long its bass lasts', () => {
    expect(() => design([104, 26, 5], [800, 3000], { room: roomOf('plaster') })).not.toThrow();
  });

  it('are read as a name in any case, or as seven numbers', () => {
    expect(design([60], [], { room: roomOf('Ceiling tile') }).room.absorption).toBe('ceiling-tile');
    expect(design([60], [], { room: roomOf(MATERIALS.wood) }).room.absorption).toEqual(MATERIALS.wood);
  });

  it.each([
    [{ room: roomOf('carpit') }, /^room\.absorption: names no material \(did you mean "carpet"\?\)/],
    [{ room: roomOf({ ...DEAD, floor: 'rug' }) }, /^room\.absorption: "floor" names no material; use/],
    [{ room: roomOf({ ...DEAD, floor: undefined }) }, /floor/],
    [{ room: roomOf({ ...DEAD, flor: 1 }) }, /flor|takes front/],
    [{ room: roomOf(1.5) }, /^room\.absorption: must be at most 1, not 1\.5/],
    [
      { surfaces: [{ ...DESK, absorption: [0.1, 0.2] }] },
      /^surfaces\[0\]\.absorption: must have at least 7 entries, not 2/,
    ],
    [
      { surfaces: [{ ...DESK, absorption: true }] },
      /^surfaces\[0\]\.absorption: must be a number from 0 to 1, a material/,
    ],
    [{ surfaces: [{ ...DESK, facing: 'top' }] }, /^surfaces\[0\]\.facing: "top" is not known/],
  ])('refuse %j by name', (fields, message) => expect(() => design([60], [], fields)).toThrow(message));
});

it('leaves a shadow behind a cabinet, where only what wraps round it is heard', () => {
  // ½/|1 + jx|, with x = 3·f·width/(√2·c).
  const behind = pistonDriver({ baffleWidth: 0.2 }).respond(180, Float64Array.of(20, 4000), 343);
  expect(magnitudeAt(behind, 0)).toBeCloseTo(0.5, 3);
  expect(magnitudeAt(behind, 1)).toBeCloseTo(0.5 / Math.hypot(1, (3 * 4000 * 0.2) / (Math.SQRT2 * 343)), 6);
});
