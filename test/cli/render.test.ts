import { describe, expect, it } from 'vitest';
import { useFolder } from '../support/cli.ts';
import { chunk, floats, floatWav, fmt, noise, riff, splitFloatWav } from '../support/wav-files.ts';

const { run, refuse, read, write, writeDesign } = useFolder();
const TAPS = 512;
const layout = { ways: [{ span: 60 }, { span: 10 }], crossovers: [{ frequency: 2500 }], band: [800, 12000] };
writeDesign('bar.json', { ...layout, filter: { taps: TAPS } });

function render(input: Uint8Array, design = 'bar.json') {
  write('in.wav', input);
  const { stderr } = run(`render ${design} in.wav -o out.wav`);
  return { ...splitFloatWav(read('out.wav')), stderr };
}

// Lengths round the sizes of blocks and of read buffers.
it.each([1, 65536, 150001])('convolves %i frames with the written filters, tail included', (frames) => {
  run('filters bar.json -o filters.wav');
  const filters = splitFloatWav(read('filters.wav')).channels;
  const input = [noise(frames, 1), noise(frames, 2)];
  const { channels, dataSize } = render(floatWav(input));
  expect(channels.map(({ length }) => length)).toEqual(Array(4).fill(frames + TAPS - 1));
  expect(dataSize).toBe(16 * (frames + TAPS - 1));

  let worst = 0;
  for (const [m, output] of channels.entries()) {
    for (let t = output.length - 1; t >= 0; t -= 13) {
      let sum = 0;
      for (let k = Math.max(0, t - frames + 1); k <= Math.min(t, TAPS - 1); k++) {
        sum += filters[2 * m][k] * input[0][t - k] + filters[2 * m + 1][k] * input[1][t - k];
      }
      worst = Math.max(worst, Math.abs(sum - output[t]));
    }
  }
  expect(worst).toBeLessThan(1e-6);
});

it('feeds mono to both inputs, and says so', () => {
  const mono = render(floatWav([noise(500)]));
  expect(mono.stderr).toMatch(/note: in\.wav is mono/);
  expect(mono.channels).toEqual(render(floatWav([noise(500), noise(500)])).channels);
});

it("designs the filters at the input's rate, and says so", () => {
  writeDesign('native.json', { ...layout, filter: { taps: TAPS, sampleRate: 44100 } });
  const input = floatWav([noise(500, 1), noise(500, 2)], 44100);
  const { sampleRate, channels, stderr } = render(input);
  expect(stderr).toMatch(/note: .*44100 Hz/);
  expect({ sampleRate, channels }).toEqual({
    sampleRate: 44100,
    channels: render(input, 'native.json').channels,
  });
  expect(render(floatWav([noise(500)], 8000)).stderr).toMatch(/band is cut to 3\.8 kHz/);
});

it('limits an output to full scale, and says so', () => {
  const { channels, stderr } = render(floatWav([noise(500).map((x) => 100 * x)]));
  expect(stderr).toMatch(/note: The limiter turned all outputs down by up to \d/);
  expect(Math.max(...channels.flatMap((channel) => [...channel.map(Math.abs)]))).toBeCloseTo(1, 6);
});

describe('a stream of unknown length', () => {
  const samples = floats(noise(200_000));
  const before = [fmt(), chunk('bext', Buffer.alloc(600_001))];
  const whole = riff([...before, chunk('data', samples), chunk('LIST', Buffer.from('not audio'))]);
  const stream = riff([...before, chunk('data', samples, { size: 0xffffffff })], 0xffffffff);

  it('makes the same file, header and all', () => {
    render(whole);
    run('render bar.json - -o piped.wav', stream);
    expect(read('piped.wav').equals(read('out.wav'))).toBe(true);
  });

  it('goes to standard output with nothing else', () => {
    const { channels } = render(whole);
    const { bytes, stderr } = run('render bar.json - -o -', stream);
    expect(splitFloatWav(bytes)).toEqual({ sampleRate: 48000, dataSize: 0xffffffff, channels });
    expect(stderr).toContain('4 channels');
  });
});

it.each([
  [/3 channels/, floatWav([[0], [0], [0]])],
  [/no audio/, floatWav([[], []])],
  [/sample rate/, floatWav([[0], [0]], 1000)],
  [/promises 100000 frames, but it holds 99000/, floatWav([noise(1e5), noise(1e5)]).subarray(0, -8000)],
  [/channel 1, frame 96000 \(2\.000 s\).*NaN/, floatWav([noise(1e5), noise(1e5).fill(NaN, 96000)])],
])('refuses %s, from a file or a pipe', (message, input) => {
  write('bad.wav', input);
  expect(refuse('render bar.json bad.wav -o never.wav')).toMatch(RegExp(`bad.wav: .*${message.source}`));
  expect(refuse('render bar.json - -o never.wav', input)).toMatch(RegExp(`input: .*${message.source}`));
});
