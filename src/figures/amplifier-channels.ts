import { amplifierChannels as channelsOf } from '../judge/amplifiers.ts';
import { isBuildable } from '../rig/rig.ts';
import { COUNT, defineFigure, NO_DRIVERS } from './figure.ts';

export const amplifierChannels = defineFigure({
  ...COUNT,
  rank: 44,
  label: 'Amplifier channels',
  help: 'Fewer than the drivers where a passive crossover will do.',
  conditions: {},
  compute: ({ rig }) => (isBuildable(rig) ? { value: channelsOf(rig).count } : NO_DRIVERS),
});
