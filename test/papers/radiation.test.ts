import { describe, expect, it } from 'vitest';
import { bandRadiation, radiationAt } from '../../src/judge/radiation.ts';
import { parseDesign } from '../../src/design/parse.ts';
import { ResourceLoader } from '../../src/library/resource-loader.ts';
import { finish } from '../../src/numeric/task.ts';

const [C, EARS, DISTANCE] = [343, 0.13, 1.4];
const loader = new ResourceLoader(() => Promise.reject(new Error('no files')));
const head = { model: 'free-field', spanCorrection: false };
const build = (fields) => loader.solution(parseDesign({ format: 'osd-design', version: 1, head, ...fields }));

/** The pair's geometry, by Pythagoras. */
function pair(span) {
  const theta = (span * Math.PI) / 360;
  const [x, y] = [DISTANCE * Math.cos(theta), DISTANCE * Math.sin(theta)];
  const [near, far] = [Math.hypot(x, y - EARS / 2), Math.hypot(x, y + EARS / 2)];
  return {
    g: near / far,
    extra: far - near,
    spacing: 2 * y,
    frequencyOf: (n) => (n * C) / (4 * (far - near)),
  };
}

describe('the far field of a free-field pair', () => {
  it.each([4, 10, 30, 60, 120, 180])('stays under +1 dB at n = 1, at a span of %d°', async (span) => {
    const { g, frequencyOf } = pair(span);
    const solution = await build({ ways: [{ span }], band: [100, 40000] });
    const loudest = Math.max(...radiationAt(solution, frequencyOf(1)).levelDb);
    expect(loudest).toBeLessThan(1);
    expect(loudest).toBeCloseTo(20 * Math.log10((1 + g) / (1 + g * g)), 1);
  });

  it('passes +26 dB at the n = 2 peak of the 60° pair', async () => {
    const { g, frequencyOf } = pair(60);
    const loudest = Math.max(...radiationAt(await build({ ways: [{ span: 60 }] }), frequencyOf(2)).levelDb);
    expect(loudest).toBeGreaterThan(26);
    expect(loudest).toBeCloseTo(-20 * Math.log10(1 - g), 2);
  });

  it('has its null towards the far ear, for either input', async () => {
    const { extra, spacing, frequencyOf } = pair(10);
    const solution = await build({ ways: [{ span: 10 }] });
    const towardsLeftEar = 180 - (Math.asin(extra / spacing) * 180) / Math.PI;
    for (const [input, side] of [
      [0, -1],
      [1, 1],
    ]) {
      const { azimuths, levelDb } = radiationAt(solution, frequencyOf(1), input);
      const at = (azimuth) => levelDb[azimuths.findIndex((a) => Math.abs(a - azimuth) <= 0.125)];
      expect(at(side * towardsLeftEar)).toBeLessThan(-20);
      expect(at(-side * towardsLeftEar)).toBeCloseTo(0, 1);
    }
  });

  it('spills the power that the closed form for two monopoles gives', async () => {
    const { g, extra, spacing } = pair(60);
    const [low, high, count] = [200, 16000, 100000];
    let total = 0;
    for (let i = 0; i < count; i++) {
      const k = (2 * Math.PI * low * (high / low) ** ((i + 0.5) / count)) / C;
      // The drives are [1, −z]/(1 − z²), and the sphere's mean of e^{jk u·d} is sin(kd)/kd.
      const power = 1 + g * g - (2 * g * Math.cos(k * extra) * Math.sin(k * spacing)) / (k * spacing);
      total += power / (1 + g ** 4 - 2 * g * g * Math.cos(2 * k * extra));
    }
    const { spillDb } = finish(bandRadiation(await build({ ways: [{ span: 60 }], band: [low, high] })));
    expect(spillDb).toBeCloseTo(10 * Math.log10(total / count), 1);
  });

  it('takes its reference from the way that is playing', async () => {
    const ways = [{ span: 120, distance: 3 }, { span: 10 }];
    const solution = await build({ ways, crossovers: [{ frequency: 1000, type: 'brick-wall' }] });
    expect(Math.max(...radiationAt(solution, pair(10).frequencyOf(1)).levelDb)).toBeCloseTo(0, 1);
  });
});
