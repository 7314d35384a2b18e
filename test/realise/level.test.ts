// Default filters are loud and prompt, and lose nothing for it.
import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { parseDesign } from '../../src/design/parse.ts';
import { PRESETS } from '../../src/design/presets.ts';
import { withoutSurroundings } from '../../src/design/surroundings.ts';
import { Convolver } from '../../src/dsp/convolver.ts';
import * as osd from '../../src/index.ts';
import { figuresOf } from '../../src/library/figures.ts';
import { contextOf, db, design, readerOf } from '../support/designs.ts';
import { packageFile, program } from '../support/outside.ts';
import { seeded } from '../support/seeded.ts';
import { noise, stream } from '../support/stream.ts';

const RATE = 48000;
const THREE = ['kemar-3-way', 'desk-bar', 'tv-bar'].map((id) => [
  id,
  withoutSurroundings(PRESETS.find((own) => own.id === id).design),
]);
const peakOf = (signals) =>
  Math.max(...signals.map((signal) => signal.reduce((most, x) => Math.max(most, Math.abs(x)), 0)));

function responseAt(taps, hz) {
  const parts = [Math.cos, Math.sin].map((wave) =>
    taps.reduce((sum, tap, i) => sum + tap * wave((2 * Math.PI * hz * i) / RATE), 0),
  );
  return Math.hypot(...parts);
}

/** Of all outputs together, from the left input, without the common gain. */
const levelDb = ({ responses, gain }, hz) =>
  db(Math.hypot(...responses.map(([taps]) => responseAt(taps, hz))) / gain);

describe.each(THREE)('%s', (_, own) => {
  it('is under 6 ms late, and keeps the separation and the bass of long centred filters', async () => {
    const centred = parseDesign({ ...own, filter: { taps: 8192, latencyMs: 4096 / 48 } });
    const [short, long] = [await osd.filters(own), await osd.filters(centred)];
    expect(short.report.latencyMs).toBeLessThanOrEqual(6);
    expect([long.latency, short.report.warnings]).toEqual([4096, []]);
    const [a, b] = await Promise.all(
      [own, centred].map((one) => figuresOf({ design: one, keys: ['typicalSeparationDb'] }, contextOf())),
    );
    expect(Math.abs(a.figures.typicalSeparationDb - b.figures.typicalSeparationDb)).toBeLessThan(0.3);
    for (const hz of [50, 63, 80, 100, 125, 160])
      expect(Math.abs(levelDb(short, hz) - levelDb(long, hz)), `${hz} Hz`).toBeLessThan(1);
  });

  const ffmpeg = program('ffmpeg', 'ffmpeg');
  const music = packageFile('/usr/share/scummvm/drascula/audio', 'drascula-music');
  it.skipIf(!ffmpeg || !music).each(['binaural', 'stereo'])(
    'takes loud %s music close to full scale',
    async (input) => {
      const bank = await osd.filters(own, { input });
      const peaks = [2, 7, 12, 21].map((track) => {
        const mastering = 'aresample=48000,volume=9dB,alimiter=limit=0.98:level=0';
        const flags = [
          '-v',
          'error',
          '-ss',
          '10',
          '-t',
          '15',
          '-i',
          `${music}/track${track}.ogg`,
          '-af',
          mastering,
        ];
        const { stdout } = spawnSync(ffmpeg, [...flags, '-c:a', 'pcm_f32le', '-f', 'wav', '-'], {
          maxBuffer: 2 ** 26,
        });
        return peakOf(stream(new Convolver(bank, 4096), osd.readWav(stdout).channels));
      });
      expect(db(Math.max(...peaks))).toBeGreaterThan(-10);
      expect(db(Math.max(...peaks))).toBeLessThan(1);
    },
  );
});

describe('the processor’s limiter', () => {
  const [[, threeWay]] = THREE;
  const played = async (gainDb, input) => {
    const { processor, limiter } = await osd.processor(threeWay, { gainDb, blockSize: 512 });
    return { outputs: stream(processor, input), limiter };
  };
  const input = [noise(RATE / 2, seeded(3)), new Float32Array(RATE / 2)];

  it('leaves the plain convolution as it is until an output would pass full scale', async () => {
    const [{ outputs, limiter }, bank] = [
      await played(-30, input),
      await osd.filters(threeWay, { gainDb: -30 }),
    ];
    const plain = stream(new Convolver(bank, 512), input);
    expect(limiter.reductionDb).toBe(0);
    expect(peakOf(plain.map((signal, m) => signal.map((x, i) => x - outputs[m][i])))).toBeLessThan(1e-6);
  });

  it('holds full scale, and the separation with it', async () => {
    const [quiet, loud] = [await played(-30, input), await played(10, input)];
    expect(loud.limiter.reductionDb).toBeGreaterThan(10);
    expect(peakOf(loud.outputs)).toBeLessThanOrEqual(1);
    const plant = await osd.plant(threeWay);
    const separationDb = ({ outputs }) => {
      const [left, right] = stream(new Convolver(plant, 512), outputs).map((ear) =>
        ear.reduce((sum, x) => sum + x * x, 0),
      );
      return 10 * Math.log10(left / right);
    };
    expect(separationDb(quiet)).toBeGreaterThan(15);
    expect(separationDb(loud)).toBeGreaterThan(separationDb(quiet) - 0.5);
  });
});

it('sizes the gain so that the standard programme, or else any sine, just fills an output', async () => {
  const own = design([30], [], {
    head: { model: 'kemar' },
    inverse: { method: 'limit', maxLossDb: 12 },
    filter: { taps: 512 },
  });
  const hertz = Array.from({ length: 2400 }, (_, i) => 10 * (i + 1));
  for (const [gainDb, weight] of [
    [undefined, (hz) => Math.min(1, Math.sqrt(1000 / hz))],
    ['sine', () => 1],
  ]) {
    const [[fromLeft, fromRight]] = (await osd.filters(own, { gainDb })).responses;
    expect(
      Math.max(...hertz.map((hz) => weight(hz) * (responseAt(fromLeft, hz) + responseAt(fromRight, hz)))),
    ).toBeCloseTo(1, 1);
  }
});

it('follows a house curve below the band', async () => {
  const readFile = readerOf({ 'house.txt': '20 6\n40 6\n150 0\n20000 0\n' });
  const [flat, house] = await Promise.all(
    [undefined, 'house.txt'].map((target) =>
      osd.filters(
        design([30], [], {
          head: { model: 'kemar' },
          inverse: { method: 'auto', response: 'neutral', target },
          filter: { taps: 16384 },
        }),
        { readFile },
      ),
    ),
  );
  expect(levelDb(house, 30) - levelDb(house, 1000) - (levelDb(flat, 30) - levelDb(flat, 1000))).toBeCloseTo(
    6,
    0,
  );
});

describe('the highest level', () => {
  it('is the rating, less the distance and 9 dB of crest, for a pair that cancels nothing', async () => {
    const plain = design([], [], {
      ways: [{ span: 60, distance: 2, maxLevelDb: 104 }],
      inverse: { method: 'none' },
      filter: { taps: 16384 },
    });
    const { highestLevels } = await osd.analyse(plain, { frequencies: [1000] });
    // The nearer ear is about 4 cm closer than the head's centre.
    const expected = 104 - db(1.96) - (12 - db(Math.SQRT2));
    expect(highestLevels[0]).toMatchObject({ name: 'Left input', limitedBy: expect.stringMatching(/left/i) });
    expect(highestLevels[0].levelDb).toBeCloseTo(expected, 1);
    expect(highestLevels[0].plainLevelDb).toBeCloseTo(expected, 1);
  });

  it('is lower for a bar’s sides than for its centre, and so moves the plot', async () => {
    const [, , [, bar]] = THREE;
    const { highestLevels, figures } = await osd.analyse(bar, { input: '7.1.4', frequencies: [1000] });
    const levelOf = (name) => highestLevels.find((channel) => channel.name === name).levelDb;
    expect(levelOf('SL')).toBeLessThan(levelOf('FC') - 3);
    expect(figures.highestLevelDb).toBeLessThanOrEqual(levelOf('SL') + 1e-3);
  });
});

it('lets no proposal lose more loudness unsaid, nor set drivers closer than real ones stand', async () => {
  const bar = design([], [3000], {
    head: { model: 'kemar' },
    mount: { type: 'bar', distance: 2.5 },
    ways: [{ spacing: 0.82 }, { spacing: 0.25, range: [2500, 20000] }],
    inverse: { method: 'auto', response: 'neutral' },
    limits: { maxWidth: 0.82 },
  });
  for (const objective of ['balanced', 'sweet-spot']) {
    const { design: found, figures, startFigures, warnings } = await osd.optimise(bar, { objective });
    const more = Math.max(
      ...['loudnessLostDb', 'sideLoudnessLostDb'].map((key) => figures[key] - startFigures[key]),
    );
    expect(warnings.some((text) => text.includes('loses more loudness'))).toBe(more > 0.05);
    if (objective === 'balanced') expect(more).toBeLessThan(1);
    expect(5 * Math.tan((found.ways[1].span * Math.PI) / 360)).toBeGreaterThanOrEqual(0.03 - 1e-6);
  }
});
