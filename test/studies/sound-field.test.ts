import { describe, expect, it } from 'vitest';
import { SEATED, type Pose } from '../../src/acoustics/geometry.ts';
import { fieldHeadOf } from '../../src/studies/field/field-head.ts';
import { pressureAround, soundField } from '../../src/studies/field/sound-field.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { multiway } from '../../src/design/presets.ts';
import { finish } from '../../src/numeric/task.ts';
import { contextOf } from '../support/designs.ts';
import { atPoint } from '../support/points.ts';

const context = contextOf();
const PLAIN = { model: 'free-field', spanCorrection: false };
const SPHERE = { model: 'sphere' };
const THREE_WAY = multiway([120, 30, 10], [800, 3500]);
const MOVED: Pose = { offset: [0.05, -0.08, 0.02], yaw: 25 };

async function setUp(fields: object, frequency: number, input = 0, pose = SEATED) {
  const design = makeDesign(fields);
  const request = { frequency, input, head: fieldHeadOf(design.head) };
  return [...(await context.listen(design, { pose })), request] as const;
}

function around(...setting: Parameters<typeof pressureAround>) {
  const { at, ears } = pressureAround(...setting);
  return { at: atPoint(at), ears };
}

describe('the pressure around the listener', () => {
  const cases = [PLAIN, SPHERE].flatMap((head) => [250, 800, 3000, 15000].map((hz) => [head, hz] as const));

  it.each(cases)('is 1 at the wanted ear and 0 at the other: %o at %i Hz', async (head, frequency) => {
    for (const input of [0, 1]) {
      const { at, ears } = around(...(await setUp({ head, ...THREE_WAY }, frequency, input)));
      expect(Math.hypot(...at(ears[input].position))).toBeCloseTo(1, 4);
      expect(Math.hypot(...at(ears[1 - input].position))).toBeLessThan(1e-4);
    }
  });

  // The levels come from the head's own model: for the sphere, the series on its surface.
  it.each(cases)('is what a moved and turned head hears: %o at %i Hz', async (head, frequency) => {
    const { at, ears } = around(...(await setUp({ head, ...THREE_WAY }, frequency, 0, MOVED)));
    for (const { position, levelDb } of ears)
      expect(20 * Math.log10(Math.hypot(...at(position)))).toBeCloseTo(levelDb, 2);
  });

  it('has its null at the wider ears of the span correction', async () => {
    const { at, ears } = around(...(await setUp(multiway([90]), 600)));
    // Eq. 24 of Takeuchi and Nelson: Δr = Δr₀(1 + Θ/π).
    expect(ears[1].position[1]).toBeCloseTo((-0.13 * 1.5) / 2, 9);
    expect(Math.hypot(...at(ears[1].position))).toBeLessThan(1e-6);
    expect(Math.hypot(...at([0, -0.065, 0]))).toBeGreaterThan(0.1);
  });
});

describe('the sampled field', () => {
  const disc = { centre: [0, 0, 0], radius: 1.4 } as const;

  it('holds the pressure at the centre of each cell, row by row in y', async () => {
    const setting = await setUp({ head: PLAIN, ...THREE_WAY }, 1500);
    const { size, re, im, cropped } = finish(soundField(...setting, disc));
    const [x, y] = [150, 60].map((index) => ((index + 0.5) * 2.8) / size - 1.4);
    const expected = around(...setting).at([x, y, 0]);
    expect(cropped).toBe(false);
    expect(re[60 * size + 150]).toBeCloseTo(expected[0], 5);
    expect(im[60 * size + 150]).toBeCloseTo(expected[1], 5);
  });

  it.each([20, 4000, 20000])('is finite, with eight samples to a wavelength, at %i Hz', async (frequency) => {
    const field = finish(
      soundField(...(await setUp({ head: SPHERE, ...THREE_WAY }, frequency, 0, MOVED)), disc),
    );
    expect(343 / frequency / ((2 * field.radius) / field.size)).toBeGreaterThan(7.999);
    expect(field.centre).toEqual(frequency === 20000 ? MOVED.offset : disc.centre);
    expect(field.re.every(Number.isFinite) && field.im.every(Number.isFinite)).toBe(true);
  });
});
