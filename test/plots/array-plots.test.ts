import { describe, expect, it } from 'vitest';
import { SEATED } from '../../src/acoustics/geometry.ts';
import { reverberationTime, schroederDb } from '../../src/judge/room-decay.ts';
import { overSixthOctaves } from '../../src/judge/smoothing.ts';
import { ring, TEST_ROOM, testRoom } from '../../src/design/array-presets.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { analyse } from '../../src/library/analyse.ts';
import { comparison } from '../../src/library/compare.ts';
import { designPlots, namedPlot, PLOT_NAMES, unmetNeed } from '../../src/library/plots/index.ts';
import { contextOf } from '../support/designs.ts';

const context = contextOf();
const state = { pose: SEATED, listener: undefined, selected: 1, cursorHz: 1000, settings: { trials: 3 } };
const figure = ({ facts }, label) => parseFloat(facts.find((fact) => fact.label === label).value);

const small = { band: [300, 3000], filter: { taps: 512 } };
const dry = { ...TEST_ROOM, t60: 0.07 };
const absorption = { front: 1, back: 1, left: 1, right: 1, ceiling: 1, floor: 0 };
const floor = { size: TEST_ROOM.size, listener: TEST_ROOM.listener, absorption };
const circle = Array.from({ length: 64 }, (_, i) => -177 + 5.6 * i);
const DESIGNS = {
  'two loudspeakers': { ...small, loudspeakers: ring([30, -30], 1.5) },
  '64 loudspeakers': { ...small, loudspeakers: ring(circle, 1.5) },
  'a hybrid in a room': { ...testRoom(3), ...small, room: floor, emphasis: { mode: 'hybrid' } },
  'ways that ignore a room': { ...small, ways: [{ span: 20 }], room: { ...floor, invert: false } },
};

describe.each(Object.entries(DESIGNS))('the tabs of %s', (_, fields) => {
  const design = makeDesign(fields);
  const designs = [design, makeDesign({ ...small, ways: [{ span: 60 }] })];
  const slow = ['span-map', 'span-map-condition', 'tracker', 'direction'];
  const names = PLOT_NAMES.filter((name) => !unmetNeed(name, design) && !slow.includes(name));

  it.each([...names, 'comparison'])('%s is finite throughout', async (name) => {
    const plots =
      name === 'comparison'
        ? (await comparison({ designs }, context)).plots
        : [await namedPlot(name, { ...state, design }, context)];
    expect(plots.length).toBeGreaterThan(0);
    for (const plot of plots) {
      for (const { range } of [plot.x, plot.y]) expect(range[1]).toBeGreaterThan(range[0]);
      for (const { x, y } of 'series' in plot ? plot.series : []) {
        expect(y.length).toBe(x.length);
        expect([...Array.from(x), ...Array.from(y)].every(Number.isFinite)).toBe(true);
      }
    }
    expect(JSON.stringify(plots)).not.toMatch(/NaN|Infinity|undefined/);
  });
});

describe('the room tab', () => {
  it('finds the T60 of an exponential decay', () => {
    const response = Array.from({ length: 8000 }, (_, i) => 10 ** ((-3 * i) / (0.4 * 8000)));
    expect(reverberationTime(schroederDb([response]), 8000)).toBeCloseTo(0.4, 3);
  });

  it('decays about as Eyring says, and separates better once inverted', async () => {
    const names = ['room-decay', 'room-separation'];
    const [decay, cost] = await designPlots({ ...state, names, design: makeDesign(testRoom(4)) }, context);
    expect(Math.abs(figure(decay, 'T60') / TEST_ROOM.t60 - 1)).toBeLessThan(0.25);
    expect(figure(cost, 'Room inverted')).toBeGreaterThan(figure(cost, 'Room ignored') + 6);
  });

  it('shows a lone floor as one echo at its mirror image’s delay, with no T60', async () => {
    const design = makeDesign({
      loudspeakers: ring([30, 0], 1.7),
      head: { model: 'free-field' },
      room: floor,
    });
    const names = ['room-response', 'room-decay'];
    const [response, decay] = await designPlots({ ...state, names, design }, context);
    const { x, y } = response.series[0];
    const late = Array.from(y, (sample, i) => (x[i] > 1 ? sample : 0));
    expect(x[late.indexOf(Math.max(...late))]).toBeCloseTo((Math.hypot(1.7, 2.4) - 1.7) / 0.343, 1);
    expect(decay.facts?.[0].value).toBe('none');
  });
});

it('gives the SNR of the written filters for the whole array', async () => {
  const design = makeDesign({ ...testRoom(3), ...small, room: dry });
  const plot = await namedPlot('snr', { design }, context);
  expect(figure(plot, 'All 3 loudspeakers')).toBeCloseTo((await analyse(design)).snrDb ?? NaN, 0);
});

it('finds that emphasis of one of a symmetric pair changes nothing', async () => {
  const plot = await namedPlot(
    'emphasis-share',
    { ...state, design: makeDesign(DESIGNS['two loudspeakers']) },
    context,
  );
  expect(['Plain', 'Matched', 'Flat'].map((label) => figure(plot, label))).toEqual([50, 50, 50]);
  expect(plot.warnings).toHaveLength(1);
});

it('smooths over a sixth of an octave', () => {
  const read = (reading) => [...overSixthOctaves([100, 104, 200], [1, 3, 7], reading)];
  expect(['mean', 'highest', 'lowest'].map(read)).toEqual([
    [2, 2, 7],
    [3, 3, 7],
    [1, 1, 7],
  ]);
});
