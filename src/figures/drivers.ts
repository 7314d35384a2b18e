import { isBuildable } from '../rig/rig.ts';
import { COUNT, defineFigure, NO_DRIVERS } from './figure.ts';

export const drivers = defineFigure({
  ...COUNT,
  rank: 43,
  label: 'Drivers',
  help: 'All of them, a subwoofer included.',
  conditions: {},
  compute: ({ rig }) => (isBuildable(rig) ? { value: rig.loudspeakers.length } : NO_DRIVERS),
});
