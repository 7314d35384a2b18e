import { loadKemar } from '../../acoustics/heads/kemar.ts';
import type { Task } from '../../numeric/task.ts';
import type { FigureNumber } from '../../plots/paper-captions.ts';
import * as onePair from './one-pair.ts';
import * as optimal from './optimal.ts';
import type { PaperFigure } from './parts.ts';

type Maker = (run: <T>(task: Task<T>) => Promise<T>) => PaperFigure | Promise<PaperFigure>;

/** The maps take long enough to need `run`. */
export const FIGURES: Record<FigureNumber, Maker> = {
  3: onePair.singularValues,
  5: onePair.lossBySpan,
  6: onePair.conditionByN,
  7: onePair.regularisation,
  8: onePair.radiationAtPeak,
  10: optimal.bestSpans,
  11: onePair.radiationInValley,
  12: (run) => run(optimal.freeFieldMap()),
  13: async (run) => run(optimal.kemarMap(await loadKemar())),
  17: (run) => run(optimal.staircase()),
  18: optimal.idealSystem,
};
