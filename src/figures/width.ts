import { widthAcross } from '../design/placement.ts';
import { logAxis } from '../numeric/axis.ts';
import { defineFigure, LENGTH } from './figure.ts';

export const widthM = defineFigure({
  ...LENGTH,
  rank: 40,
  label: 'Width',
  help: 'Between the centres of the outermost drivers.',
  better: 'lower',
  unequalised: true,
  conditions: {},
  compute({ rig: { loudspeakers }, band }) {
    const [{ track }] = loudspeakers;
    if (!track) return { value: widthAcross(loudspeakers) };
    return { value: 2 * Math.max(...logAxis(...band, 64).map((frequency) => track(frequency)[1])) };
  },
});
