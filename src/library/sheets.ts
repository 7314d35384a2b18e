// The plots of a design, gathered from the systems that they show. The page, `plot` and `report` all call these.
import { curves, gainCurves, plotAxis } from '../analysis/curves.ts';
import { filterReport } from '../analysis/filter-report.ts';
import { bandRadiation, radiationAt } from '../analysis/radiation.ts';
import { trackOf } from '../analysis/track.ts';
import { stereoLike } from '../design/presets.ts';
import type { Design } from '../design/schema.ts';
import { logAxis } from '../numeric/axis.ts';
import { memoise } from '../numeric/memo.ts';
import { amplifierChannelsSheet } from '../plots/amplifier-sheet.ts';
import { conditionPlot, drivePlot, lossPlot } from '../plots/curve-plots.ts';
import { achievedPlot, decayPlot, filterFacts, filterGainPlot, impulsePlot } from '../plots/filter-plots.ts';
import { cleanLevelSheet } from '../plots/level-sheet.ts';
import { listeningPlot } from '../plots/listening-plot.ts';
import type { PlotSheet } from '../plots/plot.ts';
import { bandRadiationSheet, radiationPlot } from '../plots/radiation-plots.ts';
import { forRoom } from '../plots/smooth-plot.ts';
import { trackPlotSheet } from '../plots/track-plot.ts';
import { designFilters } from '../system/filters.ts';
import { invertedRoom } from '../system/room.ts';
import type { System } from '../system/system.ts';
import { heardBy, stereoHeardBy, type Bench, type Designed } from './bench.ts';
import type { Listening } from './resource-loader.ts';

const TRACK_POINTS = 240;

const withStereo = (design: Design, bench: Bench): Promise<[System, System]> =>
  Promise.all([bench.system(design), bench.system(stereoLike(design))]);

/** A hybrid has no fixed filters, so its plain inverse stands in. */
const withFixedFilters = (design: Design, bench: Bench): Promise<System> =>
  bench.system(design.emphasis?.mode === 'hybrid' ? { ...design, emphasis: undefined } : design);

/** Kept, since the yardstick stays as it is through a drag. */
const seatedCurves = memoise((system: System) => gainCurves(system, plotAxis(system)));

export async function lossSheet({ design }: Designed, bench: Bench): Promise<PlotSheet> {
  const [own, stereo] = await withStereo(design, bench);
  const plot = lossPlot(design, seatedCurves(own), seatedCurves(stereo));
  return { plots: [forRoom(invertedRoom(own), plot, 'highest')] };
}

export async function conditionSheet({ design }: Designed, bench: Bench): Promise<PlotSheet> {
  const [own, stereo] = await withStereo(design, bench);
  const plot = conditionPlot(design, seatedCurves(own), seatedCurves(stereo));
  return { plots: [forRoom(invertedRoom(own), plot, 'highest')] };
}

export async function driveSheet({ design }: Designed, bench: Bench): Promise<PlotSheet> {
  const system = await bench.system(design);
  return {
    plots: [
      forRoom(
        invertedRoom(system),
        drivePlot(design, curves(system, system.seat, plotAxis(system))),
        'highest',
      ),
    ],
  };
}

export async function separationSheet(
  { design, pose, listener }: Designed & Listening,
  bench: Bench,
): Promise<PlotSheet> {
  const own = await heardBy(design, { pose, listener }, bench);
  const stereo = await stereoHeardBy(design, { pose, listener }, bench);
  return { plots: [forRoom(design.room, listeningPlot(own, stereo, listener), 'mean')] };
}

export async function cursorRadiationSheet(
  { design, cursorHz }: Designed & { cursorHz: number },
  bench: Bench,
): Promise<PlotSheet> {
  const [own, stereo] = (await withStereo(design, bench)).map((system) => radiationAt(system, cursorHz));
  return { plots: [radiationPlot(cursorHz, own, stereo)] };
}

export async function spillSheet({ design }: Designed, bench: Bench): Promise<PlotSheet> {
  const [own, stereo] = await withStereo(design, bench);
  return bandRadiationSheet(await bench.run(bandRadiation(own)), await bench.run(bandRadiation(stereo)));
}

export async function filterSheet({ design }: Designed, bench: Bench): Promise<PlotSheet> {
  const system = await withFixedFilters(design, bench);
  const bank = await bench.run(designFilters(system));
  const report = filterReport(system, bank);
  const plots = [
    impulsePlot(design, bank),
    forRoom(invertedRoom(system), filterGainPlot(design, bank), 'highest'),
  ];
  return { plots, facts: filterFacts(report), warnings: report.warnings };
}

export async function filterCheckSheet({ design }: Designed, bench: Bench): Promise<PlotSheet> {
  const system = await withFixedFilters(design, bench);
  const bank = await bench.run(designFilters(system));
  const report = filterReport(system, bank);
  const plots = [decayPlot(design, bank), forRoom(design.room, achievedPlot(design, report), 'mean')];
  return { plots, facts: filterFacts(report), warnings: report.warnings };
}

export const levelSheet = async ({ design }: Designed, bench: Bench): Promise<PlotSheet> =>
  cleanLevelSheet(await bench.system(design));

export const amplifierSheet = async ({ design }: Designed, bench: Bench): Promise<PlotSheet> =>
  amplifierChannelsSheet(await bench.system(design));

export const trackSheet = async ({ design }: Designed, bench: Bench): Promise<PlotSheet> =>
  trackPlotSheet(trackOf(await bench.system(design), logAxis(...design.band, TRACK_POINTS)));
