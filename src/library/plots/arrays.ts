// The figures of the papers on arrays.
import { firstLoudspeakers, snrByTaps } from '../../judge/snr.ts';
import { eachInTurn } from '../../numeric/task.ts';
import { NEEDS } from '../../plots/catalogue.ts';
import { colourationPlot, emphasisedPlot, sharePlot } from '../../plots/emphasis-plots.ts';
import { snrPlot } from '../../plots/snr-plots.ts';
import { emphasisStudy, type EmphasisStudy } from '../../studies/emphasis-study.ts';
import type { Context } from '../context.ts';
import { entry, type Asked } from './entry.ts';

const COUNTS = [2, 3, 4, 8, 16];
const HALVINGS = [32, 16, 8, 4, 2, 1];

const emphasis = async ({ design, selected }: Asked, context: Context): Promise<EmphasisStudy> =>
  context.run(emphasisStudy(await context.solution(design), selected));

export const ARRAY_PLOTS = {
  snr: entry({
    description: 'SNR against taps and loudspeakers',
    need: NEEDS.centredArray,
    async study({ design }, context) {
      const solution = await context.solution(design);
      const [{ taps }, { channels }] = [solution.problem.filter, solution.rig];
      const lengths = HALVINGS.map((share) => Math.floor(taps / share)).filter(
        (n) => n >= Math.min(32, taps),
      );
      const counts = [...COUNTS.filter((count) => count < channels), channels];
      const study = eachInTurn(counts, (count) => snrByTaps(firstLoudspeakers(solution, count), lengths));
      return { lengths, counts, snrDb: await context.run(study) };
    },
    draw: snrPlot,
  }),
  'emphasis-share': entry({
    description: 'each loudspeaker’s share of the power',
    need: NEEDS.array,
    study: emphasis,
    draw: sharePlot,
  }),
  'emphasis-response': entry({
    description: 'what the emphasised loudspeaker is fed',
    need: NEEDS.array,
    study: emphasis,
    draw: emphasisedPlot,
  }),
  'emphasis-colouration': entry({
    description: 'colouration away from the seat',
    need: NEEDS.simulatedArray,
    study: emphasis,
    draw: colourationPlot,
  }),
};
