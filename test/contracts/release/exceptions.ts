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
      'Ideal centre drivers may share a place, since no field could part them on a bar. test/library/presets.test.ts holds the warning for real ones.',
    results: /^2[34] .* centre .*\bwarnings\.\d+$/,
  },
  {
    reason:
      'A mean separation of 30 dB on the head that the filters were solved for is no result. Two facts and one line of the exports’ notes, which their text files repeat, no longer give it. test/contracts/exports.test.ts runs those files.',
    results:
      /plot tolerance \/ facts\.No errors|plot amplifiers \/ facts\.Separation if passive| \/ export (?!drawing|frd)\S+ \/ (notes\.2$|files\.(.*readme\.txt|.*48000Hz\.(yml|conf|txt)|brutefir\.conf|graph\.txt)\.(words|numbers)$)|export (biquads \/ notes\.[01]|minidsp \/ notes\.3)$/,
  },
  {
    reason:
      'A verdict now weighs what people get, and ignores slight differences. test/library/compare.test.ts holds its words.',
    results: /compare .* \/ verdict\./,
  },
  {
    reason:
      'Filters now roll off by 20.5 kHz, which changes their taps and may raise their common gain. test/realise/protection.test.ts holds the rule.',
    results:
      /^(?!array sphere).* \/ (filters \/ (responses|gain|report\.headroomDb)|processor \/ output|export \S+ \/ files\..*\.(wav\.channels|raw|bin)$|plot (drive|filter-(impulse|gain|decay)) \/ columns\.(Low|High))/,
  },
  {
    reason: 'An array’s filters are centred on their peaks, which that roll-off moves by a few samples.',
    results:
      /^(\d+ array-|array kemar ).*\/ (filters \/ (latency|report\.(latencyMs|separationDb))|plot snr \/ (columns|facts)\.(All|First)|export camilladsp \/ (notes\.[12]|files\..*readme.txt\.numbers))|compare with kemar array \/ designs\.0\.(figures\.latencyMs|remarks\.fewestTaps)/,
  },
  {
    reason:
      'With 1024 taps these ways got bass from two octaves under their subwoofer’s crossover. Zeros now take it out, and reach faintly into the band.',
    results: /^22 .* \/ filters \/ (inBandDb|report\.separationDb)/,
    within: { figure: 0.1 },
  },
  {
    reason: 'Those arrays are cut a few samples later.',
    results: /^\d+ array-.*\/ (snrDb|filters \/ report\.(worst|mean)SeparationDb)/,
    within: { figure: 1 },
  },
  {
    reason: 'The same cut, in their levels within the band.',
    results: /^\d+ array-.*\/ filters \/ inBandDb/,
    within: { figure: 0.1 },
  },
  {
    reason:
      'Tikhonov’s gain has one largest value, 1/(2√β), which this plant reaches at several frequencies. Rounding picks among them, and that frequency joins the axis. The loss itself is compared.',
    results: /^08 .* \/ analyse.* \/ (worstFrequency|frequencies|curves\.)/,
  },
];
