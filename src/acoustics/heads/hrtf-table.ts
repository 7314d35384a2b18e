// A measured head at one distance, at any direction and frequency.
// Each ear's delay is taken out and interpolated by itself. What is left gives its magnitude by linear interpolation,
// and its phase by that of the weighted sum, which needs no unwrapping and cannot slip a turn at a notch.
import { vectorised, type RowLength, type Rows } from '../../numeric/simd/vectorised.ts';
import { inWorkspace, split, temporary } from '../../numeric/simd/workspace.ts';
import { addWeighted, applyDelay, type Spectrum } from '../../numeric/spectrum.ts';
import type { Vec3 } from '../geometry.ts';
import type { DirectionGrid } from './direction-grid.ts';
import type { Ears } from './head.ts';
import {
  MeasuredResponses,
  slotOf,
  type Axis,
  type ResponseStore,
  type Sampled,
} from './measured-responses.ts';
import type { Share } from './share.ts';

/** Neighbours in opposite phase have a notch between them. This lets it show, where the phase would otherwise jump. */
const NOTCH_SHARE = 0.1;

/** The phase of the weighted complex sum, with the weighted sum of the magnitudes. */
const mixSpectra = vectorised(
  'mixSpectra',
  (target: Spectrum, a: Rows, ofA: number, b: Rows, ofB: number, count: RowLength): void => {
    for (let i = 0; i < target.re.length; i++) {
      const re = ofA * a[i] + ofB * b[i];
      const im = ofA * a[count + i] + ofB * b[count + i];
      const size = ofA * a[2 * count + i] + ofB * b[2 * count + i];
      const power = (1 - NOTCH_SHARE) * (re * re + im * im) + NOTCH_SHARE * size * size;
      const scale = size / Math.sqrt(power + 1e-60);
      target.re[i] = re * scale;
      target.im[i] = im * scale;
    }
  },
);

export class HrtfTable {
  private readonly sampleRate: number;
  private readonly responses: MeasuredResponses;

  /** Each response is kept as `size` / 2 + 1 bins, and read between them. */
  constructor(
    store: ResponseStore,
    private readonly grid: DirectionGrid,
    size: number,
  ) {
    this.sampleRate = store.sampleRate;
    this.responses = new MeasuredResponses(store, grid.directions.length, size);
  }

  private sampled({ index }: Share, ear: number, axis: Axis): Sampled {
    return this.responses.sampled(slotOf(index, ear), axis);
  }

  /**
   * The samples by which a response must be brought forward to line up with the others in a mix. As the weighted mean of
   * its slips against them, it varies smoothly with direction, and leaves the mix's own delay as it is.
   */
  private slipAmong(own: Share, shares: Share[], ear: number): number {
    let sum = 0;
    for (const { index, weight } of shares)
      sum += weight * this.responses.slip(slotOf(own.index, ear), slotOf(index, ear));
    return sum;
  }

  /** The weighted sum of all shares but the last, lined up with the last. It lies in the workspace. */
  private sumBeforeLast(shares: Share[], ear: number, axis: Axis): Sampled {
    const sum = temporary(3 * axis.frequencies.length);
    const [re, im] = split(sum, 3);
    let before: number | undefined;
    for (const share of shares) {
      const slip = this.slipAmong(share, shares, ear);
      // Rather than each response, the sum so far is shifted to meet it.
      applyDelay({ re, im }, axis.frequencies, (slip - (before ?? slip)) / this.sampleRate);
      before = slip;
      if (share !== shares.at(-1)) addWeighted(sum, this.sampled(share, ear, axis), share.weight);
    }
    return sum;
  }

  /** Writes one ear's mix, and gives the samples of delay that it still lacks. */
  private mix(target: Spectrum, shares: Share[], ear: number, axis: Axis): number {
    const first = shares[0];
    const last = shares[shares.length - 1];
    const count = axis.frequencies.length;
    const slip = this.slipAmong(last, shares, ear);
    // Between two neighbours that line up as they are, nothing needs summing first.
    if (shares.length <= 2 && slip === 0) {
      const ofFirst = first === last ? 0 : first.weight;
      const before = this.sampled(first, ear, axis);
      mixSpectra(target, before, ofFirst, this.sampled(last, ear, axis), last.weight, count);
    } else {
      inWorkspace(() => {
        const sum = this.sumBeforeLast(shares, ear, axis);
        mixSpectra(target, sum, 1, this.sampled(last, ear, axis), last.weight, count);
      });
    }
    let samples = 0;
    for (const { index, weight } of shares) samples += weight * this.responses.arrival(slotOf(index, ear));
    return samples - slip;
  }

  /** Writes the response relative to the free field at the centre, times `gain` and `delay` seconds later. */
  read(source: Vec3, frequencies: Float64Array, delay: number, gain: number, ears: Ears): void {
    const shares = this.grid.sharesAt(source);
    const axis = this.responses.onAxis(frequencies);
    for (let ear = 0; ear < 2; ear++) {
      const samples = this.mix(ears[ear], shares, ear, axis);
      applyDelay(ears[ear], axis.frequencies, delay + samples / this.sampleRate, gain);
    }
  }
}
