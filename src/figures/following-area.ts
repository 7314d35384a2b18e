import { followingObstacle } from '../design/following.ts';
import { followingArea, judgingHeads } from '../judge/following/floor.ts';
import { formatArea } from '../numeric/format.ts';
import { followingOf } from '../solve/following.ts';
import { defineFigure } from './figure.ts';

export const followingAreaM2 = defineFigure({
  rank: 32,
  label: 'Following covers',
  unit: 'm²',
  help: 'The floor on which filters that follow the head keep the median person within 3 dB of the seat, and at 10 dB or more.',
  better: 'higher',
  format: formatArea,
  slight: 0.1,
  slow: () => true,
  conditions: { who: 'people', sound: 'direct', filters: 'ideal' },
  *compute(solution, { panel }, design) {
    if (followingObstacle(design)) return { value: null, remark: 'its filters cannot follow' };
    return { value: yield* followingArea(yield* followingOf(solution), judgingHeads(panel)) };
  },
});
