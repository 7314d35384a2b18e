// Where sound is heard: the modelled listener beside published listening tests and a numpy peer, and what is built on it.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { locatedByNumpy } from '../../scripts/people/direction-peer.ts';
import { missOf, polarErrors } from '../../scripts/people/listening-tests.ts';
import { peopleIn } from '../../scripts/people/measured-people.ts';
import { BAND_CENTRES, cuesAtEars, cuesOfSource, HEARING_AXIS } from '../../src/acoustics/auditory-bands.ts';
import { fromSpherical } from '../../src/acoustics/geometry.ts';
import { loadBuiltInPanel } from '../../src/acoustics/heads/built-in-panel.ts';
import { loadKemar } from '../../src/acoustics/heads/kemar.ts';
import { parseDesign } from '../../src/design/parse.ts';
import { defaultDesign, PRESETS, uncancelledStereo } from '../../src/design/presets.ts';
import { withoutSurroundings } from '../../src/design/surroundings.ts';
import { responseOf } from '../../src/dsp/filter-matrix.ts';
import * as osd from '../../src/index.ts';
import { channelsHeard } from '../../src/judge/localisation/channels.ts';
import { chanceBehind, listenerOf } from '../../src/judge/localisation/listener.ts';
import { blindPrediction } from '../../src/library/blind-tests.ts';
import { lessonDirections } from '../../src/library/direction-lesson.ts';
import { directionFloorOf, heardClouds } from '../../src/library/locate.ts';
import { finish } from '../../src/numeric/task.ts';
import { sourceResponses } from '../../src/realise/responses.ts';
import { contextOf, design } from '../support/designs.ts';
import { packageFile, sharedFile } from '../support/outside.ts';
import { seeded } from '../support/seeded.ts';
import { noise } from '../support/stream.ts';

const panel = await loadBuiltInPanel();
const heads = panel.people.map(({ head }) => head);
const context = contextOf();
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const median = (values) =>
  mean(values.toSorted((a, b) => a - b).slice((values.length - 1) >> 1, (values.length >> 1) + 1));
const named = ({ channels }, name) => channels.find((channel) => channel.name === name);
const SURROUND = parseDesign({ ...defaultDesign(), input: '7.1.4' });

describe('the modelled listener', () => {
  const results = sharedFile('data/outside/heard-directions.json');
  it.skipIf(!results)('answers as Wierstorf’s listeners did', async () => {
    const tests = JSON.parse(readFileSync(results, 'utf8'));
    const file = sharedFile('data/outside/KEMAR_HRTFs_lfcorr.sofa');
    const { head } = parseDesign({ ...defaultDesign(), head: { model: 'sofa', file: 'k.sofa' } });
    const manikin = await contextOf({ 'k.sofa': readFileSync(file) }).loader.head(head);
    const misses = Object.values(tests).map((own) => own.map((test) => missOf(test, manikin)));
    expect(misses.flat()).toHaveLength(72);
    expect(mean(misses.flat())).toBeLessThan(2.5);
    expect(mean(misses[Object.keys(tests).indexOf('line of 3')])).toBeLessThan(3.5);
  });

  // Middlebrooks (1999): 4.5% and 28° with one's own ears, and 21% and 42° with another's.
  it.each([
    ['their own', 0, 0.045, 28],
    ['other people’s', 1, 0.21, 42],
  ])('errs about as people do with %s ears', (_, shift, quadrant, polarDeg) => {
    const errors = polarErrors(heads.map((head, i) => [head, heads[(i + shift) % heads.length]]));
    expect(Math.abs(errors.quadrant - quadrant)).toBeLessThan(0.06);
    expect(Math.abs(errors.polarDeg - polarDeg)).toBeLessThan(5);
  });

  it.each([-52, -17, 0, 8, 33])('hears a real loudspeaker at %d° there', (azimuth) => {
    const heard = heads.map((head) =>
      listenerOf(head).locate(cuesOfSource(head, fromSpherical(azimuth, 0, 1.4))),
    );
    // Three sitters moved while they were measured, so that two of their own directions have one phase.
    expect(
      heard.filter(({ lateralDeg }) => Math.abs(lateralDeg - azimuth) < 2).length,
    ).toBeGreaterThanOrEqual(27);
  });

  const numpy = packageFile('/usr/lib/python3/dist-packages/numpy', 'python3-numpy');
  it.skipIf(!numpy)('gives the answers of a separate one in numpy', async () => {
    const solution = await context.solution(SURROUND);
    const few = { ...panel, people: panel.people.slice(0, 5) };
    const ours = finish(channelsHeard(solution, { scene: solution.seat, panel: few, filters: 'written' }));
    const peer = locatedByNumpy(solution, heads.slice(0, 5), 1, '/usr/bin/python3');
    ours.forEach(({ lateralDeg, errorDeg, realErrorDeg, toneErrorDb, answers }, n) => {
      expect(lateralDeg.p50).toBeCloseTo(peer.lateralDeg[n], 0);
      expect(errorDeg).toBeCloseTo(peer.errorDeg[n], 0);
      expect(realErrorDeg).toBeCloseTo(peer.realErrorDeg[n], 0);
      expect(toneErrorDb).toBeCloseTo(peer.toneErrorDb[n], 1);
      expect(mean(answers.map(chanceBehind))).toBeCloseTo(peer.behind[n], 1);
    });
  });
});

describe('a recording at the ears', async () => {
  const kemar = await loadKemar();
  const recorded = (azimuth) =>
    sourceResponses(kemar, [fromSpherical(azimuth, 0, 1.4)], 48000).responses.map(([ear]) => ear);

  it.each([
    [30, 30, false],
    [-140, -40, true],
  ])(
    'from %d° is heard at that lateral angle, as an impulse and as noise',
    async (azimuth, lateral, behind) => {
      const sound = noise(24000, seeded(1));
      const steady = recorded(azimuth).map((taps) =>
        sound.map((_, i) => taps.reduce((sum, tap, k) => (k > i ? sum : sum + tap * sound[i - k]), 0)),
      );
      for (const channels of [recorded(azimuth), steady]) {
        const heard = await osd.locate({ sampleRate: 48000, channels });
        expect(Math.abs(heard.lateralDeg - lateral)).toBeLessThan(2);
        expect(heard.behind > 0.5).toBe(behind);
      }
    },
  );

  it('is refused unless it has two channels that sound', async () => {
    const [left] = recorded(0);
    await expect(osd.locate({ sampleRate: 48000, channels: [left] })).rejects.toThrow(/has 1 channel/);
    await expect(osd.locate({ sampleRate: 48000, channels: [left, left.map(() => 0)] })).rejects.toThrow(
      /right channel is silent/,
    );
  });
});

describe('virtual loudspeakers', () => {
  const folder = sharedFile('data/listen');
  it.skipIf(!folder)(
    'put fewer sounds in the wrong half than KEMAR’s pinna, for people of another database',
    async () => {
      const { files, context: own } = peopleIn(folder);
      const listen = { model: 'people', files, correctTiming: true };
      // One person's own head hears the virtual loudspeakers itself.
      const withKemar = parseDesign({
        ...SURROUND,
        head: { model: 'sofa', file: sharedFile('data/MIT_KEMAR_normal_pinna.sofa') },
      });
      const [before, after] = [
        await heardClouds({ design: withKemar, panel: listen }, own),
        await heardClouds({ design: SURROUND, panel: listen }, own),
      ];
      const wrongHalf = (heard) =>
        mean(['FL', 'FC', 'BL', 'TFL', 'TBL'].map((name) => named(heard, name).wrongHalf));
      expect(wrongHalf(before)).toBeGreaterThan(0.38);
      expect(wrongHalf(after)).toBeLessThan(0.33);
      for (const name of ['FL', 'FR', 'FC']) expect(named(after, name).toneErrorDb).toBeLessThan(3);
      const miss = ({ lateralDeg, meantLateralDeg }) => Math.abs(lateralDeg.p50 - meantLateralDeg);
      after.channels.forEach((channel, n) =>
        expect(miss(channel) - miss(before.channels[n])).toBeLessThan(5),
      );
    },
  );

  it.each([30, 60, 90])('keep a centred voice’s tone in stereo at ±%d°', async (stereoWidth) => {
    const stereo = parseDesign({ ...defaultDesign(), input: 'stereo', stereoWidth });
    const [{ rig, seat }, { responses, sampleRate }] = [
      await context.solution(stereo),
      await osd.filters(stereo),
    ];
    const summed = responses.map(([left, right]) => [left.map((tap, i) => tap + right[i])]);
    const feeds = responseOf({ sampleRate, responses: summed }, HEARING_AXIS);
    const errors = heads.map((head) => {
      const [[voice], real] = [cuesAtEars(rig, seat.with({ head }), feeds), cuesOfSource(head, [1.4, 0, 0])];
      const power = ({ powers }, band) => powers[0][band] + powers[1][band];
      const differences = BAND_CENTRES.map(
        (_, band) => 10 * Math.log10(power(voice, band) / power(real, band)),
      );
      return Math.sqrt(mean(differences.map((db) => (db - mean(differences)) ** 2)));
    });
    expect(median(errors)).toBeLessThan(2.6);
    expect(
      Math.abs((await osd.analyse(stereo, { all: true })).figures.voiceToneErrorDb - median(errors)),
    ).toBeLessThan(0.2);
  });

  it('stay at the side for a moved head on the 3-way, better than on one pair, and never get there without cancelling', async () => {
    const moved = (own) => Promise.all([0.05, -0.05].map((y) => osd.locate(own, { offset: [0, y, 0] })));
    const least = (both, name) => Math.min(...both.map((heard) => named(heard, name).lateralDeg.p50));
    const pair = design([60], [], {
      head: { model: 'kemar' },
      inverse: { method: 'auto', response: 'neutral' },
    });
    const [threeWay, onePair] = [await moved(defaultDesign()), await moved(pair)];
    expect(least(threeWay, 'SL')).toBeGreaterThan(70);
    for (const name of ['SL', 'BL']) expect(least(onePair, name)).toBeLessThan(least(threeWay, name) - 5);
    expect(least(await moved(uncancelledStereo(defaultDesign())), 'SL')).toBeLessThan(31);
  });

  it('bury a bar’s dialogue in the next seat, unless nothing is cancelled', async () => {
    const bar = withoutSurroundings(PRESETS.find(({ id }) => id === 'tv-bar').design);
    const warningsOf = async (own, y) =>
      (await osd.locate(own, { input: '5.1', offset: [0, y, 0] })).warnings.join();
    expect(await warningsOf(bar, 0.6)).toMatch(/Dialogue is buried/);
    expect(await warningsOf(bar, 0)).not.toMatch(/Dialogue/);
    expect(await warningsOf({ ...bar, inverse: { method: 'none' } }, 0.6)).not.toMatch(/Dialogue/);
  });
});

describe('in the app', () => {
  it('clouds lie round where a channel is meant to be, in the room’s axes, when the head turns', async () => {
    const pose = { offset: [0, 0, 0], yaw: 5 };
    const { meant, cloud } = named(await heardClouds({ design: SURROUND, pose }, context), 'FL');
    fromSpherical(30, 0, 1).forEach((part, axis) => expect(meant[axis]).toBeCloseTo(part, 9));
    expect(cloud).toHaveLength(90);
    expect(median(cloud.map(([, y]) => y))).toBeCloseTo(0.5, 0);
  });

  it('the map of direction error is least near the seat’s line', async () => {
    const { errorDeg, count } = await directionFloorOf(
      { design: parseDesign({ ...defaultDesign(), input: 'stereo' }) },
      context,
    );
    const across = errorDeg.subarray(count * (count >> 1), count * ((count >> 1) + 1));
    expect(Math.min(across[0], across[count - 1])).toBeGreaterThan(across[count >> 1] + 5);
  });

  it('a blind test’s prediction gives each direction its own side', async () => {
    const azimuths = [-90, 0, 90];
    const predicted = await blindPrediction({ design: defaultDesign(), azimuths, ears: undefined }, context);
    predicted.forEach((chances, n) => {
      expect(chances.reduce((sum, chance) => sum + chance)).toBeCloseTo(1, 9);
      if (n !== 1) expect(chances[n]).toBeGreaterThan(0.9);
    });
  });

  it('the lesson’s plain stereo stays near its loudspeakers, and cancelling brings the real lead', async () => {
    const { courses, realLeadMs } = await lessonDirections({ pose: { offset: [0, 0, 0], yaw: 0 } }, context);
    const [plain, , threeWay] = courses;
    // The right answer must be the nearest of those offered: the loudspeaker's 30°, and not the 80° that was meant.
    expect(Math.max(...plain.heardDeg)).toBeLessThan((30 + 80) / 2);
    expect(threeWay.heardDeg.at(-1)).toBeGreaterThan(60);
    expect(plain.leadMs.at(-1)).toBeLessThan(realLeadMs.at(-1) / 2);
    expect(threeWay.leadMs.at(-1)).toBeCloseTo(realLeadMs.at(-1), 0);
  });
});

it('is what the optimiser can aim for', async () => {
  const start = design([8], [], {
    head: { model: 'kemar' },
    input: 'stereo',
    stereoWidth: 70,
    inverse: { method: 'limit', maxLossDb: 6 },
    limits: { maxSpan: 60 },
  });
  const { figures, startFigures } = await osd.optimise(start, { objective: 'direction' });
  expect(figures.directionErrorDeg).toBeLessThan(startFigures.directionErrorDeg - 2);
});
