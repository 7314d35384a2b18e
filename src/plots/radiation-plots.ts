import type { BandRadiation, Radiation } from '../judge/radiation.ts';
import { formatDb, formatHz } from '../numeric/format.ts';
import { decibelAxis } from './render/axes.ts';
import { STEREO } from './design-frame.ts';
import type { PolarPlot, Series } from './plot.ts';
import { ceilingDb, describeExtremes } from './render/readings.ts';

function polarPlot(title: string, explanation: string, [own, stereo]: Radiation[]): PolarPlot {
  const series: Series[] = [
    { label: 'This design', colour: 'accent', x: own.azimuths, y: own.levelDb },
    { label: STEREO, colour: 'reference', thin: true, x: stereo.azimuths, y: stereo.levelDb },
  ];
  const axes: Pick<PolarPlot, 'x' | 'y'> = {
    x: { label: 'Direction', unit: '°', scale: 'linear', range: [-180, 180] },
    y: decibelAxis('Level', [-20, ceilingDb(series, 10)]),
  };
  const summary = describeExtremes({ ...axes, series }, 'highest');
  return { kind: 'polar', title, explanation, summary, ...axes, series };
}

/** `patterns` are the design's and stereo's. */
export const radiationPlot = ({
  frequency,
  patterns,
}: {
  frequency: number;
  patterns: Radiation[];
}): PolarPlot =>
  polarPlot(
    `Radiation at ${formatHz(frequency)}`,
    'Left channel, far field, from above. 0 dB is one loudspeaker.',
    patterns,
  );

export const bandRadiationPlot = ([own, stereo]: BandRadiation[]): PolarPlot => ({
  ...polarPlot('Radiation over the band', 'Left channel, with its power averaged over the band.', [
    own,
    stereo,
  ]),
  facts: [
    {
      label: 'Spilled into the room',
      value: formatDb(own.spillDb),
      explanation:
        'Sound power in all directions, against one loudspeaker as loud at the ear. Less means fewer echoes.',
    },
    {
      label: STEREO,
      value: formatDb(stereo.spillDb),
      explanation: 'The same, for a pair at ±30° that cancels crosstalk.',
    },
  ],
});
