import { beforeAll, expect, it } from 'vitest';
import { readWav, writeWav } from '../../src/formats/wav.ts';
import { useFolder } from '../support/cli.ts';

const folder = useFolder();
const json = (line: string) => JSON.parse(folder.run(`${line} --json`).stdout);
const layout = {
  ways: [{ span: 104 }, { span: 26 }, { span: 6 }],
  crossovers: [{ frequency: 800 }, { frequency: 3000 }],
};
const PAIR = { head: { model: 'sphere' }, ways: [{ span: 40 }] };

function rerecord(name: string, change: (channels: Float32Array[]) => Float32Array[], sampleRate = 48000) {
  folder.write(name, writeWav({ sampleRate, channels: change(readWav(folder.read('heard.wav')).channels) }));
}

beforeAll(() => {
  folder.writeDesign('pair.json', PAIR);
  folder.run(
    'sweep pair.json -o short.wav --signal tsp --seconds 0.5 --gap 0.25 --repeats 2 --level -12 --rig heard.wav',
  );
}, 60_000);

it(
  'measures at 40 dB of signal-to-noise well enough to cancel on the true plant',
  { timeout: 120_000 },
  () => {
    folder.writeDesign('true.json', { ...layout, head: { model: 'kemar' } });
    folder.writeDesign('solved.json', { ...layout, head: { model: 'measured', file: 'plant.wav' } });
    folder.run(
      'sweep true.json -o sweep.wav --seconds 1 --gap 0.5 --rig recording.wav --snr 40 --latency 413.7 --seed 5',
    );
    const measured = json('deconvolve true.json sweep.wav recording.wav -o plant.wav');
    expect(measured).toMatchObject({ channels: 12, faults: [], warnings: [] });
    // The simulated plant starts about 8 ms before its first sound.
    expect(measured.latencyMs - 413.7).toBeGreaterThan(0);
    expect(measured.latencyMs - 413.7).toBeLessThan(12);
    expect(Math.abs(measured.driftPpm)).toBeLessThan(1);
    expect(json('analyse solved.json --head kemar').meanSeparationDb).toBeGreaterThan(20);
    expect(json('analyse true.json --head plant.wav').meanSeparationDb).toBeGreaterThan(20);
  },
);

it('sweeps at the level asked for, even if the design names a plant that is not there yet', () => {
  folder.writeDesign('future.json', { ...PAIR, head: { model: 'measured', file: 'none.wav' } });
  folder.run('sweep future.json -o quiet.wav --seconds 0.25 --level -40');
  const peak = readWav(folder.read('quiet.wav')).channels[0].reduce(
    (most, v) => Math.max(most, Math.abs(v)),
    0,
  );
  expect(peak).toBeCloseTo(0.01, 3);
});

it('refuses a faulty recording by name, unless forced', () => {
  rerecord('swapped.wav', ([left, right]) => [right, left]);
  const line = 'deconvolve pair.json short.wav swapped.wav -o forced.wav';
  expect(folder.refuse(line)).toMatch(/swapped.wav: The microphones are swapped.*--force/);
  expect(folder.run(`${line} --force`).stderr).toMatch(/warning: The microphones are swapped/);
  expect(folder.list()).toContain('forced.wav');
});

it('only warns of noise, and of a window that does not fit', () => {
  folder.run('sweep pair.json -o again.wav --seconds 0.5 --gap 0.25 --rig noisy.wav --snr 0');
  const { stdout, stderr } = folder.run(
    'deconvolve pair.json again.wav noisy.wav -o noisy-plant.wav --window 1',
  );
  expect(stderr).toMatch(/Signal-to-noise is under[^]*longer --gap/);
  expect(stdout).toMatch(/Latency removed +1\d\d[^]*drift[^]*Full range right +[\d.]+ dB/);
});

it('refuses bad input in one line', { timeout: 120_000 }, () => {
  rerecord('slow.wav', (channels) => channels, 44100);
  rerecord('empty.wav', (channels) => channels.map((channel) => channel.slice(0, 0)));
  rerecord('cut.wav', (channels) => channels.map((channel) => channel.slice(0, 100)));
  for (const [line, message] of [
    ['sweep pair.json -o x.wav --level 0', /--level/],
    ['sweep pair.json -o x.wav --snr 30', /--rig/],
    ['sweep pair.json -o x.wav --rig ./x.wav', /same file as the output x.wav/],
    ['sweep pair.json -o x.wav --rig no/x.wav', /no such/],
    ['deconvolve pair.json short.wav heard.wav -o heard.wav', /overwrite an input/],
    ['deconvolve pair.json short.wav slow.wav -o x.wav', /44100 Hz/],
    ['deconvolve pair.json short.wav empty.wav -o x.wav', /no audio/],
    ['deconvolve pair.json short.wav cut.wav -o x.wav', /cut.wav/],
    ['deconvolve pair.json heard.wav short.wav -o x.wav', /one loudspeaker at a time/],
  ] as const)
    expect(folder.refuse(line)).toMatch(message);
});

it('joins impulse responses into the plant that they came from', () => {
  folder.run('plant pair.json -o whole.wav');
  const { sampleRate, channels } = readWav(folder.read('whole.wav'));
  channels.forEach((channel, i) => folder.write(`${i}.wav`, writeWav({ sampleRate, channels: [channel] })));
  const { stdout } = folder.run('import-impulses pair.json 0.wav 1.wav 2.wav 3.wav -o joined.wav');
  expect(stdout).toMatch(/Full range right +2.wav +3.wav/);
  expect(readWav(folder.read('joined.wav'))).toEqual({ sampleRate, channels });
  expect(folder.refuse('import-impulses pair.json 0.wav 1.wav -o x.wav')).toMatch(/0.wav: it is mono/);
});

it('ties a plant to its layout, unless another program wrote it', () => {
  folder.run('deconvolve pair.json short.wav heard.wav -o swept.wav');
  folder.write('plain.wav', writeWav(readWav(folder.read('swept.wav'))));
  const moved = (file: string) =>
    folder.writeDesign('moved.json', { ways: [{ span: 60 }], head: { model: 'measured', file } });
  for (const file of ['swept.wav', 'joined.wav']) {
    moved(file);
    // 2 × 1.4 m × sin 5°
    expect(folder.refuse('filters moved.json -o f.wav')).toMatch(
      /another layout: Full range left has moved by 24/,
    );
  }
  moved('plain.wav');
  folder.run('plant moved.json -o f.wav');
  expect(folder.refuse('plant moved.json --head swept.wav -o f.wav')).toMatch(
    'swept.wav belongs to another layout',
  );
});

it('checks imported impulses as it does a recording, and swaps their ears when told', () => {
  folder.writeDesign('one-pair.json', { ways: [{ span: 60 }] });
  const click = (frame: number, height: number) =>
    Float32Array.from({ length: 64 }, (_, i) => (i === frame ? height : 0));
  const write = (name: string, ...channels: Float32Array[]) =>
    folder.write(name, writeWav({ sampleRate: 48000, channels }));
  write('l.wav', click(22, 0.25), click(10, 0.5));
  write('r.wav', click(11, 0.4), click(23, 0.2));
  write('inverted.wav', click(11, -0.4), click(23, -0.2));
  const line = 'import-impulses one-pair.json -o joined.wav l.wav';
  expect(folder.refuse(`${line} r.wav`)).toMatch(
    /l.wav and r.wav: The ears look swapped.*--swap-ears.*--force/,
  );
  expect(folder.refuse(`${line} inverted.wav --swap-ears`)).toMatch(/opposite polarity/);
  expect(folder.run(`${line} r.wav --force`).stderr).toMatch(/warning: The ears look swapped/);
  expect(folder.run('plant one-pair.json --head joined.wav -o again.wav').stderr).toMatch(
    /joined.wav: The ears look swapped/,
  );
  expect(folder.run(`${line} r.wav --swap-ears`).stderr).toBe('');
  expect(readWav(folder.read('joined.wav')).channels[0]).toEqual(click(10, 0.5));
});
