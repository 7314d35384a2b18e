import type { Prediction } from '../judge/localisation/localisation.ts';
import { INTENDED, METHOD_LABELS } from '../judge/localisation/settings.ts';
import { formatList } from '../numeric/format.ts';
import type { LinePlot, Series } from './plot.ts';
import { angleAxis } from './render/axes.ts';

/** `place` says where the head is. */
export function localisationPlot(predictions: Prediction[], place: string): LinePlot {
  const errors = predictions.map(({ method, meanError }) => `${Math.round(meanError)}° for ${method}`);
  return {
    kind: 'line',
    title: `Predicted direction, ${place.toLowerCase()}`,
    explanation:
      'A model’s prediction, not a listening test. It cannot tell front from back. Left is positive; the dashed line is ideal.',
    summary: `A model predicts that the sound misses its intended direction by a mean of ${formatList(errors)}.`,
    x: angleAxis('Intended', [-90, 90]),
    y: angleAxis('Perceived', [-90, 90]),
    series: [
      ...predictions.map(({ method, perceived }, colour): Series => ({
        label: METHOD_LABELS[method],
        colour,
        x: INTENDED,
        y: perceived,
      })),
      { label: 'Ideal', colour: 'reference', dash: 'dashed', thin: true, x: INTENDED, y: INTENDED },
    ],
  };
}
