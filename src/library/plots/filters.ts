// The filters as written, and how loud they let the drivers play. A hybrid's plain inverse stands in for it.
import { cleanLevel, coneTravel, volumeFor } from '../../judge/clean-level.ts';
import { plotAxis } from '../../judge/curves.ts';
import { filterReport } from '../../judge/filter-report.ts';
import { highestLevels } from '../../judge/highest-level.ts';
import { NEEDS } from '../../plots/catalogue.ts';
import {
  achievedPlot,
  decayPlot,
  filterGainPlot,
  impulsePlot,
  type Written,
} from '../../plots/filter-plots.ts';
import { cleanLevelPlot, SHOWN_LEVEL_DB, travelPlot } from '../../plots/level-plots.ts';
import { firFilters } from '../../realise/filters.ts';
import { inputDrive, uncancelledDrive } from '../../solve/drive.ts';
import type { Context } from '../context.ts';
import { entry, type Asked } from './entry.ts';

async function study({ design }: Asked, context: Context): Promise<Written> {
  const solution = await context.seatedSolution(design);
  const bank = await context.run(firFilters(solution));
  return { bank, report: filterReport(solution, bank) };
}

const written = { need: NEEDS.filters, study };

export const FILTER_PLOTS = {
  'max-level': entry({
    description: 'the highest clean level of a tone, and of music in each channel',
    async study({ design }, context) {
      const solution = await context.seatedSolution(design);
      const [{ rig }, x] = [solution, plotAxis(solution)];
      return {
        rig,
        level: cleanLevel(solution, inputDrive(solution, x)),
        plain: cleanLevel(solution, uncancelledDrive(solution, x)),
        channels: await context.run(
          highestLevels(solution, {
            scene: solution.seat.with({ surroundings: undefined }),
            filters: 'written',
          }),
        ),
      };
    },
    draw: cleanLevelPlot,
  }),
  'cone-travel': entry({
    description: 'each cone’s travel for the worst input',
    need: NEEDS.cones,
    async study({ design }, context) {
      const solution = await context.seatedSolution(design);
      const [{ rig }, x] = [solution, plotAxis(solution)];
      return {
        rig,
        x,
        travel: coneTravel(rig, inputDrive(solution, x), volumeFor(solution, SHOWN_LEVEL_DB)),
      };
    },
    draw: travelPlot,
  }),
  'filter-impulse': entry({
    ...written,
    description: 'the written filters in time',
    draw: impulsePlot,
    figures: ['latencyMs'],
  }),
  'filter-gain': entry({
    ...written,
    description: 'the written filters in frequency',
    draw: filterGainPlot,
    figures: ['attenuationDb', 'levelCostDb', 'boostDb'],
  }),
  'filter-decay': entry({
    ...written,
    description: 'how the written filters die away',
    draw: decayPlot,
    figures: ['taps'],
  }),
  'filter-separation': entry({
    ...written,
    description: 'separation of the written filters',
    draw: achievedPlot,
  }),
};
