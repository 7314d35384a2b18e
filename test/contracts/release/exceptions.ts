// Where today's results differ from the release's on purpose.
import type { Tolerance } from './digest.ts';

interface Exception {
  /** The correction, and the test that holds the right value. */
  reason: string;
  /** Matches `subject / operation / path`, as a failure prints it. A subject's name lists its traits. */
  results: RegExp;
  /** How close they must still be. Without it, they are not compared. */
  within?: Partial<Tolerance>;
}

/** Kinds of result that one correction would change together. */
export const RESULTS = {
  /** All that rests on the whole of the filters, but not `filters / inBandDb`. */
  filtersOutsideBand:
    / \/ (analyse outside band|processor|filters.* \/ (?!inBandDb)|export (?!drawing)|plot filter-)|snrDb/,
  filtersInBand: / \/ filters \/ inBandDb/,
  exportTexts: / \/ export \S+ \/ (notes|warnings|files\..*\.(words|numbers)$)/,
  /** Designs for KEMAR or a SOFA head, and those heads as listeners. */
  measuredDirections: /\b(kemar|sofa)\b.* \/ /,
  wording: /\b(warnings|notes)\.\d+$| \/ message$/,
};

export const EXCEPTIONS: Exception[] = [
  {
    reason:
      'Tikhonov’s gain has one largest value, 1/(2√β), which this plant reaches at several frequencies. Rounding picks among them, and that frequency joins the axis. The loss itself is compared.',
    results: /^08 .* \/ analyse.* \/ (worstFrequency|frequencies|curves\.)/,
  },
];
