// Written filters, heard through a plant that is computed apart from the product.
import { multiply } from 'mathjs';
import { describe, expect, it } from 'vitest';
import { analyse, filters, type Filters } from '../../src/index.ts';
import { dtft } from '../support/heads.ts';
import { spherePlant, type Pose } from '../support/rigid-sphere.ts';

const ON_THE_SPHERE = { format: 'osd-design', version: 1, head: { model: 'sphere' } } as const;
const SPANS = [120, 30, 10];
const THREE_WAY = {
  loudspeakers: SPANS.flatMap((span) => [span / 2, -span / 2].map((azimuth) => ({ azimuth, distance: 1.4 }))),
  design: {
    ...ON_THE_SPHERE,
    ways: SPANS.map((span) => ({ span })),
    crossovers: [{ frequency: 800 }, { frequency: 3500 }],
    band: [300, 12000],
  },
};
/** 12 cm apart, on a line 1.8 m ahead. */
const line = Array.from({ length: 14 }, (_, m) => 0.12 * (6.5 - m)).map((left) => ({
  azimuth: (Math.atan2(left, 1.8) * 180) / Math.PI,
  distance: Math.hypot(left, 1.8),
}));
const LINE = { loudspeakers: line, design: { ...ON_THE_SPHERE, loudspeakers: line, band: [600, 4000] } };

const POINTS = 96;
const db = (ratio: number) => 20 * Math.log10(ratio);
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

/** What a head at this pose hears, at frequencies spread evenly in octaves over the band. */
function hear({ loudspeakers, design }: typeof THREE_WAY | typeof LINE, written: Filters, pose: Pose) {
  const [low, high] = design.band;
  const frequencies = Array.from({ length: POINTS }, (_, i) => low * (high / low) ** ((i + 0.5) / POINTS));
  // R = G·F, [ear][input].
  const ears = frequencies.map((frequency) =>
    multiply(
      spherePlant(loudspeakers, pose, frequency),
      written.responses.map((row) => row.map((taps) => dtft(taps, frequency, written.sampleRate))),
    ),
  );
  const separationDb = ears.map(([left, right]) =>
    db(Math.min(left[0].div(right[0]).abs(), right[1].div(left[1]).abs())),
  );
  // The left ear over the right, for the same signal at both inputs.
  const centred = ears.map(([left, right]) => left[0].add(left[1]).div(right[0].add(right[1])));
  return {
    frequencies,
    separationDb,
    meanSeparationDb: mean(separationDb.map((value) => Math.min(30, value))),
    worstLevelDifferenceDb: Math.max(...centred.map((ratio) => Math.abs(db(ratio.abs())))),
    worstTimeDifferenceUs: Math.max(
      ...centred.map((ratio, i) => (1e6 * Math.abs(ratio.arg())) / (2 * Math.PI * frequencies[i])),
    ),
  };
}

/** Within about the least differences between the ears that people notice. */
function expectCentred(heard: ReturnType<typeof hear>) {
  expect(heard.worstLevelDifferenceDb).toBeLessThan(1);
  expect(heard.worstTimeDifferenceUs).toBeLessThan(20);
}

const ASIDE: Pose = { offset: [0, 0.09, 0], yaw: 12 };
const SOFA: Pose[] = [{ offset: [0, 0.35, 0] }, { offset: [0, -0.35, 0] }];

describe('without seats', () => {
  it.each([
    ['a 3-way', THREE_WAY, ASIDE],
    ['a line', LINE, SOFA[0]],
  ])('%s cancels at the origin alone, as analyse says', async (_, rig, pose) => {
    const written = await filters(rig.design);
    const seated = hear(rig, written, {});
    expect(seated.meanSeparationDb).toBeGreaterThan(29.5);
    expectCentred(seated);
    const moved = hear(rig, written, pose);
    expect(moved.meanSeparationDb).toBeLessThan(15);
    const { curves } = await analyse(rig.design, { ...pose, frequencies: moved.frequencies });
    expect(mean(curves.separationDb.map((value, i) => Math.abs(value - moved.separationDb[i])))).toBeLessThan(
      0.05,
    );
  });
});

describe('with seats', () => {
  it('a 3-way cancels at a seat 9 cm aside and turned 12°', async () => {
    const heard = hear(THREE_WAY, await filters({ ...THREE_WAY.design, seats: [ASIDE] }), ASIDE);
    expect(heard.meanSeparationDb).toBeGreaterThan(26);
  });

  it('a line of 14 cancels at both of two seats 70 cm apart, and keeps the centre at each', async () => {
    const written = await filters({ ...LINE.design, seats: SOFA });
    for (const seat of SOFA) {
      const heard = hear(LINE, written, seat);
      expect(heard.meanSeparationDb).toBeGreaterThan(26);
      expectCentred(heard);
    }
  });
});
