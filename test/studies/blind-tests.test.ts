import { describe, expect, it } from 'vitest';
import { SEATED } from '../../src/acoustics/geometry.ts';
import { sharingFault } from '../../src/studies/blind-tests/outputs.ts';
import { scoreLocalisation, scoreXab } from '../../src/studies/blind-tests/scores.ts';
import { DIRECTION_SETS, localisationTrials, xabTrials } from '../../src/studies/blind-tests/trials.ts';
import { PRESETS } from '../../src/design/presets.ts';
import { convolveAll } from '../../src/dsp/convolver.ts';
import { blindStimuli } from '../../src/library/blind-tests.ts';
import { finish } from '../../src/numeric/task.ts';
import { blindRunToCsv, responseCircles } from '../../src/plots/blind-results.ts';
import { plantResponses } from '../../src/realise/responses.ts';
import { contextOf, db, design } from '../support/designs.ts';
import { dtft } from '../support/heads.ts';

const { kaminuma, miyabe, yuyama } = DIRECTION_SETS;
const count = (items, test) => items.filter(test).length;

describe('the order of trials', () => {
  it('has every direction twice, and follows the seed', () => {
    const trials = localisationTrials(kaminuma, 1);
    for (const azimuth of kaminuma) expect(count(trials, (trial) => trial.azimuth === azimuth)).toBe(2);
    expect(localisationTrials(kaminuma, 1)).toEqual(trials);
    expect(localisationTrials(kaminuma, 2)).not.toEqual(trials);
  });

  it('opens with each direction equally often', () => {
    const firsts = Array.from({ length: 2400 }, (_, seed) => localisationTrials(kaminuma, seed)[0].azimuth);
    // 200 are expected, with a standard deviation of 13.5.
    for (const azimuth of kaminuma)
      expect(Math.abs(count(firsts, (first) => first === azimuth) - 200)).toBeLessThan(54);
  });

  it('balances the order for each direction, and X for each order', () => {
    const trials = xabTrials(miyabe, 'loudspeakers', 5);
    for (const a of [0, 1]) {
      for (const azimuth of miyabe) expect(count(trials, (t) => t.a === a && t.azimuth === azimuth)).toBe(1);
      for (const x of [0, 1]) expect(count(trials, (t) => t.a === a && t.x === x)).toBe(4);
    }
    expect(count(xabTrials(miyabe, 'headphones', 5), ({ x }) => x === 'original')).toBe(16);
  });
});

describe('scores', () => {
  const common = { seed: 7, mode: 'headphones', names: ['=Ours', 'Theirs'], azimuths: kaminuma } as const;
  const unfinished = {
    ...common,
    kind: 'localisation',
    trials: [30, 30, 30, -150, 90, 0].map((azimuth) => ({ azimuth })),
    answers: [30, 30, 150, 180, 120],
  };

  it('counts only the answered trials, with errors the short way round', () => {
    const score = scoreLocalisation(unfinished);
    expect(score).toMatchObject({ correct: 2, meanError: (120 + 30 + 30) / 5, confusions: 1, confusable: 4 });
    expect(score.p).toBeCloseTo(1 - (11 / 12) ** 5 - (5 / 12) * (11 / 12) ** 4, 12);
    expect(scoreLocalisation({ ...unfinished, azimuths: yuyama, answers: [30] }).confusable).toBe(0);
  });

  it('gives circles an area in proportion to their count', () => {
    expect(responseCircles(unfinished).filter(({ presented }) => presented === 30)).toEqual([
      { presented: 30, perceived: 30, count: 2, radius: 1 },
      { presented: 30, perceived: 150, count: 1, radius: Math.sqrt(0.5) },
    ]);
  });

  it('writes a row for each answer, with names as text', () => {
    const rows = blindRunToCsv(unfinished).trim().split('\r\n');
    expect(rows).toHaveLength(6);
    expect(rows[3]).toBe("3,30,150,120,1,'=Ours,headphones (simulation),7");
  });

  it.each([
    ['headphones', ({ a }) => a === 0, 2 / 65536],
    ['loudspeakers', ({ a, x }) => a === x, 1 / 65536],
  ])('scores a sure listener on %s, and one who always says A', (mode, saysA, p) => {
    const run = { ...common, kind: 'xab', mode, trials: xabTrials(miyabe, mode, 3) };
    const sure = scoreXab({ ...run, answers: run.trials.map((trial) => (saysA(trial) ? 'A' : 'B')) });
    expect(sure.count).toBe(16);
    expect(sure.p).toBeCloseTo(p, 12);
    expect(scoreXab({ ...run, answers: run.trials.map(() => 'A') }).count).toBe(8);
  });
});

describe('the sounds', () => {
  const context = contextOf();
  const twoWay = (hertz, fields = {}, type = 'LR4') => design([60, 10], [hertz], fields, type);
  const ours = twoWay(2000);
  const request = {
    design: ours,
    azimuths: [30],
    sampleRate: 48000,
    ears: { pose: SEATED, listener: undefined },
  };
  const levelDb = (sound) =>
    db(Math.hypot(...sound.map((ear) => Math.sqrt(ear.reduce((sum, x) => sum + x * x, 0)))));

  it.each([
    ['plain stereo', 'stereo'],
    ['a longer filter', design([10], [], { filter: { taps: 16384 } })],
    ['the hybrid', PRESETS.find(({ id }) => id === 'hybrid').design],
  ])(
    'are as loud and as long as the original, against %s',
    async (_, rival) => {
      const sounds = (await blindStimuli({ ...request, rival }, context)).flat();
      expect(sounds).toHaveLength(3);
      // The centre of the energy in time, which the hybrid's faint pre-echo does not move.
      const centre = ([left]) =>
        left.reduce((sum, x, i) => sum + i * x * x, 0) / left.reduce((sum, x) => sum + x * x, 0);
      for (const sound of sounds) {
        expect(Math.abs(levelDb(sound) - levelDb(sounds[2]))).toBeLessThan(0.05);
        expect(Math.abs(centre(sound) - centre(sounds[2]))).toBeLessThan(0.01 * 48000);
        expect(sound[0].length).toBe(sounds[2][0].length);
      }
    },
    60000,
  );

  it.each([
    ['plain stereo', 'stereo'],
    ['a higher crossover', twoWay(2500)],
  ])(
    'keep bass from the tweeters, against %s',
    async (_, rival) => {
      const sounds = (await blindStimuli({ ...request, rival, ears: undefined }, context)).flat();
      expect(sounds.map(({ length }) => length)).toEqual([4, 4]);
      // Pink noise falls by 3 dB an octave, which √f undoes.
      const bandDb = (signal, top) =>
        db(
          Math.hypot(
            ...Array.from({ length: 20 }, (_, i) => top * (1 - i / 40)).map((hz) => {
              const { re, im } = dtft(signal, hz, 48000);
              return Math.hypot(re, im) * Math.sqrt(hz);
            }),
          ),
        );
      for (const tweeter of sounds.flatMap((sound) => sound.slice(2)))
        expect(bandDb(tweeter, 500) - bandDb(tweeter, 8000)).toBeLessThan(-30);
    },
    60000,
  );

  it('are equally loud at the seat through loudspeakers', async () => {
    const solution = await context.solution(ours);
    const plant = finish(plantResponses(solution.rig, solution.seat, 48000));
    const feeds = (await blindStimuli({ ...request, rival: 'stereo', ears: undefined }, context)).flat();
    const [a, b] = feeds.map((feed) => levelDb(finish(convolveAll(plant, feed))));
    expect(a).toBeCloseTo(b, 1);
  });

  it('are refused for a design that cannot share the loudspeakers', async () => {
    expect(sharingFault(ours, design([60]))).toMatch(/other loudspeakers/);
    expect(sharingFault(ours, design([60, 20], [2000]))).toMatch(/High left in another place/);
    expect(sharingFault(ours, twoWay(2000, {}, 'LR2'))).toMatch(/bass to a tweeter/);
    await expect(blindStimuli({ ...request, rival: twoWay(1500), ears: undefined }, context)).rejects.toThrow(
      /bass to a tweeter/,
    );
  });
});
