import { inputNames } from '../design/inputs.ts';
import { isRated } from '../judge/clean-level.ts';
import { highestLevels } from '../judge/highest-level.ts';
import { formatDb } from '../numeric/format.ts';
import { DECIBELS, defineFigure } from './figure.ts';

export const highestLevelDb = defineFigure({
  ...DECIBELS,
  rank: 14,
  label: 'Highest level',
  help: 'At the ear, when music in the weakest channel brings the first driver to its limit.',
  better: 'higher',
  cost: true,
  conditions: { who: 'own', sound: 'direct', filters: 'written', input: true },
  *compute(solution, conditions, design) {
    if (!conditions.scene.simulated) return { value: null, remark: 'a measured plant has no absolute level' };
    const names = inputNames(design);
    const levels = yield* highestLevels(solution, conditions);
    // A tie between twins goes to the first, whatever the rounding.
    const n = [...names.keys()]
      .filter((i) => names[i] !== 'LFE')
      .reduce((least, i) => (levels[i].levelDb < levels[least].levelDb - 1e-3 ? i : least));
    const { levelDb, limitedBy, plainLevelDb } = levels[n];
    const assumed = solution.rig.loudspeakers.every(isRated) ? '' : ', with an assumed rating';
    return {
      value: levelDb,
      remark: `${names[n]}, limited by ${limitedBy}${assumed}; ${formatDb(plainLevelDb)} without cancelling`,
    };
  },
});
