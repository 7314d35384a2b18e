// The targets that cannot be run here: their configurations are read back, and the routing is followed by hand.
import { describe, expect, it } from 'vitest';
import { makeDesign } from '../../src/design/parse.ts';
import type { Exported } from '../../src/formats/exporters/target.ts';
import { readWav } from '../../src/formats/wav.ts';
import { analyse } from '../../src/library/analyse.ts';
import { exportFiles } from '../../src/library/export.ts';
import { filters } from '../../src/library/signal-chain.ts';
import { design } from '../support/designs.ts';

const CONVOLVERS = [
  'camilladsp',
  'camilladsp3',
  'brutefir',
  'ffmpeg',
  'pipewire',
  'equalizer-apo',
  'minidsp',
] as const;
const NAME = 'a"b\nPreamp: 40 dB\r`x`\u2028\u0085../c';
const lopsided = makeDesign({
  name: NAME,
  loudspeakers: [50, 5, -20].map((azimuth) => ({ azimuth, name: NAME })),
  band: [500, 8000],
  filter: { taps: 512, sampleRate: 44100 },
});
const ring = (count: number) =>
  Array.from({ length: count }, (_, m) => ({ azimuth: 80 - (160 * m) / count }));

const content = ({ files }: Exported, name: string) => files.find((file) => file.name === name)?.content;
const text = (result: Exported, name: string) => content(result, name) as string;
const wav = (result: Exported, name: string) => readWav(content(result, name) as Uint8Array).channels;

describe.each(CONVOLVERS)('the export to %s', (to) => {
  it("names the rate, and keeps the user's text on one line and out of file names", async () => {
    const { files } = await exportFiles(lopsided, {
      to,
      device: to === 'equalizer-apo' ? 'Speakers' : undefined,
    });
    const rate = to === 'minidsp' ? '96000' : '44100';
    for (const { name, content } of files) {
      expect(name).toMatch(/^[\w-]+\.\w+$/);
      if (typeof content !== 'string') expect(name).toContain(rate);
      else {
        expect(content).toContain(rate);
        expect(content).not.toMatch(/^Preamp: 40|[`\r\u2028\u0085]/m);
      }
    }
  });

  it('warns of later equalisation', async () => {
    const { files } = await exportFiles(lopsided, {
      to,
      device: to === 'equalizer-apo' ? 'Speakers' : undefined,
    });
    expect(files.find(({ name }) => name.endsWith('readme.txt')).content).toMatch(/Later EQ.* on one output/);
  });

  it('refuses designs that have no fixed filters', async () => {
    await expect(exportFiles(makeDesign({ continuous: { n: 1 } }), { to })).rejects.toThrow(
      'continuous layout',
    );
    const hybrid = makeDesign({ loudspeakers: ring(4), emphasis: { mode: 'hybrid' } });
    await expect(exportFiles(hybrid, { to })).rejects.toThrow('no fixed filters');
  });
});

describe('routing', () => {
  it.each([
    ['binaural', 2],
    ['7.1.4', 12],
  ] as const)(
    'takes each %s input through its own filter to each loudspeaker in CamillaDSP',
    async (input, count) => {
      const result = await exportFiles(lopsided, { to: 'camilladsp', input });
      const yaml = text(result, 'camilladsp-44100Hz.yml');
      const [split, sum] = yaml
        .split('  sum:')
        .map((part) =>
          [...part.matchAll(/sources: (.*)/g)].map(([, list]) =>
            [...list.matchAll(/channel: (\d+)/g)].map(([, n]) => Number(n)),
          ),
        );
      const filterOn = (channel: number) => {
        const id = new RegExp(`channels: \\[${channel}\\], names: \\[(\\w+)`).exec(yaml)?.[1];
        const [, file, index] =
          new RegExp(`  ${id}:\\n.*\\n.*filename: (\\S+), channel: (\\d+)`).exec(yaml) ?? [];
        return wav(result, file)[Number(index)];
      };
      expect(sum.map((channels) => channels.flatMap((channel) => split[channel]))).toEqual(
        Array(3).fill([...Array(count).keys()]),
      );
      expect(sum.map((channels) => channels.map(filterOn))).toEqual(
        (await filters(lopsided, { input })).responses,
      );
      expect(yaml).toContain('title: "a\\"b Preamp: 40 dB \'x\' ../c"\n');
    },
  );

  it('does so in Equalizer APO, and silences the spare channels', async () => {
    const result = await exportFiles(lopsided, { to: 'equalizer-apo', device: 'Speakers' });
    const config = text(result, 'equalizer-apo-44100Hz.txt');
    const channels: Record<string, unknown[]> = { 1: ['left'], 2: ['right'], 8: ['other'], '0.0': [] };
    let selected: string[] = [];
    for (const [, command, words] of config.split('Else:')[0].matchAll(/^ *(\w+): (.*)$/gm)) {
      const before = { ...channels };
      if (command === 'Channel') selected = words.split(' ');
      if (command === 'Convolution')
        selected.forEach((name, i) => (channels[name] = [[...before[name], wav(result, words)[i]]]));
      if (command !== 'Copy') continue;
      for (const [target, sum] of words.split(' ').map((word) => word.split('=')))
        channels[target] = sum.split('+').flatMap((name) => before[name]);
    }
    const { responses } = await filters(lopsided);
    expect([1, 2, 3].map((channel) => channels[channel])).toEqual(
      responses.map(([left, right]) => [
        ['left', left],
        ['right', right],
      ]),
    );
    expect(channels[8]).toEqual([]);
    expect(config).toMatch(
      /If: sampleRate == 44100 and outputChannelCount >= 3\n[^]*Else:[^]*Preamp: -200 dB/,
    );
  });
});

describe('the engines', () => {
  it("get each version of CamillaDSP's name for floats, and advice on clocks", async () => {
    for (const [to, format] of [
      ['camilladsp', 'F32_LE'],
      ['camilladsp3', 'FLOAT32LE'],
    ] as const) {
      const result = await exportFiles(lopsided, {
        to,
        device: to === 'equalizer-apo' ? 'Speakers' : undefined,
      });
      expect(text(result, 'camilladsp-44100Hz.yml').match(/format: .*/g)).toEqual([`format: ${format}`]);
      expect(text(result, 'camilladsp-readme.txt')).toMatch(/enable_rate_adjust: true[^]*type: AsyncSinc/);
    }
  });

  it('leave other devices, and microphones, alone in Equalizer APO', async () => {
    const commands = async (device) =>
      text(await exportFiles(lopsided, { to: 'equalizer-apo', device }), 'equalizer-apo-44100Hz.txt').match(
        /^\w.*/gm,
      );
    expect(await commands('Speakers\nUMC1820')).toEqual([
      'Device: Speakers UMC1820',
      'If: stage != "capture"',
      'EndIf:',
      'Device: all',
    ]);
    for (const device of [undefined, '', 'All', 'a; all'])
      await expect(commands(device)).rejects.toThrow('one playback device');
  });

  it("state the latency with the engine's buffer", async () => {
    const { notes } = await exportFiles(design([20], [], { filter: { taps: 2048, latencyMs: 256 / 48 } }), {
      to: 'brutefir',
    });
    // 256 samples of the filters, and two blocks of 256, at 48 kHz.
    expect(notes.join()).toContain('two blocks of 256 samples, the latency is 16.0 ms');
  });

  it('get a true-stereo file in the order LL, LR, RL, RR, for a single pair', async () => {
    const pair = makeDesign({ loudspeakers: [{ azimuth: 40 }, { azimuth: -10 }], input: 'stereo' });
    const [[ll, rl], [lr, rr]] = (await filters(pair)).responses;
    expect(wav(await exportFiles(pair, { to: 'true-stereo' }), 'true-stereo-48000Hz.wav')).toEqual([
      ll,
      lr,
      rl,
      rr,
    ]);
    await expect(exportFiles(lopsided, { to: 'true-stereo' })).rejects.toThrow('has 3 loudspeakers');
  });

  it.each([
    ['equalizer-apo', '7.1.4'],
    ['minidsp', '5.1'],
    ['biquads', '5.1'],
    ['true-stereo', '7.1'],
  ] as const)('refuse by name what they cannot take: %s and %s', (to, input) =>
    expect(exportFiles(design([20]), { to, input })).rejects.toThrow(
      new RegExp(`${to} cannot take .* ${input}`),
    ),
  );

  it('refuse more filters than BruteFIR runs', async () => {
    const many = makeDesign({
      loudspeakers: ring(22),
      input: '7.1.4',
      filter: { taps: 64, sampleRate: 8000 },
      band: [500, 3000],
    });
    await expect(exportFiles(many, { to: 'brutefir' })).rejects.toThrow('at most 256 filters');
  });

  it('get the virtual pair of stereo in the split inverse and in a miniDSP', async () => {
    const pair = design([20], [], { input: 'stereo', filter: { sampleRate: 96000, taps: 1024 } });
    const { responses } = await filters(pair);
    const inverse = wav(await exportFiles(pair, { to: 'biquads' }), 'inverse-96000Hz.wav');
    responses
      .flat()
      .forEach((filter, i) =>
        expect(Math.max(...filter.map((tap, k) => Math.abs(tap - inverse[i][k])))).toBeLessThan(1e-6),
      );
    const loaded = content(
      await exportFiles(pair, { to: 'minidsp' }),
      'minidsp-unit1-output2-96000Hz.bin',
    ) as Uint8Array;
    expect(new Float32Array(loaded.buffer)).toEqual(responses[0][1]);
  });
});

describe('miniDSP', () => {
  it.each([
    ['2x4-hd', 1024],
    ['nanosharc', 850],
  ] as const)('fits the %s, and says what is left', async (device, taps) => {
    const result = await exportFiles(design([20]), { to: 'minidsp', device });
    const cut = design([20], [], { filter: { sampleRate: 96000, taps } });
    const [{ responses }, { people }] = [await filters(cut), await analyse(cut, { people: true })];
    const loaded = [1, 2, 3, 4].map(
      (output) =>
        new Float32Array((content(result, `minidsp-unit1-output${output}-96000Hz.bin`) as Uint8Array).buffer),
    );
    expect(loaded).toEqual(responses.flat());
    expect(result.notes.join()).toContain(
      `People get ${people.separationDb.p50.toFixed(1)} dB of separation`,
    );
    expect(result.warnings.join()).toContain('added outside');
  });

  it('refuses a crossover too low for its taps', async () => {
    const low = design([120, 30], [120], { band: [40, 2000], filter: { taps: 16384 } });
    await expect(exportFiles(low, { to: 'minidsp' })).rejects.toThrow(
      /1024 taps for each filter.* High (left|right) would get bass/,
    );
  });

  it('refuses a room whose inverse does not fit', async () => {
    const room = { size: [3.9, 3.9, 2.6], listener: [1.9, 2, 1.2], t60: 0.3 };
    const inRoom = makeDesign({
      loudspeakers: ring(4),
      room,
      band: [200, 2000],
      filter: { taps: 16384, sampleRate: 8000 },
    });
    await expect(exportFiles(inRoom, { to: 'minidsp' })).rejects.toThrow('of mean separation');
  });

  it('refuses more loudspeakers than four units drive', async () => {
    const many = makeDesign({ loudspeakers: ring(9), filter: { taps: 256 } });
    await expect(exportFiles(many, { to: 'minidsp' })).rejects.toThrow('5 units');
  });
});
