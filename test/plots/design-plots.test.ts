import { describe, expect, it } from 'vitest';
import { SEATED } from '../../src/acoustics/geometry.ts';
import { parseDesign } from '../../src/design/parse.ts';
import { designPlots, namedPlot } from '../../src/library/plots/index.ts';
import { spanMapOf } from '../../src/library/plots/span-map.ts';
import { plotToCsv } from '../../src/plots/render/csv.ts';
import { extremes, readAt, readCell } from '../../src/plots/render/readings.ts';
import { spanMapDesign, spanMapPlot, staircaseOf } from '../../src/plots/span-map-plot.ts';
import { plotToSvg } from '../../src/plots/render/svg.ts';
import { contextOf } from '../support/designs.ts';

const context = contextOf();
const make = (fields) => parseDesign({ format: 'osd-design', version: 1, ...fields });
const head = { model: 'free-field', spanCorrection: false };
const pair = make({ head, ways: [{ span: 60 }] });
const twoWay = make({ head, ways: [{ span: 60 }, { span: 10 }], crossovers: [{ frequency: 2000 }] });
const state = { pose: SEATED, listener: undefined, cursorHz: 1000 };

describe.each([
  ['a two-way', twoWay],
  ['a lopsided array', make({ loudspeakers: [{ azimuth: 40 }, { azimuth: -10 }, { azimuth: -70 }] })],
])('%s', (_, design) => {
  it.each([
    'loss',
    'condition',
    'drive',
    'separation',
    'radiation',
    'band-radiation',
    'max-level',
    'filter-impulse',
    'filter-gain',
    'filter-decay',
    'filter-separation',
  ])('%s is finite, and can be saved', async (name) => {
    const plots = await designPlots({ design, names: [name], ...state }, context);
    expect(plots.length).toBeGreaterThan(0);
    for (const plot of plots) {
      for (const { x, y } of plot.series)
        expect(Array.from(y).filter(Number.isFinite)).toHaveLength(x.length);
      expect(plotToSvg(plot) + plotToCsv(plot)).not.toMatch(/NaN|undefined|Infinity/);
    }
  });
});

it("shows the paper's 27 dB peak of the 60° pair", async () => {
  const plot = await namedPlot('loss', { design: pair }, context);
  expect(extremes(plot.series[0], pair.band).highest.y).toBeCloseTo(26.88, 1);
  expect(plot.summary).toContain('This design: highest 26.9 dB');
});

it('leaves out of a tab the plots that the design does not have', async () => {
  const plots = await designPlots({ design: pair, names: ['track', 'loss', 'cone-travel'] }, context);
  expect(plots.map(({ title }) => title)).toEqual(['Dynamic range loss']);
});

it('shows a seated head moved as well, and a moved head only as placed', async () => {
  const labels = async (pose) =>
    (await namedPlot('separation', { design: pair, ...state, pose }, context)).series.map(
      ({ label }) => label,
    );
  expect(await labels(SEATED)).toEqual([
    'At the seat (off the scale)',
    'Moved 2 cm left',
    'Stereo ±30°, moved 2 cm',
  ]);
  expect(await labels({ ...SEATED, yaw: 5 })).toEqual(['Head as placed', 'Stereo ±30°']);
});

describe('the span map', () => {
  it('has its valley and its n = 1 curve where f = c/(4Δr sin θ)', async () => {
    const plot = spanMapPlot(pair, await spanMapOf({ design: spanMapDesign(pair), figure: 'loss' }, context));
    const best = 343 / (4 * 0.13 * 0.5);
    expect(readAt(plot.curves[0], best)).toBeCloseTo(60, 0);
    expect(readCell(plot, { x: best, y: 60 })).toBeCloseTo(-2.8, 0);
    expect(readCell(plot, { x: 2 * best, y: 60 })).toBeGreaterThan(22);
  });

  it('depends on the head, and not on spans or crossovers', () => {
    expect(spanMapDesign(twoWay)).toEqual(spanMapDesign(pair));
    expect(spanMapDesign({ ...pair, head: { model: 'kemar' } })).not.toEqual(spanMapDesign(pair));
  });

  it('has a step for each way, from edge to edge', () => {
    expect(staircaseOf(twoWay)).toEqual([
      { label: 'Low 60° · 140 cm', colour: 0, from: 200, to: 2000, y: 60 },
      { label: 'High 10° · 24.4 cm', colour: 1, from: 2000, to: 16000, y: 10 },
    ]);
  });
});
