// For small DSPs and passive crossovers: four FIR filters in all, and the crossovers as biquads.
import { passiveSolution } from '../../judge/amplifiers.ts';
import { ENOUGH_DB } from '../../judge/separation.ts';
import {
  biquadSolution,
  checkSplittable,
  splitInverse,
  type SplitInverse,
} from '../../studies/split-chain.ts';
import type { Biquad } from '../../dsp/biquads.ts';
import { applicable, formatDb, formatHz } from '../../numeric/format.ts';
import { round, toDb } from '../../numeric/scalar.ts';
import { dangerText, refuseRisks } from '../../realise/refusal.ts';
import { crossoverBiquads } from '../../rig/crossover.ts';
import type { Feed } from '../../rig/rig.ts';
import type { Solution } from '../../solve/solution.ts';
import { withComment } from '../riff-comment.ts';
import { filtersToWav } from '../wav-matrix.ts';
import { clippingNote, LATER_EQ, oneLine } from './convolver.ts';
import type { Target } from './target.ts';

/** The biquads in a miniDSP's crossover block. */
const MINIDSP_SLOTS = 8;
const WIRE: Biquad = { b0: 1, b1: 0, b2: 0, a1: 0, a2: 0 };
/** A cut that costs more of the mean separation than this many dB is worth a warning. */
const CUT_COST_DB = 1;

/** Without an exponent, which not every editor reads. */
const coefficient = (value: number): string => round(value, 16).toFixed(16);

/** Spare slots are filled, so that none keeps an older filter. */
function minidspText(biquads: Biquad[]): string {
  const slots = Array.from({ length: Math.max(MINIDSP_SLOTS, biquads.length) }, (_, i) => biquads[i] ?? WIRE);
  const lines = slots.flatMap(({ b0, b1, b2, a1, a2 }, i) => [
    `biquad${i + 1}`,
    ...Object.entries({ b0, b1, b2, a1: -a1, a2: -a2 }).map(
      ([name, value]) => `${name}=${coefficient(value)}`,
    ),
  ]);
  return `${lines.join(',\n')}\n`;
}

const csv = (rows: (string | number)[][]): string => rows.map((row) => `${row.join(',')}\n`).join('');
const gainDbOf = ({ gain }: Feed): number => round(toDb(Math.abs(gain)), 1);
const polarityOf = ({ gain }: Feed): string => (gain < 0 ? 'inverted' : 'normal');

function outputTable({ rig: { loudspeakers }, problem: { filter } }: Solution): string {
  return csv([
    ['output', 'side', 'gain_db', 'polarity', 'delay_samples', 'delay_ms'],
    ...loudspeakers.map(({ role, feed }, m) => [
      m,
      role,
      gainDbOf(feed),
      polarityOf(feed),
      Math.round(feed.delay * filter.sampleRate),
      round(1000 * feed.delay, 4),
    ]),
  ]);
}

const wiring = ({ rig: { loudspeakers } }: Solution): string[] =>
  loudspeakers.map(({ name, feed }, m) => {
    const halves = feed.crossover.map(
      ({ type, pass, frequency }) => `${type} ${pass}-pass at ${formatHz(frequency)}`,
    );
    const settings = [...halves, formatDb(gainDbOf(feed)), `${polarityOf(feed)} polarity`];
    return `  ${m}  ${name.replace(/[\s\p{Cc}]+/gu, ' ')}: ${settings.join(', ')}`;
  });

const achieved = (what: string, { worstSeparationDb, ampleShare }: SplitInverse): string =>
  `${what}, the filter check gives ${ENOUGH_DB} dB of separation or more in ${Math.floor(100 * ampleShare)}% of the band (worst ${formatDb(worstSeparationDb)}), on the head and seat that they were solved for.`;

function instructions(digital: Solution, passive: Solution, notes: string[]): string {
  const { sampleRate, taps } = digital.problem.filter;
  return `The 2 x 2 inverse and its crossovers, for ${sampleRate} Hz only

Each WAV file holds four filters of ${taps} taps:
  left side  = left input * channel 0 + right input * channel 1
  right side = left input * channel 2 + right input * channel 3
Both sides are FULL RANGE. Never connect one to a tweeter without its crossover.
${LATER_EQ}

With a DSP: inverse-${sampleRate}Hz.wav
Feed each output from its side through its biquads, then set its gain, polarity and delay from biquads-outputs.csv.
${wiring(digital).join('\n')}
biquads.csv has H(z) = (b0 + b1/z + b2/z^2) / (1 + a1/z + a2/z^2).
biquads-minidsp-N-${sampleRate}Hz.txt has a1 and a2 negated, as miniDSP wants: paste it into the crossover block in advanced mode.
They suit a unit that runs at ${sampleRate} Hz only: at twice that, every crossover would be an octave too high.
The 2x4 HD, the Flex and the nanoSHARC run at 96000 Hz. To design everything for one of them, give --device.
Outputs are counted from 0 here, and from 1 on a miniDSP.

With passive crossovers: inverse-passive-${sampleRate}Hz.wav
It is solved for these analogue filters, with no delays:
${wiring(passive).join('\n')}

${notes.join('\n')}
`;
}

export const target: Target = function* ({ design, solution, force, verdict }) {
  checkSplittable(design);
  const { crossovers, filter } = design;
  const [digital, passive] = [biquadSolution(solution), passiveSolution(solution)];
  const forBiquads = yield* splitInverse(digital, 'biquads');
  const forPassive = yield* splitInverse(passive, 'analogue');
  const risks = [...forBiquads.risks, ...forPassive.risks.map((risk) => `With passive crossovers, ${risk}`)];
  refuseRisks(forBiquads.risks.length > 0 ? forBiquads.risks : risks, force);
  const danger = risks.length > 0 ? oneLine(dangerText(risks)) : undefined;
  const { latency, gain, sineGain } = forBiquads.bank;
  const biquads = digital.rig.loudspeakers.map(({ feed }) =>
    crossoverBiquads(feed.crossover, filter.sampleRate),
  );

  const changes = crossovers.flatMap(({ type }, i) => {
    const built = digital.rig.crossovers[i].type;
    const swap = type === 'LR2' ? ', and the ways above it change polarity' : '';
    return built === type ? [] : `Zero-phase ${type} becomes ${built}, which has the same level${swap}.`;
  });
  const notes = [
    ...(danger ? [danger] : []),
    ...new Set(changes),
    ...(solution.problem.programme ? ['The input is stereo through virtual loudspeakers.'] : []),
    ...(yield* verdict(digital, forBiquads.whole)),
    `The inverse adds ${((1000 * latency) / filter.sampleRate).toFixed(1)} ms of latency.`,
    clippingNote(toDb(gain / sineGain)),
    achieved('With the inverse and the biquads', forBiquads),
    achieved('With the passive inverse and ideal passive crossovers', forPassive),
  ];
  const cutCostDb = Math.max(forBiquads.cutCostDb, forPassive.cutCostDb);
  const most = Math.max(...biquads.map(({ length }) => length));
  const rows = biquads.flatMap((chain, m) =>
    chain.map(({ b0, b1, b2, a1, a2 }, i) => [m, i, ...[b0, b1, b2, a1, a2].map(coefficient)]),
  );
  return {
    files: [
      {
        name: `inverse-${filter.sampleRate}Hz.wav`,
        content: withComment(filtersToWav(forBiquads.bank), danger),
      },
      {
        name: `inverse-passive-${filter.sampleRate}Hz.wav`,
        content: withComment(filtersToWav(forPassive.bank), danger),
      },
      { name: 'biquads-outputs.csv', content: outputTable(digital) },
      { name: 'biquads.csv', content: csv([['output', 'stage', 'b0', 'b1', 'b2', 'a1', 'a2'], ...rows]) },
      ...biquads.map((chain, m) => ({
        name: `biquads-minidsp-${m}-${filter.sampleRate}Hz.txt`,
        content: minidspText(chain),
      })),
      { name: 'biquads-readme.txt', content: instructions(digital, passive, notes) },
    ],
    notes,
    warnings: applicable([
      ...risks,
      cutCostDb > CUT_COST_DB &&
        `${filter.taps} taps cost ${formatDb(cutCostDb)} of the mean separation. Use more taps, a narrower band or a limited inverse.`,
      most > MINIDSP_SLOTS &&
        `An output needs ${most} biquads, and a miniDSP's crossover block holds ${MINIDSP_SLOTS}. Put the rest in its equaliser: without them a driver is not protected.`,
    ]),
  };
};
