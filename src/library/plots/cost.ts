// What a design asks of its drivers and amplifiers.
import { stereoLike } from '../../design/presets.ts';
import type { Design } from '../../design/schema.ts';
import { BUILT_IN_PANEL, loadPanel } from '../../design/heads/people.ts';
import { driveCurves, gainCurves, plotAxis } from '../../judge/curves.ts';
import { bandRadiation, radiationAt } from '../../judge/radiation.ts';
import { logAxis } from '../../numeric/axis.ts';
import { eachInTurn } from '../../numeric/task.ts';
import { amplifierPlot } from '../../plots/amplifier-plots.ts';
import { NEEDS } from '../../plots/catalogue.ts';
import { conditionPlot, drivePlot, lossPlot, type Gains } from '../../plots/curve-plots.ts';
import { bandRadiationPlot, radiationPlot } from '../../plots/radiation-plots.ts';
import { trackPlot } from '../../plots/track-plot.ts';
import { kept, type Solution } from '../../solve/solution.ts';
import { failsItsSeats } from '../../judge/sweet-spot.ts';
import { passiveStudy } from '../../studies/passive.ts';
import { unequalised } from '../../studies/unequalised.ts';
import { trackOf } from '../../studies/track.ts';
import type { Context } from '../context.ts';
import { entry, type Asked } from './entry.ts';

const TRACK_POINTS = 240;
const USUAL_CURSOR_HZ = 1500;

const withStereo = (design: Design, context: Context): Promise<[Solution, Solution]> =>
  Promise.all([context.solution(design), context.solution(stereoLike(design))]);

/** Kept, since the yardstick stays as it is through a drag. */
const seatedCurves = kept((solution) => gainCurves(solution, plotAxis(solution)));

async function gains({ design }: Asked, context: Context): Promise<Gains> {
  const [own, stereo] = await withStereo(unequalised(design), context);
  // A pair that gives up on the seats has a low loss, which would look like a win.
  const fails = await context.run(failsItsSeats(stereo));
  return { own: seatedCurves(own), stereo: fails ? undefined : seatedCurves(stereo) };
}

export const COST_PLOTS = {
  loss: entry({ description: 'dynamic range loss, beside stereo', study: gains, draw: lossPlot }),
  condition: entry({ description: 'condition number, beside stereo', study: gains, draw: conditionPlot }),
  drive: entry({
    description: 'how hard each way is driven',
    async study({ design }, context) {
      const solution = await context.solution(design);
      const frequencies = plotAxis(solution);
      return { frequencies, driveDb: driveCurves(solution, frequencies) };
    },
    draw: drivePlot,
  }),
  amplifiers: entry({
    description: 'loss on two amplifier channels',
    need: NEEDS.ways,
    async study({ design, panel = BUILT_IN_PANEL }, context) {
      const solution = await context.solution(design);
      return passiveStudy(
        solution,
        solution.seat.simulated ? await loadPanel(panel, context.loader) : undefined,
      );
    },
    draw: amplifierPlot,
  }),
  radiation: entry({
    description: 'the far field at one frequency',
    study: async ({ design, cursorHz = USUAL_CURSOR_HZ }, context) => ({
      frequency: cursorHz,
      patterns: (await withStereo(design, context)).map((solution) => radiationAt(solution, cursorHz)),
    }),
    draw: radiationPlot,
  }),
  'band-radiation': entry({
    description: 'the far field over the band',
    study: async ({ design }, context) =>
      context.run(eachInTurn(await withStereo(design, context), bandRadiation)),
    draw: bandRadiationPlot,
  }),
  track: entry({
    description: 'where each frequency sounds along a panel',
    need: NEEDS.continuous,
    study: async ({ design }, context) =>
      trackOf(design, (await context.solution(design)).rig, logAxis(...design.band, TRACK_POINTS)),
    draw: trackPlot,
  }),
};
