// The plots of a design, gathered from the solutions that they show. The page, `plot` and `report` all call these.
import { failsItsSeats } from '../studies/compare/fairness.ts';
import { driveCurves, gainCurves, plotAxis } from '../judge/curves.ts';
import { filterReport, type FilterReport } from '../judge/filter-report.ts';
import { bandRadiation, radiationAt } from '../judge/radiation.ts';
import { trackOf } from '../studies/track.ts';
import { BUILT_IN_PANEL, loadPanel } from '../design/heads/people.ts';
import { panelName } from '../design/listener.ts';
import { stereoLike } from '../design/presets.ts';
import type { Design } from '../design/schema.ts';
import { logAxis } from '../numeric/axis.ts';
import { amplifierPlots } from '../plots/amplifier-plots.ts';
import { conditionPlot, drivePlot, lossPlot } from '../plots/curve-plots.ts';
import { forRoom, STEREO } from '../plots/design-frame.ts';
import { achievedPlot, decayPlot, filterFacts, filterGainPlot, impulsePlot } from '../plots/filter-plots.ts';
import { cleanLevelPlots } from '../plots/level-plots.ts';
import { listeningPlot, panelPlot } from '../plots/listening-plot.ts';
import type { Plot, PlotGroup } from '../plots/plot.ts';
import { bandRadiationPlots, radiationPlot } from '../plots/radiation-plots.ts';
import { trackPlots } from '../plots/track-plot.ts';
import type { FilterBank } from '../realise/filter-cut.ts';
import { firFilters } from '../realise/filters.ts';
import { invertedRoom, kept, type Solution } from '../solve/solution.ts';
import type { Context, Designed, Listening } from './context.ts';
import { stillHearing, type Judging } from './people.ts';

const TRACK_POINTS = 240;

const withStereo = (design: Design, context: Context): Promise<[Solution, Solution]> =>
  Promise.all([context.solution(design), context.solution(stereoLike(design))]);

/** Kept, since the yardstick stays as it is through a drag. */
const seatedCurves = kept((solution) => gainCurves(solution, plotAxis(solution)));

const besideStereo =
  (plotOf: typeof lossPlot) =>
  async ({ design }: Designed, context: Context): Promise<PlotGroup> => {
    const [own, stereo] = await withStereo(design, context);
    const plot = plotOf(design, seatedCurves(own), seatedCurves(stereo));
    // Its curve would look like a win.
    if (await context.run(failsItsSeats(stereo)))
      plot.series = plot.series.filter(({ label }) => label !== STEREO);
    return { plots: [forRoom(invertedRoom(own), plot, 'highest')] };
  };

export const lossPlotGroup = besideStereo(lossPlot);
export const conditionPlotGroup = besideStereo(conditionPlot);

export async function drivePlotGroup({ design }: Designed, context: Context): Promise<PlotGroup> {
  const solution = await context.solution(design);
  const axis = plotAxis(solution);
  return {
    plots: [forRoom(invertedRoom(solution), drivePlot(design, axis, driveCurves(solution, axis)), 'highest')],
  };
}

/** With a `panel`, its spread leads. People are judged on the direct sound, so a room's plot has none. */
export async function separationPlotGroup(
  { design, pose, listener, panel }: Designed & Listening & Judging,
  context: Context,
): Promise<PlotGroup> {
  const own = await context.listen(design, { pose, listener });
  if (panel && own[0].seat.simulated && own[1].simulated && !design.room) {
    const heard = await stillHearing({ design, panel, pose }, context);
    const { bands } = await stillHearing({ design: stereoLike(design), panel, pose }, context);
    const people = { name: panelName(heard.figures), own: heard.bands, stereo: bands };
    return { plots: [await context.run(panelPlot(design, own, people, listener))] };
  }
  const stereo = await context.stereo(design, { pose, listener });
  return {
    plots: [forRoom(design.room, await context.run(listeningPlot(design, own, stereo, listener)), 'mean')],
  };
}

export async function cursorRadiationPlotGroup(
  { design, cursorHz }: Designed & { cursorHz: number },
  context: Context,
): Promise<PlotGroup> {
  const [own, stereo] = (await withStereo(design, context)).map((solution) =>
    radiationAt(solution, cursorHz),
  );
  return { plots: [radiationPlot(cursorHz, own, stereo)] };
}

export async function spillPlotGroup({ design }: Designed, context: Context): Promise<PlotGroup> {
  const [own, stereo] = await withStereo(design, context);
  return bandRadiationPlots(await context.run(bandRadiation(own)), await context.run(bandRadiation(stereo)));
}

/** Plots of the filters as written, beside their report's figures. A hybrid's plain inverse stands in for it. */
const writtenGroup =
  (plotsOf: (design: Design, solution: Solution, bank: FilterBank, report: FilterReport) => Plot[]) =>
  async ({ design }: Designed, context: Context): Promise<PlotGroup> => {
    const solution = await context.seatedSolution(design);
    const bank = await context.run(firFilters(solution));
    const report = filterReport(solution, bank);
    return {
      plots: plotsOf(design, solution, bank, report),
      facts: filterFacts(report),
      warnings: report.warnings,
    };
  };

export const filterPlotGroup = writtenGroup((design, solution, bank) => [
  impulsePlot(design, bank),
  forRoom(invertedRoom(solution), filterGainPlot(design, bank), 'highest'),
]);

export const filterCheckPlotGroup = writtenGroup((design, _, bank, report) => [
  decayPlot(design, bank),
  forRoom(design.room, achievedPlot(design, report), 'mean'),
]);

export const levelPlotGroup = async ({ design }: Designed, context: Context): Promise<PlotGroup> =>
  cleanLevelPlots(design, await context.seatedSolution(design));

export async function amplifierPlotGroup(
  { design, panel = BUILT_IN_PANEL }: Designed & Judging,
  context: Context,
): Promise<PlotGroup> {
  const solution = await context.solution(design);
  const people = solution.seat.simulated ? await loadPanel(panel, context.loader) : undefined;
  return amplifierPlots(design, solution, people);
}

export const trackPlotGroup = async ({ design }: Designed, context: Context): Promise<PlotGroup> =>
  trackPlots(trackOf(design, (await context.solution(design)).rig, logAxis(...design.band, TRACK_POINTS)));
