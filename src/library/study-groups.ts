// The groups that take a study of their own: many poses, builds, spans or filters.
import { samePose } from '../acoustics/geometry.ts';
import { predictDirections, type Prediction } from '../judge/localisation/localisation.ts';
import { POSITIONS, type PositionName } from '../judge/localisation/settings.ts';
import { toleranceSettings, type ToleranceSettings } from '../studies/tolerance-settings.ts';
import { toleranceStudy } from '../studies/tolerance.ts';
import { wayMap, type MapQuantity } from '../studies/way-map.ts';
import type { Design } from '../design/schema.ts';
import { ROOM_TRIALS } from '../plots/catalogue.ts';
import { emphasisPlots } from '../plots/emphasis-plots.ts';
import { localisationPlot } from '../plots/localisation-plot.ts';
import type { LinePlot, PlotGroup } from '../plots/plot.ts';
import { sweetSpotPlots, tolerancePlots } from '../plots/robustness-plots.ts';
import { tonePlots } from '../plots/tone-plot.ts';
import { earlyCurve, earlyPlots, echoPlots, roomPlots, simulatedRoom } from '../plots/room-plots.ts';
import { snrPlots } from '../plots/snr-plots.ts';
import { checkMappable, COARSE_MAP, optimalCurves, spanMap } from '../plots/span-map-grid.ts';
import { spanMapDesign, spanMapPlot, type SpanMap } from '../plots/span-map-plot.ts';
import type { Context, Designed, Listening } from './context.ts';
import { peopleHearing, type Judging } from './people.ts';

interface Selection extends Designed {
  /** A way, or a loudspeaker of an array. */
  selected?: number;
}

export const roomPlotGroup = async ({ design, selected }: Selection, context: Context): Promise<PlotGroup> =>
  context.run(roomPlots(design, await context.solution(design), selected));

export async function earlyAndEchoes(
  { design, selected }: Selection,
  context: Context,
  ahead?: (group: PlotGroup) => void,
): Promise<PlotGroup> {
  const solution = await context.loader.solution(design);
  simulatedRoom(solution.seat);
  const ignored = await context.part(0, 0.1).run(earlyCurve(solution, false));
  ahead?.(earlyPlots(design, [ignored]));
  const echoes = await context.part(0.1, 0.6).run(echoPlots(solution, selected));
  const early = earlyPlots(design, [ignored, await context.part(0.6, 1).run(earlyCurve(solution, true))]);
  return { plots: [...early.plots, ...echoes.plots], facts: [...early.facts, ...echoes.facts] };
}

/** The early separation leads. With the room ignored it needs few echoes, so that is sent ahead. */
export const earlyPlotGroup = (input: Selection, context: Context<PlotGroup>): Promise<PlotGroup> =>
  earlyAndEchoes(input, context, context.emit);

export async function tonePlotGroup(
  { design, panel }: Designed & Pick<Judging, 'panel'>,
  context: Context,
): Promise<PlotGroup> {
  const solution = await context.part(0, 0.4).seatedSolution(design);
  const people = solution.seat.simulated
    ? await peopleHearing({ design, panel }, context.part(0.4, 0.7))
    : undefined;
  return context.part(0.7, 1).run(tonePlots(design, solution, people));
}

export const snrPlotGroup = async ({ design }: Designed, context: Context): Promise<PlotGroup> =>
  context.run(snrPlots(await context.solution(design)));

export const emphasisPlotGroup = async (
  { design, selected }: Selection,
  context: Context,
): Promise<PlotGroup> => context.run(emphasisPlots(await context.solution(design), selected));

export async function sweetSpotPlotGroup(
  { design, listener }: Designed & Pick<Listening, 'listener'>,
  context: Context,
): Promise<PlotGroup> {
  const own = await context.listen(design, { listener });
  return context.run(sweetSpotPlots(own, await context.stereo(design, { listener })));
}

export async function tolerancePlotGroup(
  { design, pose, listener, settings }: Designed & Listening & { settings?: Partial<ToleranceSettings> },
  context: Context,
): Promise<PlotGroup> {
  const [solution, scene] = await context.listen(design, { pose, listener });
  const asked = { ...(design.room && { trials: ROOM_TRIALS }), ...settings };
  const checked = toleranceSettings(asked, !scene.simulated);
  return tolerancePlots(design, await context.run(toleranceStudy(solution, scene, checked)));
}

export async function directionPlotGroup(
  { design, pose, listener }: Designed & Listening,
  context: Context,
): Promise<PlotGroup> {
  const [solution, scene] = await context.listen(design, { pose, listener });
  const place = samePose(scene.pose, solution.seat.pose) ? POSITIONS.seat.label : 'Head moved';
  return { plots: [localisationPlot(await context.run(predictDirections(solution, scene)), place)] };
}

const mapPlotGroup =
  (figure: MapQuantity) =>
  async ({ design }: Designed, context: Context): Promise<PlotGroup> => {
    const map = await context.run(
      spanMap(spanMapDesign(design), await context.loader.head(design.head), figure),
    );
    return { plots: [spanMapPlot(design, map)] };
  };

export const lossMapPlotGroup = mapPlotGroup('loss');
export const conditionMapPlotGroup = mapPlotGroup('condition');

export async function predictedDirections(
  { design, listener, position }: Designed & Listening & { position: PositionName },
  context: Context,
): Promise<{ plot: LinePlot; predictions: Prediction[]; sampleRate: number }> {
  const { label, offset } = POSITIONS[position];
  const [solution, scene] = await context.listen(design, { listener, pose: { offset, yaw: 0 } });
  const predictions = await context.run(predictDirections(solution, scene));
  return { plot: localisationPlot(predictions, label), predictions, sampleRate: design.filter.sampleRate };
}

/** `design` comes from `spanMapDesign`. A coarse map is sent ahead. */
export async function spanMapOf(
  { design, figure }: { design: Design; figure: MapQuantity },
  context: Context<SpanMap>,
): Promise<SpanMap> {
  checkMappable(design);
  const head = await context.loader.head(design.head);
  const curves = optimalCurves(design, head);
  context.emit(await context.run(spanMap(design, head, figure, curves, COARSE_MAP)));
  return context.run(spanMap(design, head, figure, curves));
}

/** That map's value in dB at a frequency `x` in Hz and a span `y` in degrees. */
export async function spanMapAt(
  { design, figure, x, y }: { design: Design; figure: MapQuantity; x: number; y: number },
  context: Context,
): Promise<{ x: number; y: number; z: number }> {
  const head = await context.loader.head(design.head);
  const [z] = await context.run(wayMap(design, head, Float64Array.of(y), Float64Array.of(x), figure));
  return { x, y, z };
}
