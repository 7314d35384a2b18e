// The highest clean level at the ears, who limits it, and how far the cones travel.
import { ASSUMED_MAX_LEVEL_DB, isRated, type CleanLevel } from '../judge/clean-level.ts';
import type { HighestLevel } from '../judge/highest-level.ts';
import { inputNames } from '../design/inputs.ts';
import type { Design } from '../design/schema.ts';
import { indexOfLargest, intervalOf, largest } from '../numeric/axis.ts';
import { applicable, formatDb, formatHz, formatList } from '../numeric/format.ts';
import { toDb } from '../numeric/scalar.ts';
import type { Rig } from '../rig/rig.ts';
import { designFrame, forRoom, groupNames } from './design-frame.ts';
import type { Fact, LinePlot, Series } from './plot.ts';
import { decibelAxis } from './render/axes.ts';
import { ceilingDb, extremes } from './render/readings.ts';

/** At the ear. It is the level at which film is mixed. */
export const SHOWN_LEVEL_DB = 85;

const formatMm = (mm: number): string => `${Number(mm.toPrecision(2))} mm`;

/** Each way's cone travel at a usual loud level, beside what its drivers allow. `travel` is [output][frequency], in metres. */
export function travelPlot(
  { rig, x, travel }: { rig: Rig; x: Float64Array; travel: (Float64Array | undefined)[] },
  design: Design,
): LinePlot {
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
    ...designFrame(design, x),
    title: 'Cone travel',
    explanation: `Peak travel for the worst input, at ${SHOWN_LEVEL_DB} dB at the ear. It doubles with each 6 dB.`,
    summary: `${formatMm(worst.most)} for ${where}.`,
    y: { label: 'Peak travel', unit: 'mm', scale: 'linear', range: [0, top] },
    series,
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

/** Channels that play equally loud, as mirror images do, share a line. */
function channelFacts(channels: HighestLevel[], design: Design): Fact[] {
  const names = inputNames(design);
  const texts = channels.map(({ levelDb }) => formatDb(levelDb));
  return [...new Set(texts)].map((value) => {
    const { limitedBy, plainLevelDb } = channels[texts.indexOf(value)];
    return {
      label: `Music in ${names
        .filter((_, n) => texts[n] === value)
        .join(', ')
        .replace('Left input, Right input', 'one input')}`,
      value,
      explanation: `Limited by ${limitedBy}. Without cancelling, ${formatDb(plainLevelDb)}.`,
    };
  });
}

/** `plain` is without cancellation. */
export function cleanLevelPlot(
  {
    rig,
    level,
    plain,
    channels,
  }: { rig: Rig; level: CleanLevel; plain: CleanLevel; channels: HighestLevel[] },
  design: Design,
): LinePlot {
  const [{ loudspeakers }, { band }, x] = [rig, design, level.frequencies];
  const own: Series = { label: 'Highest clean level', colour: 'text', dash: 'dashed', x, y: level.levelDb };
  const { lowest } = extremes(own, band);
  const at = intervalOf(x, lowest.x) + (lowest.x < x[x.length - 1] ? 0 : 1);
  const limiter = loudspeakers[level.limitedBy[at]].name + (level.byTravel[at] ? '’s cone travel' : '');
  const top = ceilingDb([own], 0, band) + 10;
  const unrated = [
    ...new Set(loudspeakers.filter((unit) => !isRated(unit)).map(({ groupName }) => groupName)),
  ];
  const plot: LinePlot = {
    ...designFrame(design, x),
    title: 'Highest clean level',
    explanation: 'How loud a tone can be at one ear. The lowest coloured curve is the driver that limits it.',
    summary: `Within the band: lowest ${formatDb(lowest.y)} at ${formatHz(lowest.x)}, limited by ${limiter}.`,
    y: decibelAxis('Level at the ear', [Math.min(top - 50, 10 * Math.floor(lowest.y / 10) - 10), top]),
    series: [
      own,
      ...groupLimits(design, rig, level),
      { label: 'Without cancellation', colour: 'reference', thin: true, x, y: plain.levelDb },
    ],
    facts: [
      ...channelFacts(channels, design),
      {
        label: 'Clean level',
        value: formatDb(lowest.y),
        explanation: `What every tone in the band can reach. Limited by ${limiter}, at ${formatHz(lowest.x)}.`,
      },
    ],
    warnings: applicable([
      unrated.length > 0 &&
        `No maximum level is set for ${formatList(unrated)}, so ${ASSUMED_MAX_LEVEL_DB} dB at 1 m is assumed.`,
    ]),
  };
  return forRoom(design.room, plot, 'lowest');
}
