import { describe, expect, it } from 'vitest';
import { SEATED } from '../../src/acoustics/geometry.ts';
import { reverberationTime, schroederDb } from '../../src/judge/room-decay.ts';
import { overSixthOctaves } from '../../src/judge/smoothing.ts';
import { ring, TEST_ROOM, testRoom } from '../../src/design/array-presets.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { analyse } from '../../src/library/analyse.ts';
import { comparison } from '../../src/library/compare.ts';
import * as plots from '../../src/library/plot-groups.ts';
import {
  emphasisPlotGroup,
  roomPlotGroup,
  snrPlotGroup,
  sweetSpotPlotGroup,
  tolerancePlotGroup,
} from '../../src/library/study-groups.ts';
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
  const jobs = [
    ...[
      plots.lossPlotGroup,
      plots.conditionPlotGroup,
      plots.separationPlotGroup,
      plots.drivePlotGroup,
      plots.spillPlotGroup,
    ],
    ...[plots.cursorRadiationPlotGroup, plots.filterPlotGroup, plots.filterCheckPlotGroup],
    ...[plots.levelPlotGroup, sweetSpotPlotGroup, tolerancePlotGroup, comparison],
    ...(design.room ? [roomPlotGroup] : []),
    ...(design.loudspeakers ? [snrPlotGroup, emphasisPlotGroup] : []),
  ];
  const designs = [design, makeDesign({ ...small, ways: [{ span: 60 }] })];

  it.each(jobs.map((job) => [job.name, job] as const))('%s is finite throughout', async (_, job) => {
    const group = await job({ ...state, design, designs }, context);
    expect(group.plots.length).toBeGreaterThan(0);
    for (const plot of group.plots) {
      for (const { range } of [plot.x, plot.y]) expect(range[1]).toBeGreaterThan(range[0]);
      for (const { x, y } of 'series' in plot ? plot.series : []) {
        expect(y.length).toBe(x.length);
        expect([...Array.from(x), ...Array.from(y)].every(Number.isFinite)).toBe(true);
      }
    }
    expect(JSON.stringify(group)).not.toMatch(/NaN|Infinity|undefined/);
  });
});

describe('the room tab', () => {
  it('finds the T60 of an exponential decay', () => {
    const response = Array.from({ length: 8000 }, (_, i) => 10 ** ((-3 * i) / (0.4 * 8000)));
    expect(reverberationTime(schroederDb([response]), 8000)).toBeCloseTo(0.4, 3);
  });

  it('decays about as Eyring says, and separates better once inverted', async () => {
    const group = await roomPlotGroup({ ...state, design: makeDesign(testRoom(4)) }, context);
    expect(Math.abs(figure(group, 'T60') / TEST_ROOM.t60 - 1)).toBeLessThan(0.25);
    expect(figure(group, 'Room inverted')).toBeGreaterThan(figure(group, 'Room ignored') + 6);
  });

  it('shows a lone floor as one echo at its mirror image’s delay, with no T60', async () => {
    const design = makeDesign({
      loudspeakers: ring([30, 0], 1.7),
      head: { model: 'free-field' },
      room: floor,
    });
    const group = await roomPlotGroup({ ...state, design }, context);
    const { x, y } = 'series' in group.plots[0] ? group.plots[0].series[0] : { x: [], y: [] };
    const late = Array.from(y, (sample, i) => (x[i] > 1 ? sample : 0));
    expect(x[late.indexOf(Math.max(...late))]).toBeCloseTo((Math.hypot(1.7, 2.4) - 1.7) / 0.343, 1);
    expect(group.facts?.[0].value).toBe('none');
  });
});

it('gives the SNR of the written filters for the whole array', async () => {
  const design = makeDesign({ ...testRoom(3), ...small, room: dry });
  const group = await snrPlotGroup({ design }, context);
  expect(figure(group, 'All 3 loudspeakers')).toBeCloseTo((await analyse(design)).snrDb ?? NaN, 0);
});

it('finds that emphasis of one of a symmetric pair changes nothing', async () => {
  const group = await emphasisPlotGroup(
    { ...state, design: makeDesign(DESIGNS['two loudspeakers']) },
    context,
  );
  expect(['Plain', 'Matched', 'Flat'].map((label) => figure(group, label))).toEqual([50, 50, 50]);
  expect(group.warnings).toHaveLength(1);
});

it('smooths over a sixth of an octave', () => {
  const read = (reading) => [...overSixthOctaves([100, 104, 200], [1, 3, 7], reading)];
  expect(['mean', 'highest', 'lowest'].map(read)).toEqual([
    [2, 2, 7],
    [3, 3, 7],
    [1, 1, 7],
  ]);
});
