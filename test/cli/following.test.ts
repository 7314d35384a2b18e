// `osd render --poses`, heard by a head that moves in a simulation of this file's own.
import FFT from 'fft.js';
import { divide, dot, norm, subtract } from 'mathjs';
import { expect, it } from 'vitest';
import { useFolder } from '../support/cli.ts';
import { dtft } from '../support/heads.ts';
import { floatWav, noise, splitFloatWav } from '../support/wav-files.ts';

const { run, refuse, read, write, writeDesign } = useFolder();
const [RATE, SECONDS, SPANS] = [48000, 6.5, [153.2, 31.4, 6.2]];
const FRAMES = RATE * SECONDS;
const threeWay = {
  ways: SPANS.map((span) => ({ span })),
  crossovers: [{ frequency: 623 }, { frequency: 3529 }],
  filter: { taps: 1024 },
};
writeDesign('bar.json', threeWay);
const sway = (time: number) => 0.12 * Math.sin((2 * Math.PI * time) / 6);
const rows = Array.from({ length: 60 * SECONDS + 1 }, (_, i) => `${i / 60},0,${sway(i / 60)},0,0`);
write('sway.csv', ['time,x,y,z,yaw', ...rows].join('\n'));

function render(left: ArrayLike<number>, flags: string, right = new Float32Array(left.length)) {
  write('in.wav', floatWav([left, right]));
  run(`render ${flags} in.wav -o out.wav`);
  return splitFloatWav(read('out.wav')).channels;
}

const [HALF, STEPS] = [16, 4096];
const SINC = Float64Array.from({ length: 2 * HALF * STEPS + 1 }, (_, i) => {
  const x = Math.PI * (i / STEPS - HALF);
  return (x ? Math.sin(x) / x : 1) * (0.42 + 0.5 * Math.cos(x / HALF) + 0.08 * Math.cos((2 * x) / HALF));
});

/** Two points in free space, Δr₀(1 + 2|λ|/π) apart. Each sample has its own delay, by windowed sinc. */
function hear(feeds: Float32Array[]) {
  const ears = [new Float64Array(FRAMES), new Float64Array(FRAMES)];
  feeds.forEach((feed, m) => {
    const angle = ((m % 2 ? -1 : 1) * SPANS[m >> 1] * Math.PI) / 360;
    const [x, across] = [1.4 * Math.cos(angle), 1.4 * Math.sin(angle)];
    for (let i = 400; i < FRAMES; i++) {
      const y = across - sway(i / RATE);
      const half = 0.065 * (1 + (2 * Math.abs(Math.atan2(y, x))) / Math.PI);
      for (let ear = 0; ear < 2; ear++) {
        const path = Math.sqrt(x * x + (ear ? y + half : y - half) ** 2);
        const at = i - (RATE * path) / 343;
        const first = Math.ceil(at) - HALF;
        const phase = Math.round((Math.ceil(at) - at) * STEPS);
        let sum = 0;
        for (let k = 0; k < 2 * HALF; k++) sum += feed[first + k] * SINC[phase + k * STEPS];
        ears[ear][i] += sum / path;
      }
    }
  });
  return ears;
}

const powerDb = (signal: Float64Array) => 10 * Math.log10(signal.reduce((sum, x) => sum + x * x, 0));
const eachTenth = (signal: Float64Array) =>
  Array.from({ length: 60 }, (_, i) => powerDb(signal.subarray((i + 3) * 4800, (i + 4) * 4800)));

/** Noise with the same power in each octave of the band, which gives the crossovers their full weight. */
function pinkNoise() {
  const size = 2 ** 19;
  const fft = new FFT(size);
  const [bins, signal] = [fft.createComplexArray(), fft.createComplexArray()];
  const phases = noise(size / 2);
  const [first, last] = [200, 16000].map((hz) => Math.round((hz * size) / RATE));
  for (let k = first; k < last; k++) {
    bins[2 * k] = (0.1 * size * Math.cos(1e3 * phases[k])) / Math.sqrt(k);
    bins[2 * k + 1] = (0.1 * size * Math.sin(1e3 * phases[k])) / Math.sqrt(k);
  }
  fft.inverseTransform(signal, bins);
  return Float32Array.from({ length: FRAMES }, (_, i) => signal[2 * i]);
}

it('keeps a swaying head over 20 dB of separation in every 0.1 s, at a steady level', () => {
  const input = pinkNoise();
  const [wanted, other] = hear(render(input, 'bar.json --poses sway.csv')).map(eachTenth);
  expect(Math.min(...wanted.map((db, i) => db - other[i]))).toBeGreaterThan(20);
  const played = eachTenth(Float64Array.from(input, (_, i) => input[i - 512 - 196] ?? 0));
  const gains = wanted.map((db, i) => db - played[i]);
  expect(Math.max(...gains) - Math.min(...gains)).toBeLessThan(1);
});

it('leaves under −55 dB further than 20 Hz from a steady tone', () => {
  const [tones, size] = [[300, 623, 1000, 3529, 10000], 2 ** 18];
  const input = Float32Array.from({ length: FRAMES }, (_, i) =>
    tones.reduce((sum, hz) => sum + 0.1 * Math.sin((2 * Math.PI * hz * i) / RATE), 0),
  );
  const [ear] = hear(render(input, 'bar.json --poses sway.csv'));
  const fft = new FFT(size);
  const bins = fft.createComplexArray();
  fft.realTransform(
    bins,
    ear.slice(RATE / 2, RATE / 2 + size).map((x, i) => x * Math.sin((Math.PI * i) / size) ** 2),
  );
  const near = tones.map(() => 0);
  let rest = 0;
  for (let k = 0; k < size / 2; k++) {
    const power = bins[2 * k] ** 2 + bins[2 * k + 1] ** 2;
    const tone = tones.findIndex((hz) => Math.abs((k * RATE) / size - hz) <= 20);
    if (tone < 0) rest += power;
    else near[tone] += power;
  }
  // What all five spill, against the weakest one.
  expect(10 * Math.log10(rest / Math.min(...near))).toBeLessThan(-55);
});

it.each(['free-field', 'kemar'])(
  'gives a still pose the filters of that seat on %s, but for one gain and one phase',
  (model) => {
    // These spans put no notch of KEMAR's past the limit of following.
    const layout = {
      ...threeWay,
      head: { model },
      filter: { taps: 1024, latencyMs: 10 },
      ways: [{ span: 104 }, { span: 26 }, { span: 5.2, elevation: -5 }],
    };
    writeDesign('free.json', layout);
    writeDesign('seat.json', {
      ...layout,
      seats: [{ offset: [0.03, 0.08, 0.01], yaw: -7 }],
    });
    write('still.csv', 'time,x,y,z,yaw\n0,0.03,0.08,0.01,-7\n');
    run('filters seat.json -o seat.wav');
    const wanted = splitFloatWav(read('seat.wav')).channels.filter((_, channel) => channel % 2 === 0);
    const played = render([1], 'free.json --poses still.csv');
    // The all-pass stays that of the design's own seat, and is common to all outputs.
    const gains = [300, 600, 1200, 2400, 4800, 9600].map((hz) => {
      const [ours, theirs] = [played, wanted].map((outputs) => outputs.map((taps) => dtft(taps, hz, 48000)));
      const gain = divide(dot(theirs, ours), dot(theirs, theirs));
      expect(norm(subtract(divide(ours, gain), theirs)) / norm(theirs), `${hz} Hz`).toBeLessThan(0.01);
      return gain.abs();
    });
    expect(Math.max(...gains) / Math.min(...gains)).toBeLessThan(1.02);
  },
);

it('says when the head is past the edge', () => {
  write('far.csv', '0,0,0,0,0\n0.2,0,0,0,0\n0.21,0,1.4,0,0');
  write('in.wav', floatWav([noise(24000)]));
  expect(run('render bar.json in.wav --poses far.csv -o out.wav').stderr).toMatch(
    /first at 0\.\d\d s.*plain stereo/,
  );
});

it('names the file and the line of a bad pose, and the field of a design that cannot follow', () => {
  write('in.wav', floatWav([noise(100)]));
  write('bad.csv', 'time,x,y,z,yaw\n0,0,0,0,0\n1,0,left,0,0\n');
  expect(refuse('render bar.json in.wav --poses bad.csv -o no.wav')).toMatch(
    /bad\.csv: line 3.*y is not a number/,
  );
  expect(refuse('render bar.json in.wav --poses none.csv -o no.wav')).toMatch(/none\.csv: no such file/);
  refuse('render bar.json in.wav --poses sway.csv -o sway.csv');
  writeDesign('room.json', {
    ...threeWay,
    room: { size: [5, 5, 3], listener: [2, 2.5, 1.2], t60: 0.2, invert: true },
  });
  expect(refuse('render room.json in.wav --poses sway.csv -o no.wav')).toMatch(
    /room\.json: room: .*cannot follow/,
  );
});
