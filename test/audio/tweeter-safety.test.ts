// No path sends a tweeter more than −30 dB, relative to its pass band, two octaves or more below its LR4 crossover.
import { describe, expect, it } from 'vitest';
import { SEATED } from '../../src/acoustics/geometry.ts';
import { moved, wiringFor } from '../../src/audio/wiring.ts';
import { checkBands, checkOrder } from '../../src/design/channel-check.ts';
import { PRESETS } from '../../src/design/presets.ts';
import { Crossfader } from '../../src/dsp/crossfader.ts';
import { spectrumOf } from '../../src/dsp/fft.ts';
import { Limiter } from '../../src/dsp/limiter.ts';
import { Trimmer } from '../../src/dsp/trimmer.ts';
import { checkSignal, playbackProgrammes } from '../../src/library/playback.ts';
import { seededRandom } from '../../src/numeric/random.ts';
import { finish } from '../../src/numeric/task.ts';
import { leaksOf, risksOf } from '../../src/realise/protection-check.ts';
import { standaloneFilters } from '../../src/realise/filters.ts';
import { contextOf, db, design } from '../support/designs.ts';
import { noise, stream } from '../support/stream.ts';

const RATE = 48000;
const LIMIT_DB = -30;
const context = contextOf();
const programmesOf = (d, more = {}) =>
  playbackProgrammes({ design: d, sampleRate: RATE, ears: undefined, ...more }, context);
const threeWay = (fields = {}) => design([120, 30, 10], [800, 3500], { band: [300, 12000], ...fields });
const TWEETER = 4;

/** The strongest bin at or below a quarter of the crossover, against the RMS of the octave above the crossover. */
function leakDb(signals: Float32Array[], crossover: number) {
  const size = 2 ** Math.ceil(Math.log2(Math.max(8192, signals[0].length)));
  const spectra = signals.map((signal) => spectrumOf(signal, size));
  const gains = spectra[0].re.map((_, k) =>
    spectra.reduce((sum, { re, im }) => sum + Math.hypot(re[k], im[k]), 0),
  );
  const bin = (crossover * size) / RATE;
  const passBand = gains.subarray(bin, 2 * bin);
  const rms = Math.sqrt(passBand.reduce((sum, x) => sum + x * x, 0) / passBand.length);
  return db(Math.max(...gains.subarray(0, bin / 4 + 1)) / rms);
}

describe('the measure of leaked bass', () => {
  it('gives the closed form for a first difference', async () => {
    const solution = await context.solution(design([60, 10], [4000], { band: [300, 16000] }));
    const row = [Float32Array.of(1, -1), Float32Array.of(0, 0)];
    const leaks = leaksOf(solution, { sampleRate: RATE, responses: [row, row, row, row] }).filter(
      ({ kind }) => kind === 'bass',
    );
    // |F|² = 2 − 2 cos ω, and its mean over ln ω is 2·(Cin ω₂ − Cin ω₁) / ln(ω₂/ω₁).
    const omega = (hz) => (2 * Math.PI * hz) / RATE;
    const cin = (x) => x ** 2 / 4 - x ** 4 / 96 + x ** 6 / 4320 - x ** 8 / 322560;
    const mean = (2 * (cin(omega(8000)) - cin(omega(4000)))) / Math.LN2;
    expect(leaks.map(({ output }) => output)).toEqual([2, 3]);
    expect(leaks[0].leakDb).toBeCloseTo(db(Math.sqrt((2 - 2 * Math.cos(omega(1000))) / mean)), 1);
  });
});

describe('filters and bypass', () => {
  const withWays = PRESETS.filter((preset) => preset.design.crossovers.length > 0);
  it.each(withWays.map((preset) => [preset.design.name, preset.design]))(
    'play safely in %s',
    async (_, d) => {
      for (const { spec } of Object.values(await programmesOf(d)))
        expect(
          leakDb(spec.filters.responses[2 * d.ways.length - 1], d.crossovers.at(-1).frequency),
        ).toBeLessThan(LIMIT_DB);
    },
  );

  it('play safely through virtual loudspeakers', async () => {
    const {
      design: { spec },
    } = await programmesOf(threeWay(), { input: 'stereo' });
    expect(leakDb(spec.filters.responses[TWEETER], 3500)).toBeLessThan(LIMIT_DB);
  });

  it('are safe or refused, with few taps and with a large loss in the bass', async () => {
    const outcomes = new Set();
    for (const spans of [
      [60, 10],
      [4, 2],
    ])
      for (const crossover of [600, 3000])
        for (const taps of [64, 256, 1024, 4096]) {
          const d = design(spans, [crossover], {
            band: [20, 16000],
            bass: { mode: 'full' },
            filter: { taps },
          });
          const result = await programmesOf(d).catch((error) => error);
          outcomes.add(result instanceof Error);
          if (result instanceof Error) expect(result.message).toMatch(/^High (left|right) would get bass/);
          else
            for (const { spec } of Object.values(result))
              expect(
                leakDb(spec.filters.responses[2], crossover),
                `${spans} ${crossover} ${taps}`,
              ).toBeLessThan(LIMIT_DB);
        }
    expect(outcomes.size).toBe(2);
  });

  it('that leak are named, and still play on headphones', async () => {
    const d = design([60, 10], [600], { filter: { taps: 64 } });
    const solution = await context.solution(d);
    expect(risksOf(solution, finish(standaloneFilters(solution, true)))[0]).toMatch(
      /would get bass: below 150 Hz/,
    );
    await expect(programmesOf(d, { ears: { pose: SEATED } })).resolves.toHaveProperty('design');
  });
});

describe('the channel check', () => {
  it('keeps each signal quiet, on one output and above its crossover', async () => {
    for (const [output, crossover] of [
      [2, 800],
      [TWEETER, 3500],
    ]) {
      const signals = await checkSignal({ design: threeWay(), output, sampleRate: RATE });
      expect(signals.flatMap((signal, m) => (signal.length > 0 ? [m] : []))).toEqual([output]);
      expect(leakDb([signals[output]], crossover)).toBeLessThan(-80);
      expect(signals[output].every((x) => Math.abs(x) < 0.25)).toBe(true);
    }
  });

  it('finds the tweeters first, so that a wrong map sends them nothing lower', () => {
    expect(checkOrder(threeWay())).toEqual([4, 5, 2, 3, 0, 1]);
    expect(moved(wiringFor(threeWay()), 4, 0).map(({ channel }) => channel)).toEqual([4, 1, 2, 3, 0, 5]);
  });

  it('stays inside a driver’s own range', () => {
    const ways = [
      { span: 60, range: [200, 900] },
      { span: 10, range: [2500, 9000] },
    ];
    const bands = checkBands(design([60, 10], [1500], { ways }));
    expect([bands[0], bands[2]]).toEqual([
      [200, 900],
      [2500, 9000],
    ]);
  });
});

describe('changes while loud bass plays', () => {
  const FRAMES = 32768;
  const taps = (gain, delay = 0) => Array.from({ length: 6 }, () => ({ gain, delay }));
  const CHANGES = {
    'a cross-fade to another design': { fader: (fader, _, other) => fader.change(other.design) },
    'a glide to another design': {
      fader: (fader, _, other) => fader.change({ ...other.design, glides: true }),
    },
    'a cross-fade to the bypass': { fader: (fader, first) => fader.change(first.stereo) },
    'a fade-out': { fader: (fader) => fader.setVolume(0) },
    'a mute': { taps: taps(0) },
    'a change of polarity and delay': { taps: taps(-1, 0.0123) },
  };
  const both = Promise.all(
    [threeWay(), design([90, 40, 6], [600, 4000], { filter: { taps: 1024 } })].map((d) => programmesOf(d)),
  );

  it.each(Object.entries(CHANGES))('%s sends the tweeter none of it', async (_, change) => {
    const [first, other] = await both;
    const play = (signal) => {
      const fader = new Crossfader(first.design, 128, RATE);
      const trimmer = new Trimmer(taps(1), 128, RATE);
      const at = (frame) => frame === 12800;
      fader.setVolume(1);
      const input = [signal, new Float32Array(FRAMES)];
      const faded = stream(fader, input, (frame) => at(frame) && change.fader?.(fader, first, other));
      const trimmed = stream(
        trimmer,
        faded,
        (frame) => at(frame) && change.taps && trimmer.change(change.taps),
      );
      return stream(new Limiter(6, 128, RATE), trimmed)[TWEETER].subarray(0, FRAMES);
    };
    const tone = (hz) =>
      Float32Array.from(
        { length: FRAMES },
        (_, i) => Math.min(1, i / 2400) * Math.sin((2 * Math.PI * hz * i) / RATE),
      );
    const peak = (signal) => signal.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
    const passBand = peak(play(tone(7000)));
    for (const hz of [40, 3500 / 4]) expect(db(peak(play(tone(hz))) / passBand)).toBeLessThan(LIMIT_DB);
    // Nor does the change make bass of its own out of treble.
    const fading = noise(FRAMES, seededRandom(1)).map((x, i) => x * Math.sin((Math.PI * i) / FRAMES) ** 2);
    expect(leakDb([play(fading)], 3500)).toBeLessThan(LIMIT_DB);
  });
});
