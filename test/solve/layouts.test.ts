import { describe, expect, it } from 'vitest';
import { SEATED } from '../../src/acoustics/geometry.ts';
import { atEars } from '../../src/acoustics/plant.ts';
import { obstacle, wiringFor } from '../../src/audio/wiring.ts';
import { setBarDistance, setMount } from '../../src/design/edit.ts';
import { withLayout } from '../../src/design/layouts.ts';
import { makeDesign, parseDesign } from '../../src/design/parse.ts';
import { placeLoudspeakers, widthOf } from '../../src/design/placement.ts';
import { PRESETS } from '../../src/design/presets.ts';
import { analyse, filters } from '../../src/index.ts';
import { playbackProgrammes } from '../../src/library/playback.ts';
import { track } from '../../src/library/track.ts';
import { logAxis } from '../../src/numeric/axis.ts';
import { drive } from '../../src/solve/drive.ts';
import { decompose } from '../../src/solve/stack.ts';
import { contextOf, db, design, loaderOf, solutionOf, UNCORRECTED } from '../support/designs.ts';
import { dtft } from '../support/heads.ts';

const closeTo = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const radians = (degrees) => (degrees * Math.PI) / 180;

const context = contextOf();

describe('a bar', () => {
  const bar = () =>
    makeDesign({
      mount: { type: 'bar', distance: 0.5, height: -0.2 },
      ways: [{ spacing: 0.6 }, { spacing: 0.28, centre: true }],
      crossovers: [{ frequency: 2000 }],
    });
  const sideways = [0.3, -0.3, 0.14, -0.14, 0];

  it('holds its drivers on one line, and delays them to reach the head together', async () => {
    const { loudspeakers } = (await loaderOf().solution(bar())).rig;
    expect(loudspeakers.map(({ position }) => position)).toEqual(
      sideways.map((y) => closeTo([0.5, y, -0.2], 12)),
    );
    expect(loudspeakers.map(({ feed }) => feed.delay)).toEqual(
      closeTo(
        sideways.map((y) => (Math.hypot(0.5, 0.3, 0.2) - Math.hypot(0.5, y, 0.2)) / 343),
        12,
      ),
    );
  });

  it('keeps its drivers in place when it is moved away', () => {
    const draft = bar();
    setBarDistance(draft, 2.5);
    expect(placeLoudspeakers(draft).map(({ position }) => position[1])).toEqual(closeTo(sideways, 12));
    expect(widthOf(draft)).toBeCloseTo(0.6, 12);
  });

  it('turns into an arc and back', () => {
    const draft = bar();
    setMount(draft, 'arc');
    expect(parseDesign(draft).ways[1]).toMatchObject({ distance: 0.539, elevation: -21.8 });
    setMount(draft, 'bar');
    expect(parseDesign(draft)).toEqual(bar());
  });

  it('takes any arc, however wide or steep', () => {
    const draft = makeDesign({ ways: [{ span: 180, elevation: 90 }] });
    setMount(draft, 'bar');
    expect(parseDesign(draft)).toMatchObject({
      mount: { distance: 0.15, height: 1.4 },
      ways: [{ span: 170 }],
    });
  });
});

it('gives three channels far away s² = 3 ± |1 + 2cos(nπ/2)|', async () => {
  const solution = await loaderOf().solution(
    makeDesign({ ...UNCORRECTED, ways: [{ span: 60, distance: 1000, centre: true }] }),
  );
  for (const n of [0.5, 1, 4 / 3, 2, 3, 3.5]) {
    const { largest, smallest } = decompose(solution, Float64Array.of((n * 343) / (4 * 0.13 * 0.5)));
    const split = Math.abs(1 + 2 * Math.cos((n * Math.PI) / 2));
    expect([largest[0] ** 2, smallest[0] ** 2]).toEqual(closeTo([3 + split, 3 - split], 2));
  }
});

describe('below the band', () => {
  const fields = (bass) => ({ ...UNCORRECTED, band: [400, 2000], bass, filter: { taps: 32768 } });
  // One 60° pair at 1.4 m and 50 Hz: Ĉ = [[1, z], [z, 1]], whose modes have the gains |1 ± z|.
  const [near, far] = [1, -1].map((side) => Math.hypot(1.4 * Math.cos(radians(30)), 0.7 - side * 0.065));
  const mode = (sign, f) => {
    const phase = (2 * Math.PI * f * (far - near)) / 343;
    return Math.hypot(1 + ((sign * near) / far) * Math.cos(phase), (near / far) * Math.sin(phase));
  };
  const within = (gain) => {
    const kept = gain * mode(-1, 50);
    return [(1 + kept) / 2, (1 - kept) / 2];
  };
  /** The left input at the left and the right ear, relative to the nearer loudspeaker alone. */
  const CHOICES = [
    [{ mode: 'full' }, [1, 0]],
    [{ mode: 'partial' }, within(1 / mode(-1, 400))],
    [{ mode: 'partial', maxLossDb: 12 }, within(10 ** (12 / 20))],
    [{ mode: 'in-phase' }, [0.5, 0.5]],
    [{ mode: 'subwoofer', distance: 2.8 }, Array(2).fill((0.5 * 2 * near) / Math.hypot(2.8, 0.065))],
  ] as const;

  it.each(CHOICES)('%j reaches the ears as the closed form says', async (bass, expected) => {
    const solution = await solutionOf([60], [], fields(bass));
    const ears = atEars(solution.rig, solution.seat, drive(solution, Float64Array.of(50)));
    const heard = [0, 1].map((ear) => near * Math.hypot(ears.at(ear, 0).re[0], ears.at(ear, 0).im[0]));
    expect(heard).toEqual(closeTo(expected, 3));
  });

  it.each(CHOICES)('%j does so through the written filters too', async (bass, expected) => {
    const { responses, gain } = await filters(design([60], [], fields(bass)));
    const heard = [
      [near, far],
      [far, near],
    ].map((paths) => {
      let [re, im] = [0, 0];
      responses.forEach(([left], m) => {
        const path = paths[m] ?? Math.hypot(2.8, 0.065);
        const filter = dtft(left, 50, 48000);
        re += (filter.abs() / path) * Math.cos(filter.arg() - (2 * Math.PI * 50 * path) / 343);
        im += (filter.abs() / path) * Math.sin(filter.arg() - (2 * Math.PI * 50 * path) / 343);
      });
      return (near * Math.hypot(re, im)) / gain;
    });
    expect(heard).toEqual(closeTo(expected, 2));
  });

  it('plays the bass on the subwoofer’s output alone, cancelling or not', async () => {
    const request = {
      design: design([60], [], { bass: { mode: 'subwoofer' } }),
      sampleRate: 48000,
      ears: undefined,
    };
    for (const { spec } of Object.values(await playbackProgrammes(request, context))) {
      const [left, , subwoofer] = spec.filters.responses;
      const leadDb = (f) => db(dtft(subwoofer[0], f, 48000).abs() / dtft(left[0], f, 48000).abs());
      expect(leadDb(50)).toBeGreaterThan(40);
      expect(leadDb(1000)).toBeLessThan(-40);
    }
  });

  it('puts the subwoofer last, in step with the ways, and keeps its bass from them', async () => {
    const withSubwoofer = design([120, 20], [1500], {
      bass: { mode: 'subwoofer', frequency: 100, distance: 3 },
    });
    expect(wiringFor(withSubwoofer).map(({ name, lowestHz }) => [name, lowestHz])).toEqual([
      ['Low left', 100],
      ['Low right', 100],
      ['High left', 1500],
      ['High right', 1500],
      ['Subwoofer', 0],
    ]);
    const solution = await loaderOf().solution(withSubwoofer);
    const ears = atEars(solution.rig, solution.seat, drive(solution, Float64Array.of(100)));
    const [a, b] = [ears.at(0, 0), ears.at(0, 1)];
    // At the split each gives half of a mono input; the near loudspeaker alone is 1.307 m from the ear.
    expect(Math.hypot(a.re[0] + b.re[0], a.im[0] + b.im[0])).toBeCloseTo(0.5 / 1.307 + 0.5 / 1.4, 2);
  });
});

describe('the continuous layout', () => {
  const continuous = (n, fields = {}) => makeDesign({ continuous: { n }, ...fields });

  it.each([1, 3, 5])('gains 3 dB with condition 1 for n = %i', async (n) => {
    const far = makeDesign({ continuous: { n, distance: 500 }, band: [340 * n, 20000] });
    const { lossDb, curves } = await analyse(far);
    expect(lossDb).toBeCloseTo(-10 * Math.log10(2), 2);
    expect(Math.max(...curves.condition)).toBeCloseTo(1, 3);
  });

  it('lists positions by sin θ = nc/(4Δr f)', async () => {
    const { points, warnings } = await track(continuous(3, UNCORRECTED), { frequencies: [500, 4000] });
    const half = Math.asin((3 * 343) / (4 * 0.13 * 4000));
    expect(points[0]).toMatchObject({ spanDeg: 180, panelM: null });
    expect([points[1].panelM, points[1].arcM]).toEqual(closeTo([1.4 * Math.tan(half), 1.4 * half], 9));
    expect(warnings).toEqual([expect.stringContaining('500 Hz')]);
    await expect(track(design([60]))).rejects.toThrow('only a continuous layout');
  });

  it.each([1, 3, 5])('narrows steadily through KEMAR’s notch for n = %i, close to the sphere', async (n) => {
    const frequencies = [...logAxis(5000, 16000, 100)];
    const [kemar, sphere] = await Promise.all(
      ['kemar', 'sphere'].map(async (model) =>
        (await track(continuous(n, { head: { model } }), { frequencies })).points.map(
          ({ spanDeg }) => spanDeg,
        ),
      ),
    );
    kemar.forEach((span, i) => {
      expect(span).toBeLessThanOrEqual((kemar[i - 1] ?? 180) + 1e-9);
      expect(Math.abs(db(span / sphere[i]))).toBeLessThan(2);
    });
  });

  it.each([
    [1, 'free-field'],
    [3, 'sphere'],
    [5, 'kemar'],
  ])('separates the ears on headphones for n = %i on the %s head', async (n, model) => {
    const programmes = await playbackProgrammes(
      {
        design: continuous(n, { head: { model } }),
        sampleRate: 48000,
        ears: { pose: SEATED, listener: undefined },
      },
      context,
    );
    const [[wanted], [other]] = programmes.design.spec.filters.responses;
    for (const f of [700, 3000, 12000])
      expect(db(dtft(wanted, f, 48000).abs() / dtft(other, f, 48000).abs())).toBeGreaterThan(30);
  });

  it('says why it has no loudspeaker output and no filters', async () => {
    const route = {
      mode: 'loudspeakers',
      wiring: { maps: [wiringFor(continuous(1))], named: [] },
      wiringConfirmed: true,
    } as const;
    expect(obstacle(continuous(1), route, 8)).toMatch('moves with frequency');
    await expect(filters(continuous(1))).rejects.toThrow('continuous layout');
  });
});

it.each(PRESETS)('turns $name into each kind of layout', ({ design: preset }) => {
  expect(parseDesign(withLayout(preset, 'continuous'))).toMatchObject({
    continuous: { n: 1 },
    band: preset.band,
  });
  expect(parseDesign(withLayout(withLayout(preset, 'continuous'), 'ways')).ways).toHaveLength(3);
});
