import { expect, it } from 'vitest';
import { useFolder } from '../support/cli.ts';
import { floatWav, maskedWav, splitFloatWav } from '../support/wav-files.ts';

const { run, refuse, read, write, writeDesign } = useFolder();
writeDesign('bar.json', {
  ways: [{ span: 60 }, { span: 10 }],
  crossovers: [{ frequency: 2500 }],
  filter: { taps: 256 },
});
const clickOn = (channel, count) => Array.from({ length: count }, (_, n) => [Number(n === channel)]);

it('writes N·M filters, and renders each channel of a masked file through its own', () => {
  const result = JSON.parse(run('filters bar.json --input 5.1 --gain -30 -o filters.wav --json').stdout);
  expect(result).toMatchObject({
    channels: 24,
    input: '5.1',
    inputChannels: ['FL', 'FR', 'FC', 'LFE', 'SL', 'SR'],
  });
  expect(result.gainDb).toBeCloseTo(-30, 9);
  const filters = splitFloatWav(read('filters.wav')).channels;

  // The right surround of side 5.1, of back 5.1 and of quad.
  for (const [count, mask] of [
    [6, 0x60f],
    [6, 0x3f],
    [4, 0x33],
  ]) {
    write('in.wav', maskedWav(clickOn(count - 1, count), mask));
    run('render bar.json in.wav --gain -30 -o out.wav');
    const { channels } = splitFloatWav(read('out.wav'));
    const errors = channels.flatMap((output, m) =>
      [...output].map((sample, i) => Math.abs(sample - filters[6 * m + 5][i])),
    );
    expect(errors).toHaveLength(4 * 256);
    expect(Math.max(...errors)).toBeLessThan(1e-7);
  }
});

it('says which flag a file with no mask needs', () => {
  write('plain.wav', floatWav(clickOn(0, 8)));
  expect(refuse('render bar.json plain.wav -o none.wav')).toMatch(
    /plain\.wav: it has 8 channels.*Give --input 7\.1\./,
  );
  expect(JSON.parse(run('render bar.json plain.wav --input 7.1 -o out.wav --json').stdout).input).toBe('7.1');
  expect(refuse('filters bar.json --input 9.1 -o none.wav')).toMatch(/--input: "9.1" is not one of binaural/);
});
