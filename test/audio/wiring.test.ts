import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { playback } from '../../src/audio/playback-state.ts';
import * as saved from '../../src/audio/saved-wiring.ts';
import { NO_TRIM } from '../../src/audio/trims.ts';
import { obstacle, wiringFor } from '../../src/audio/wiring.ts';
import { parseDesign } from '../../src/design/parse.ts';

const design = (spans: number[], crossovers: number[]) =>
  parseDesign({
    format: 'osd-design',
    version: 1,
    ways: spans.map((span) => ({ span })),
    crossovers: crossovers.map((frequency) => ({ frequency })),
  });
const threeWay = design([120, 30, 10], [800, 3500]);
const [twoWay, pair] = [design([46, 5], [2000]), design([60], [])];
const on = (channels: number[]) =>
  wiringFor(threeWay).map((driver, m) => ({ ...driver, channel: channels[m] }));
const wired = (channels: number[]) => ({ maps: [on(channels)], named: on(channels) });
const route = { mode: 'loudspeakers', wiring: wired([0, 1, 2, 3, 4, 5]), wiringConfirmed: true } as const;
const TWEETERS_FIRST = [4, 5, 2, 3, 0, 1];

describe('the output map', () => {
  it('allows the confirmed design, and ordinary edits of it', () => {
    expect(obstacle(threeWay, route, 6)).toBeUndefined();
    expect(obstacle(design([90, 20, 6], [600, 2500]), route, 6)).toBeUndefined();
  });

  it.each([
    ['too few channels', threeWay, {}, 2, /needs 6 output channels.*has 2.*headphones/],
    ['an unconfirmed map', threeWay, { wiringConfirmed: false }, 6, /confirm/],
    ['one way fewer', design([120, 10], [800]), {}, 6, /other drivers/],
    ['one way more', design([120, 60, 30, 10], [400, 800, 3500]), {}, 8, /other drivers/],
    [
      'a tweeter crossed far lower',
      design([120, 30, 10], [800, 1500]),
      {},
      6,
      /High left plays down to 1.5 kHz/,
    ],
    ['two drivers on one output', threeWay, { wiring: wired([0, 1, 2, 3, 4, 0]) }, 6, /both on output 1/],
    ['an output that is not there', threeWay, { wiring: wired([0, 1, 2, 3, 4, 7]) }, 6, /no output 8/],
    [
      'headphone sound into tweeters',
      threeWay,
      { mode: 'headphones', wiring: wired(TWEETERS_FIRST) },
      6,
      /full range.*High left/,
    ],
    ['a full-range pair on tweeters', pair, { wiring: wired(TWEETERS_FIRST) }, 6, /output 1 .* High left/],
    ['headphones on a mono device', threeWay, { mode: 'headphones' }, 1, /need 2/],
  ])('refuses %s', (_, played, change, channels, message) => {
    expect(obstacle(played, { ...route, ...change }, channels)).toMatch(message);
  });

  it('puts another design’s ways where ways like them were', () => {
    expect(wiringFor(twoWay, wired(TWEETERS_FIRST), 8).map(({ channel }) => channel)).toEqual([4, 5, 0, 1]);
  });

  it('takes a loudspeaker for a tweeter by its range or its resonance alone', () => {
    const loudspeakers = [
      { range: [2000, 20000] },
      { driver: { resonance: 900 } },
      { driver: { resonance: 45 } },
    ];
    const array = parseDesign({
      format: 'osd-design',
      version: 1,
      loudspeakers: loudspeakers.map((unit, m) => ({ ...unit, azimuth: 30 * m })),
    });
    expect(wiringFor(array).map(({ lowestHz }) => lowestHz)).toEqual([2000, 900, 0]);
  });
});

describe('what is known of a device', () => {
  const device = { id: '', channels: 8, sampleRate: 48000 };
  const visit = (at = device, listed = []) =>
    playback.set({ device: at, wiring: saved.savedWiring(at, listed), wiringConfirmed: false });
  const onHeadphones = () => obstacle(pair, { ...playback.state, mode: 'headphones' }, 8);
  const mapOf = (played) => wiringFor(played, playback.state.wiring, 8);

  beforeEach(() => {
    const items = new Map();
    vi.stubGlobal('localStorage', { getItem: (key) => items.get(key), setItem: items.set.bind(items) });
    visit();
  });

  it('outlasts the map, a later name and a reload, until each output is said to be rewired', () => {
    const map = on(TWEETERS_FIRST);
    saved.proposeMap(map, map.slice(4));
    saved.proposeMap(wiringFor(pair), wiringFor(pair));
    saved.forgetMap(map);
    visit();
    expect(onHeadphones()).toMatch('High left');
    saved.forgetOutputs([0]);
    expect(onHeadphones()).toMatch('High right');
    saved.forgetOutputs([1]);
    expect(onHeadphones()).toBeUndefined();
  });

  it('is not worn down by lowering a crossover in small steps', () => {
    saved.confirmMap(wiringFor(threeWay));
    saved.confirmMap(mapOf(design([120, 30, 10], [800, 2000])));
    const lowest = design([120, 30, 10], [800, 1200]);
    expect(obstacle(lowest, { ...playback.state, mode: 'loudspeakers' }, 8)).toMatch('from 3.5 kHz up');
  });

  it('holds for the default device under its own name, and the other way round', () => {
    saved.confirmMap(on(TWEETERS_FIRST));
    visit({ ...device, id: 'card' });
    expect(onHeadphones()).toMatch('High left');
    visit({ ...device, id: 'card', channels: 6 });
    expect(onHeadphones()).toBeUndefined();
    saved.confirmMap(on(TWEETERS_FIRST));
    visit({ ...device, channels: 6 }, ['card']);
    expect(onHeadphones()).toMatch('High left');
  });

  it('keeps a map and its trims while another is confirmed', () => {
    const map = on(TWEETERS_FIRST).map((driver, m) => ({ ...driver, trim: { ...NO_TRIM, gainDb: -1 - m } }));
    saved.confirmMap(map);
    saved.confirmMap(mapOf(twoWay));
    visit();
    expect(mapOf(threeWay)).toEqual(map);
    expect(mapOf(twoWay).map(({ trim }) => trim.gainDb)).toEqual([-1, -2, -5, -6]);
  });

  it('opens from the first stored format, with its trims and its tweeters', () => {
    localStorage.setItem('osd.wiring.8.', readFileSync('test/fixtures/version-1-wiring.json', 'utf8'));
    visit();
    expect(mapOf(threeWay).map(({ channel }) => channel)).toEqual(TWEETERS_FIRST);
    expect(mapOf(threeWay)[4].trim).toEqual({ ...NO_TRIM, gainDb: -6, delayMs: 0.25, inverted: true });
    expect(onHeadphones()).toMatch('High left');
  });
});
