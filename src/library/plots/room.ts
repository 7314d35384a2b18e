import { NEEDS } from '../../plots/catalogue.ts';
import { decayPlot, earlyPlot, responsePlot, roomCostPlot } from '../../plots/room-plots.ts';
import {
  earlyCurve,
  echoesOf,
  wholeSeparations,
  type Echoes,
  type RoomCurve,
} from '../../studies/room-study.ts';
import type { Context } from '../context.ts';
import { entry, type Asked } from './entry.ts';

const echoes = async ({ design, selected }: Asked, context: Context): Promise<Echoes> =>
  context.run(echoesOf(await context.loader.solution(design), selected));

export const ROOM_PLOTS = {
  'room-early': entry<RoomCurve[]>({
    description: 'separation within 5 ms of the direct sound',
    need: NEEDS.surroundings,
    async study({ design }, context, ahead) {
      const solution = await context.loader.solution(design);
      const ignored = await context.run(earlyCurve(solution, 'ignored'));
      ahead([ignored]);
      return [ignored, await context.run(earlyCurve(solution, 'inverted'))];
    },
    draw: earlyPlot,
  }),
  'room-response': entry({
    description: 'one loudspeaker’s early echoes at the ears',
    need: NEEDS.surroundings,
    study: echoes,
    draw: responsePlot,
  }),
  'room-decay': entry({ description: 'the room’s decay', need: NEEDS.room, study: echoes, draw: decayPlot }),
  'room-separation': entry({
    description: 'separation with the room ignored and inverted',
    need: NEEDS.surroundings,
    study: async ({ design }, context) => context.run(wholeSeparations(await context.solution(design))),
    draw: roomCostPlot,
  }),
};
