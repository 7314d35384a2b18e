// The exported configurations, run by the real programs, against `osd render`.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { multiway } from '../../src/design/presets.ts';
import { readWav } from '../../src/formats/wav.ts';
import { useFolder } from '../support/cli.ts';
import { program } from '../support/outside.ts';
import { playThrough } from '../support/pipewire.ts';
import { floats, floatWav, noise } from '../support/wav-files.ts';

const [ffmpeg, brutefir, pipewire] = ['ffmpeg', 'brutefir', 'pipewire'].map((name) => program(name, name));
const FRAMES = 20_000;
const INPUT = [noise(FRAMES, 1), noise(FRAMES, 2)].map((channel) =>
  Array.from(channel, (sample) => sample / 4),
);
const NAME = 'Bär "x" }; \\\n- a: `1/0` \u2028#';

const threeWay = multiway([153.2, 31.4, 6.2], [623, 3529]);
const array = (count: number) => ({
  loudspeakers: Array.from({ length: count }, (_, m) => ({ azimuth: 80 - (150 * m) / count, name: NAME })),
  filter: { taps: 300 },
});
const DESIGNS = {
  'three ways': { ...threeWay, name: NAME },
  'a lopsided array of 11': array(11),
  'an array of 64': array(64),
};

/** The error in the worst channel, relative to that channel, in dB. */
function worstErrorDb(actual: ArrayLike<number>[], expected: Float32Array[], delay = 0) {
  expect(actual.length).toBe(expected.length);
  const ratios = expected.map((channel, m) => {
    const error = channel.reduce((sum, sample, i) => sum + (actual[m][i + delay] - sample) ** 2, 0);
    return error / channel.reduce((sum, sample) => sum + sample ** 2, 0);
  });
  return 10 * Math.log10(Math.max(...ratios));
}

function useExport(fields: object) {
  const folder = useFolder();
  folder.writeDesign('design.json', fields);
  const channels = (name: string) => readWav(folder.read(name)).channels;
  const inside = (command: string, args: string) =>
    execFileSync(command, args.split(' '), {
      cwd: folder.root,
      stdio: 'pipe',
      timeout: 60_000,
      env: { ...process.env, HOME: folder.root },
    });
  return {
    ...folder,
    channels,
    inside,
    /** Exports, and returns what `osd render` makes of `input`. */
    prepare(to: string, input = INPUT) {
      folder.write('in.wav', floatWav(input));
      folder.run(`export design.json --to ${to} -o .`);
      folder.run('render design.json in.wav -o rendered.wav');
      return channels('rendered.wav');
    },
    async expectInPipewire(input, positions = undefined) {
      // Silence around the sound, for the streams to start and stop in.
      const padded = input.map((channel) => [...Array(24_000).fill(0), ...channel, ...Array(48_000).fill(0)]);
      const expected = this.prepare('pipewire', padded).map((channel) => channel.subarray(0, 50_000));
      await playThrough(
        folder.root,
        'pipewire-48000Hz.conf',
        'in.wav',
        folder.path('out.wav'),
        6,
        80_000,
        positions,
      );
      const actual = channels('out.wav');
      const peakAt = (channel: Float32Array) =>
        channel.reduce((at, sample, i) => (sample > channel[at] ? i : at), 0);
      expect(worstErrorDb(actual, expected, peakAt(actual[5]) - peakAt(expected[5]))).toBeLessThan(-90);
    },
    runFfmpeg() {
      const old = /version n?[56]\./.test(inside(ffmpeg, '-version').toString());
      inside(
        ffmpeg,
        `-y -i in.wav ${old ? '-filter_complex_script' : '-/filter_complex'} graph.txt -c:a pcm_f32le out.wav`,
      );
      return channels('out.wav');
    },
  };
}

describe.each(Object.entries(DESIGNS))('the export of %s', (_, fields) => {
  const folder = useExport(fields);

  it.skipIf(!ffmpeg)('runs in ffmpeg, tail included', () => {
    const expected = folder.prepare('ffmpeg');
    expect(worstErrorDb(folder.runFfmpeg(), expected)).toBeLessThan(-90);
  });

  it.skipIf(!brutefir)('runs in BruteFIR', () => {
    const expected = folder.prepare('brutefir');
    const [count, frames] = [expected.length, expected[0].length];
    folder.write('in.raw', floats(Array.from({ length: 2 * frames }, (_, i) => INPUT[i % 2][i >> 1] ?? 0)));
    folder.inside(brutefir, '-nodefault brutefir.conf');
    const raw = folder.read('out.raw');
    const actual = expected.map((channel, m) => channel.map((_, i) => raw.readFloatLE(4 * (i * count + m))));
    expect(worstErrorDb(actual, expected)).toBeLessThan(-90);
  });
});

describe.each([
  ['stereo', 'FL FR'],
  ['5.1', 'FL FR FC LFE SL SR'],
  ['7.1.4', 'FL FR FC LFE RL RR SL SR TFL TFR TRL TRR'],
  ['FC,BC', 'FC RC'],
  ['FL,FC,FR,SL,SR,LFE,BC,TFL,TFR', 'FL FC FR SL SR LFE RC TFL TFR'],
  ['FL,FR,FC,LFE,M+060,M-060,U+030,U-030,LFE,BL,BR,SL,SR,TC,BC,B+000,UH+180', 'x '.repeat(17).trim()],
])('the export of %s', (input, order) => {
  const folder = useExport({ ...threeWay, input, filter: { taps: 1024 } });
  const positions = order.split(' ');
  const sound = positions.map((_, n) => Array.from(noise(FRAMES, n + 1), (sample) => sample / 4));

  it.skipIf(!ffmpeg)('runs in ffmpeg', () => {
    const expected = folder.prepare('ffmpeg', sound);
    expect(worstErrorDb(folder.runFfmpeg(), expected)).toBeLessThan(-90);
  });

  it.skipIf(!ffmpeg)('stops ffmpeg on a file with more channels, or too few', () => {
    folder.run('export design.json --to ffmpeg -o .');
    for (const wrong of input === 'stereo'
      ? [[...sound, sound[0]]]
      : [[...sound, sound[0]], sound.slice(1)]) {
      folder.write('in.wav', floatWav(wrong));
      expect(() => folder.runFfmpeg()).toThrow(`MUST_HAVE_${sound.length}_CHANNELS`);
    }
  });

  it.skipIf(!ffmpeg || !brutefir)("runs in BruteFIR by its note's own commands", () => {
    const expected = folder.prepare('brutefir', input === 'stereo' ? [sound[0]] : sound);
    rmSync(folder.path('out.wav'), { force: true });
    const commands = folder
      .read('brutefir-readme.txt')
      .toString()
      .match(/^ {2}(ffmpeg|brutefir) .*/gm);
    for (const command of commands) {
      const [name, ...args] = command.trim().replaceAll('"', '').split(' ');
      folder.inside(name, args.join(' '));
    }
    expect(worstErrorDb(folder.channels('out.wav'), expected)).toBeLessThan(-90);
  });

  if (input.startsWith('FL,FC'))
    it.skipIf(!pipewire)('runs in PipeWire', { timeout: 90_000 }, () =>
      folder.expectInPipewire(sound, positions),
    );
});

describe('the three ways', () => {
  const folder = useExport(DESIGNS['three ways']);

  it.skipIf(!ffmpeg)('take a mono file in ffmpeg', () => {
    const expected = folder.prepare('ffmpeg', [INPUT[0]]);
    expect(worstErrorDb(folder.runFfmpeg(), expected)).toBeLessThan(-90);
  });

  it.skipIf(!ffmpeg)('are limited in ffmpeg, with one gain for all outputs', () => {
    const quiet = folder.prepare('ffmpeg');
    folder.write('in.wav', floatWav(INPUT.map((channel) => channel.map((sample) => 40 * sample))));
    const limited = folder.runFfmpeg();
    const peakOf = (channels) => Math.max(...channels.map((channel) => Math.max(...channel.map(Math.abs))));
    expect(40 * peakOf(quiet)).toBeGreaterThan(2);
    expect(peakOf(limited)).toBeCloseTo(1, 6);
    // The gain that fits each frame best must explain every channel of it.
    const dot = (a, b, i) => a.reduce((sum, channel, m) => sum + channel[i] * b[m][i], 0);
    const gains = quiet[0].map((_, i) => dot(limited, quiet, i) / (dot(quiet, quiet, i) + 1e-30));
    const linked = quiet.map((channel) => channel.map((sample, i) => sample * gains[i]));
    expect(worstErrorDb(limited, linked)).toBeLessThan(-60);
  });

  it.skipIf(!ffmpeg)('take a file at another rate in ffmpeg', () => {
    // The same burst of tones, sampled at each rate.
    const burst = (rate: number) =>
      [
        [300, 2000, 9000],
        [500, 1200, 6000],
      ].map((tones) =>
        Array.from({ length: rate / 2 }, (_, i) =>
          tones.reduce(
            (sum, hz) =>
              sum + 0.2 * Math.sin((2 * Math.PI * i) / rate) ** 4 * Math.sin((2 * Math.PI * hz * i) / rate),
            0,
          ),
        ),
      );
    const expected = folder.prepare('ffmpeg', burst(48000));
    folder.write('in.wav', floatWav(burst(44100), 44100));
    expect(worstErrorDb(folder.runFfmpeg(), expected)).toBeLessThan(-90);
    expect(readWav(folder.read('out.wav')).sampleRate).toBe(48000);
  });

  it.skipIf(!pipewire)("run in PipeWire's filter-chain", { timeout: 90_000 }, () =>
    folder.expectInPipewire(INPUT),
  );
});
