// X, M × K: routing, crossovers, gain, delay and polarity. It is built here and nowhere else.
import { columnsOf, type Scene } from '../acoustics/plant.ts';
import { biquadResponse } from '../dsp/biquads.ts';
import { vectorised } from '../numeric/simd/vectorised.ts';
import { temporaries, temporary } from '../numeric/simd/workspace.ts';
import {
  addModuli,
  addProduct,
  addScaled,
  applyDelay,
  copySpectrum,
  flatSpectrum,
  keepLarger,
  weigh,
  type Spectrum,
} from '../numeric/spectrum.ts';
import { checkSameAxis, checkShape, multiply, TransferMatrix } from '../numeric/transfer-matrix.ts';
import { crossoverBiquads, crossoverResponse } from './crossover.ts';
import { bassSplitHalf, type Feed, type Rig } from './rig.ts';
import { rollOffGains } from './roll-off.ts';

export interface Composite {
  /** C = G·X, 2 × K. */
  matrix: TransferMatrix;
  /** r(f): what the better-placed control channel gives alone, without cancellation. It is the 0 dB of the loss. */
  reference: Float64Array;
}

/** sum ← sum + g·x, and moduli ← moduli + |g·x| */
const addRouted = vectorised(
  'addRouted',
  (sum: Spectrum, moduli: Float64Array, g: Spectrum, x: Spectrum): void => {
    for (let i = 0; i < sum.re.length; i++) {
      const re = g.re[i] * x.re[i] - g.im[i] * x.im[i];
      const im = g.re[i] * x.im[i] + g.im[i] * x.re[i];
      sum.re[i] += re;
      sum.im[i] += im;
      moduli[i] += Math.sqrt(re * re + im * im);
    }
  },
);

/** With A = |G|·|X|, listed row by row: r² = the mean over ears of (the largest A of any channel)². */
function referenceOf(moduli: Float64Array[], channels: number): Float64Array {
  const [left, right] = [moduli[0], moduli[channels]];
  for (let k = 1; k < channels; k++) {
    keepLarger(left, moduli[k]);
    keepLarger(right, moduli[channels + k]);
  }
  const reference = temporary(left.length);
  for (let i = 0; i < reference.length; i++)
    reference[i] = Math.sqrt(0.5 * (left[i] * left[i] + right[i] * right[i]) + 1e-200);
  return reference;
}

/** The one entry in a loudspeaker's row of X. */
export function feedResponse(
  { biquadRate }: Rig,
  { crossover, gain, delay, rollOff }: Feed,
  frequencies: Float64Array,
): Spectrum {
  const response = biquadRate
    ? biquadResponse(crossoverBiquads(crossover, biquadRate), frequencies, biquadRate)
    : crossoverResponse(crossover, frequencies, gain);
  applyDelay(response, frequencies, delay, biquadRate ? gain : 1);
  const gains = rollOff && rollOffGains([rollOff], frequencies);
  if (gains) weigh(response, gains);
  return response;
}

const sameFeed = (a: Feed, b: Feed): boolean =>
  a.crossover === b.crossover && a.gain === b.gain && a.delay === b.delay && a.rollOff === b.rollOff;

const isWire = ({ crossover, gain, delay, rollOff }: Feed): boolean =>
  crossover.length === 0 && gain === 1 && delay === 0 && !rollOff;

/** A rig's X on one frequency axis. */
export class Routing {
  /** Each loudspeaker's entry of X, or undefined where that is 1. A way's loudspeakers share theirs. */
  readonly responses: (Spectrum | undefined)[] = [];

  constructor(
    readonly rig: Rig,
    readonly frequencies: Float64Array,
  ) {
    rig.loudspeakers.forEach(({ feed }, m, all) => {
      if (isWire(feed)) this.responses.push(undefined);
      else if (m > 0 && sameFeed(feed, all[m - 1].feed)) this.responses.push(this.responses[m - 1]);
      else this.responses.push(feedResponse(rig, feed, frequencies));
    });
  }

  /** The plant of a scene as the inverse sees it: from the control channels to the ears. */
  composite(scene: Scene): Composite {
    const { rig, frequencies } = this;
    const column = columnsOf(rig, scene, frequencies);
    const matrix = new TransferMatrix(frequencies, 2, rig.channels);
    const moduli = temporaries(2 * rig.channels, frequencies.length);
    rig.loudspeakers.forEach(({ feed: { channel } }, m) => {
      if (channel === undefined) return;
      const response = this.responses[m];
      column(m).forEach((heard, ear) => {
        const entry = ear * rig.channels + channel;
        if (response) return addRouted(matrix.entries[entry], moduli[entry], heard, response);
        addScaled(matrix.entries[entry], heard);
        addModuli(moduli[entry], heard);
      });
    });
    return { matrix, reference: referenceOf(moduli, rig.channels) };
  }

  /** `control`, K × 2, with the bass taken out of its inputs, or with only their mean left in, if the rig splits it. */
  withBassSplit(control: TransferMatrix): TransferMatrix {
    const { frequencies } = this;
    const { bassSplit } = this.rig;
    if (!bassSplit) return control;
    const mix = new TransferMatrix(frequencies, 2, 2);
    const high = crossoverResponse(bassSplitHalf(bassSplit.frequency, 'high'), frequencies);
    for (const input of [0, 1]) addScaled(mix.at(input, input), high);
    const low =
      bassSplit.keepsMean && crossoverResponse(bassSplitHalf(bassSplit.frequency, 'low'), frequencies);
    if (low) for (const entry of mix.entries) addScaled(entry, low, 0.5);
    return multiply(control, mix);
  }

  /** `control`, K × N, through the roll-offs that all control channels share. */
  rolledOff(control: TransferMatrix): TransferMatrix {
    const gains = rollOffGains(this.rig.rollOffs, this.frequencies);
    if (!gains) return control;
    const rolled = new TransferMatrix(this.frequencies, control.rows, control.columns);
    rolled.paste(control, 0);
    for (const entry of rolled.entries) weigh(entry, gains);
    return rolled;
  }

  /** X·H, M × N, for control signals H, K × N. */
  apply(control: TransferMatrix): TransferMatrix {
    const { rig, frequencies, responses } = this;
    checkSameAxis(frequencies, control.frequencies);
    checkShape(control, rig.channels);
    const matrix = new TransferMatrix(frequencies, rig.loudspeakers.length, control.columns);
    rig.loudspeakers.forEach(({ feed: { channel } }, m) => {
      const response = responses[m];
      for (let input = 0; input < control.columns; input++) {
        const entry = matrix.at(m, input);
        if (channel === undefined)
          addScaled(entry, response ?? flatSpectrum(frequencies.length, 1), 1 / control.columns);
        else if (response) addProduct(entry, response, control.at(channel, input));
        else copySpectrum(entry, control.at(channel, input));
      }
    });
    return matrix;
  }

  /** The whole way from two inputs to the loudspeakers, M × 2: the bass split, `control`, the roll-offs and X. */
  route(control: TransferMatrix): TransferMatrix {
    return this.apply(this.rolledOff(this.withBassSplit(control)));
  }
}

/** The H of plain stereo, K × 2: each input to its own side. */
export function bypassControl(rig: Rig, frequencies: Float64Array): TransferMatrix {
  const control = new TransferMatrix(frequencies, rig.channels, 2);
  rig.stereoChannels.forEach((channel, input) => control.at(channel, input).re.fill(1));
  return control;
}

/** Plain stereo on the same loudspeakers, M × 2: the crossovers alone. */
export const bypassDrive = (rig: Rig, frequencies: Float64Array): TransferMatrix =>
  new Routing(rig, frequencies).route(bypassControl(rig, frequencies));
