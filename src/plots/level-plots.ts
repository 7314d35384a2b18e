// The highest clean level at the ears, and who limits it.
import { ASSUMED_MAX_LEVEL_DB, cleanLevel, type CleanLevel } from '../analysis/clean-level.ts';
import { plotAxis } from '../analysis/curves.ts';
import type { Design } from '../design/schema.ts';
import { intervalOf } from '../numeric/axis.ts';
import { applicable, formatDb, formatHz, formatList } from '../numeric/format.ts';
import type { Rig } from '../rig/rig.ts';
import { bypassDrive } from '../rig/routing.ts';
import { drive } from '../solve/drive.ts';
import type { Solution } from '../solve/solution.ts';
import { designFrame, forRoom, groupNames } from './design-frame.ts';
import type { LinePlot, PlotGroup, Series } from './plot.ts';
import { decibelAxis } from './render/axes.ts';
import { ceilingDb, extremes } from './render/readings.ts';
import { travelPlots } from './travel-plot.ts';

function groupLimits(
  design: Design,
  { loudspeakers }: Rig,
  { frequencies: x, allowedDb }: CleanLevel,
): Series[] {
  return groupNames(design).map((name, group) => {
    const own = allowedDb.filter((_, m) => loudspeakers[m].group === group);
    const y = x.map((_, i) => Math.min(...own.map((levels) => levels[i])));
    return { label: `Limit of ${name}`, colour: group, x, y };
  });
}

export function cleanLevelPlots(design: Design, solution: Solution): PlotGroup {
  const { band, rig } = solution;
  const { loudspeakers } = rig;
  const x = plotAxis(solution);
  const level = cleanLevel(solution, drive(solution, x));
  const plain = cleanLevel(solution, bypassDrive(solution.rig, x));
  const own: Series = { label: 'Highest clean level', colour: 'text', dash: 'dashed', x, y: level.levelDb };
  const { lowest } = extremes(own, band);
  const at = intervalOf(x, lowest.x) + (lowest.x < x[x.length - 1] ? 0 : 1);
  const limiter = loudspeakers[level.limitedBy[at]].name + (level.byTravel[at] ? '’s cone travel' : '');
  const travel = travelPlots(design, solution, x);
  const top = ceilingDb([own], 0, band) + 10;
  const unrated = [
    ...new Set(
      loudspeakers.filter(({ maxLevelDb }) => maxLevelDb === undefined).map(({ groupName }) => groupName),
    ),
  ];
  return {
    plots: [
      forRoom<LinePlot>(
        design.room,
        {
          ...designFrame(design, x),
          title: 'Highest clean level',
          explanation:
            'How loud a tone can be at one ear. The lowest coloured curve is the driver that limits it.',
          summary: `Within the band: lowest ${formatDb(lowest.y)} at ${formatHz(lowest.x)}, limited by ${limiter}.`,
          y: decibelAxis('Level at the ear', [Math.min(top - 50, 10 * Math.floor(lowest.y / 10) - 10), top]),
          series: [
            own,
            ...groupLimits(design, rig, level),
            { label: 'Without cancellation', colour: 'reference', thin: true, x, y: plain.levelDb },
          ],
        },
        'lowest',
      ),
      ...travel.plots,
    ],
    facts: [
      {
        label: 'Clean level',
        value: formatDb(lowest.y),
        explanation:
          'The sound pressure level that every frequency in the band can reach at the ear, the dips of the head itself included.',
      },
      {
        label: 'Limited by',
        value: `${limiter}, at ${formatHz(lowest.x)}`,
        explanation: 'The first driver to reach its maximum level, or the end of its travel.',
      },
      ...travel.facts,
    ],
    warnings: applicable([
      unrated.length > 0 &&
        `No maximum level is set for ${formatList(unrated)}, so ${ASSUMED_MAX_LEVEL_DB} dB at 1 m is assumed.`,
      ...travel.warnings,
    ]),
  };
}
