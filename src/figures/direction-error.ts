import { channelsHeard } from '../judge/localisation/channels.ts';
import { mean } from '../numeric/axis.ts';
import { formatDegrees } from '../numeric/format.ts';
import { defineFigure, FOR_PEOPLE } from './figure.ts';

const format = (degrees: number): string => formatDegrees(Math.round(degrees));

export const directionErrorDeg = defineFigure({
  rank: 29,
  label: 'Direction error',
  unit: '°',
  help: 'The mean angle between where a channel is meant to be and where it is heard: a model’s prediction for a still head.',
  better: 'lower',
  format,
  slight: 2,
  // Each person then needs their own echoes, sample by sample.
  slow: ({ room }) => room?.invert === true,
  conditions: { ...FOR_PEOPLE, input: 'placed' },
  *compute(solution, conditions) {
    const channels = yield* channelsHeard(solution, conditions);
    return {
      value: mean(channels.map(({ errorDeg }) => errorDeg)),
      remark: `real loudspeakers: ${format(mean(channels.map(({ realErrorDeg }) => realErrorDeg)))}`,
    };
  },
});
