// Where a sound is heard.
import { samePose } from '../../acoustics/geometry.ts';
import { predictDirections, type Prediction } from '../../judge/localisation/localisation.ts';
import { POSITIONS, type PositionName } from '../../judge/localisation/settings.ts';
import { NEEDS } from '../../plots/catalogue.ts';
import { localisationPlot } from '../../plots/localisation-plot.ts';
import type { LinePlot } from '../../plots/plot.ts';
import type { Context, Designed, Listening } from '../context.ts';
import { entry } from './entry.ts';

export const DIRECTION_PLOTS = {
  direction: entry({
    description: 'a model’s prediction of perceived direction',
    need: NEEDS.oneSeatArray,
    async study({ design, pose, listener }, context) {
      const [solution, scene] = await context.listen(design, { pose, listener });
      const place = samePose(scene.pose, solution.seat.pose) ? POSITIONS.seat.label : 'Head moved';
      return { predictions: await context.run(predictDirections(solution, scene)), place };
    },
    draw: ({ predictions, place }) => localisationPlot(predictions, place),
  }),
};

export async function predictedDirections(
  { design, listener, position }: Designed & Listening & { position: PositionName },
  context: Context,
): Promise<{ plot: LinePlot; predictions: Prediction[]; sampleRate: number }> {
  const { label, offset } = POSITIONS[position];
  const [solution, scene] = await context.listen(design, { listener, pose: { offset, yaw: 0 } });
  const predictions = await context.run(predictDirections(solution, scene));
  return { plot: localisationPlot(predictions, label), predictions, sampleRate: design.filter.sampleRate };
}
