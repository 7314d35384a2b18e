// The span at which a pair costs least, and the continuous OSD, whose one pair has that span at every frequency.
import { interpolate, logAxis } from '../numeric/axis.ts';
import { once } from '../numeric/memo.ts';
import { TwoRowSvd } from '../numeric/svd/two-row.ts';
import { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { fromSpherical, type Vec3 } from './geometry.ts';
import { FreeFieldHead } from './heads/free-field.ts';
import type { Head } from './heads/head.ts';

export interface SpanSearch {
  /** Odd: the path difference in quarter wavelengths. */
  n: number;
  distance: number;
  speedOfSound: number;
}

/** The next span to try, in degrees: fine enough that no crossing is stepped over, and a line between two is true. */
const nextSpan = (span: number): number => Math.min(180, span + Math.min(1, 0.1 + span / 20));

/** The Gram matrix's real cross term, (|in-phase|² − |out-of-phase|²)/2, which is zero where σᵢ = σₒ. */
function imbalance(
  head: Head,
  span: number,
  frequencies: Float64Array,
  { distance, speedOfSound }: SpanSearch,
): Float64Array {
  const pair = new TransferMatrix(frequencies, 2, 2);
  [1, -1].forEach((side, column) => {
    const source = fromSpherical((side * span) / 2, 0, distance);
    head.respond({ source, frequencies, speedOfSound, advance: distance }, [
      pair.at(0, column),
      pair.at(1, column),
    ]);
  });
  const { cross, top, bottom } = new TwoRowSvd(pair, new Float64Array(frequencies.length).fill(1));
  return cross.re.map((re, i) => re / (top[i] + bottom[i] + 1e-300));
}

/** Half an octave in all: over twice the width of a pinna's notch. */
const MEDIAN_REACH = 2 ** (1 / 4);

/**
 * In a pinna's notch the crossings leap, and no panel could follow. A running median takes out the leaps, and a
 * running minimum gives each frequency a place no wider than the one below. A curve that already falls is unchanged.
 */
function steadied(spans: Float64Array, frequencies: Float64Array): Float64Array {
  let narrowest = 180;
  return spans.map((_, i) => {
    let reach = 0;
    while (reach < i && frequencies[i + reach + 1] <= MEDIAN_REACH * frequencies[i]) reach++;
    narrowest = Math.min(narrowest, spans.slice(i - reach, i + reach + 1).sort()[reach]);
    return narrowest;
  });
}

/**
 * The span in degrees at which the in-phase and out-of-phase gains balance for the (n + 1)/2-th time as a pair
 * widens, or 180° where no pair is wide enough. The free field has a closed form; any other head is searched.
 * `frequencies` rise.
 */
export function optimalSpans(head: Head, frequencies: Float64Array, search: SpanSearch): Float64Array {
  if (head instanceof FreeFieldHead)
    return frequencies.map((f) => head.spanAt(f, search.n, search.speedOfSound));
  const spans = new Float64Array(frequencies.length).fill(180);
  const crossingsLeft = new Int32Array(frequencies.length).fill((search.n + 1) / 2);
  let before = imbalance(head, 0, frequencies, search);
  for (let from = 0; from < 180; from = nextSpan(from)) {
    const to = nextSpan(from);
    const after = imbalance(head, to, frequencies, search);
    for (let i = 0; i < frequencies.length; i++) {
      if (before[i] > 0 === after[i] > 0 || --crossingsLeft[i] !== 0) continue;
      spans[i] = from + ((to - from) * before[i]) / (before[i] - after[i]);
    }
    before = after;
  }
  return steadied(spans, frequencies);
}

const TRACKED = once(() => logAxis(100, 48000, 600));

/** Where the left and the right loudspeaker of a continuous layout stand at each frequency. */
export function continuousTracks(head: Head, search: SpanSearch): ((frequency: number) => Vec3)[] {
  const table = once(() => optimalSpans(head, TRACKED(), search));
  const spanAt = (frequency: number): number =>
    head instanceof FreeFieldHead
      ? head.spanAt(frequency, search.n, search.speedOfSound)
      : interpolate(TRACKED(), table(), frequency);
  return [1, -1].map(
    (side) => (frequency) => fromSpherical((side * spanAt(frequency)) / 2, 0, search.distance),
  );
}
