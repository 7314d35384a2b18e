// The early separation of saved files, by plain convolution and a plain DFT. It shares only the WAV reader with the product.
import { readWav } from '../../src/formats/wav.ts';

/** `filters` and `plant` are WAV files of 2M channels. The window is a rectangle, 5 ms either side of the peak. */
export function earlySeparationOfFiles(filters: Uint8Array, plant: Uint8Array, [low, high]: number[]) {
  const [f, g] = [readWav(filters), readWav(plant)];
  const reach = Math.round(0.005 * f.sampleRate);
  const heardAt = (ear: number, input: number, time: number) => {
    let sum = 0;
    for (let m = 0; m < f.channels.length / 2; m++) {
      const [taps, path] = [f.channels[2 * m + input], g.channels[2 * m + ear]];
      for (let i = Math.max(0, time - path.length + 1); i <= Math.min(time, taps.length - 1); i++)
        sum += taps[i] * path[time - i];
    }
    return sum;
  };
  const sizes = Array.from({ length: f.channels[0].length + 6 * reach }, (_, time) =>
    Math.abs(heardAt(0, 0, time)),
  );
  const peak = sizes.indexOf(Math.max(...sizes));
  const perOctave = 48;
  const count = Math.floor(perOctave * Math.log2(high / low)) + 1;
  const energies = (ear: number, input: number) => {
    const early = Array.from({ length: 2 * reach }, (_, i) => heardAt(ear, input, peak - reach + i));
    const powers = Array.from({ length: count }, (_, k) => {
      const step = (2 * Math.PI * low * 2 ** (k / perOctave)) / f.sampleRate;
      const [re, im] = [Math.cos, Math.sin].map((wave) =>
        early.reduce((sum, x, i) => sum + x * wave(step * i), 0),
      );
      return re * re + im * im;
    });
    const sixth = perOctave / 6;
    return powers.map((_, k) => powers.slice(Math.max(0, k - sixth), k + sixth + 1).reduce((a, b) => a + b));
  };
  const [ll, rl, rr, lr] = [energies(0, 0), energies(1, 0), energies(1, 1), energies(0, 1)];
  return (
    ll.reduce((sum, _, k) => sum + Math.min(30, 10 * Math.log10(Math.min(ll[k] / rl[k], rr[k] / lr[k]))), 0) /
    count
  );
}
