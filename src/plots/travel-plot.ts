// Each way's cone travel at a usual loud level, beside what its drivers allow.
import { coneTravel, volumeFor } from '../analysis/clean-level.ts';
import type { Design } from '../design/schema.ts';
import { indexOfLargest, largest } from '../numeric/axis.ts';
import { applicable, formatDb, formatHz } from '../numeric/format.ts';
import { toDb } from '../numeric/scalar.ts';
import { inputDrive } from '../solve/drive.ts';
import type { Solution } from '../solve/solution.ts';
import { designFrame, groupNames } from './design-frame.ts';
import type { PlotGroup, Series } from './plot.ts';

/** At the ear. It is the level at which film is mixed. */
const SHOWN_LEVEL_DB = 85;

const formatMm = (mm: number): string => `${Number(mm.toPrecision(2))} mm`;

/** Empty unless a driver has an area. */
export function travelPlots(design: Design, solution: Solution, x: Float64Array): Required<PlotGroup> {
  const { rig } = solution;
  if (rig.loudspeakers.every(({ cone }) => !cone)) return { plots: [], facts: [], warnings: [] };
  const travel = coneTravel(rig, inputDrive(solution, x), volumeFor(solution, SHOWN_LEVEL_DB));
  const cones = rig.loudspeakers.flatMap(({ name, group, cone }, m) => {
    const mm = travel[m]?.map((metres) => 1000 * metres);
    if (!mm) return [];
    const allowed = cone?.xmax === undefined ? undefined : 1000 * cone.xmax;
    return [{ name, group, mm, allowed, most: largest(mm), hertz: x[indexOfLargest(mm)] }];
  });
  const series = groupNames(design).flatMap((label, group): Series[] => {
    const own = cones.filter((cone) => cone.group === group);
    if (own.length === 0) return [];
    const curve = { label, colour: group, x, y: x.map((_, i) => Math.max(...own.map(({ mm }) => mm[i]))) };
    const { allowed } = own[0];
    if (allowed === undefined) return [curve];
    return [
      curve,
      { label: `${label}’s limit`, colour: group, dash: 'dashed', thin: true, x, y: x.map(() => allowed) },
    ];
  });
  // A rated cone comes before any other, and the first of twins before the second.
  const strain = ({ most, allowed }: (typeof cones)[number]): number =>
    allowed ? most / allowed : -1 / most;
  const worst = cones.reduce((a, b) => (strain(b) > strain(a) + 1e-6 * Math.abs(strain(a)) ? b : a));
  const where = `${worst.name}, at ${formatHz(worst.hertz)}`;
  const loudestDb = worst.allowed && SHOWN_LEVEL_DB + toDb(worst.allowed / worst.most);
  const top = 1.1 * Math.max(...cones.map(({ most, allowed = 0 }) => Math.max(most, allowed)));
  return {
    plots: [
      {
        ...designFrame(design, x),
        title: 'Cone travel',
        explanation: `Peak travel for the worst input, at ${SHOWN_LEVEL_DB} dB at the ear. It doubles with each 6 dB.`,
        summary: `${formatMm(worst.most)} for ${where}.`,
        y: { label: 'Peak travel', unit: 'mm', scale: 'linear', range: [0, top] },
        series,
      },
    ],
    facts: [
      {
        label: 'Travel allows',
        value: loudestDb ? `${formatDb(loudestDb)}: ${where}` : 'Not rated',
        explanation:
          'The level at the ear at which a cone first reaches its limit, in the band or below it, for the worst input.',
      },
    ],
    warnings: applicable([
      loudestDb !== undefined &&
        loudestDb < SHOWN_LEVEL_DB &&
        `${worst.name} reaches the end of its travel at only ${formatDb(loudestDb)}, at ${formatHz(worst.hertz)}. Raise the start of its range, or limit the loss.`,
    ]),
  };
}
