// What a comparison comes to, in plain words. Each claim can be checked against the table.
import type { Design } from '../../design/schema.ts';
import { FIGURES, type FigureKey, type Figures } from '../../figures/table.ts';
import { applicable, formatDb, formatHz, formatLength, formatList } from '../../numeric/format.ts';
import { round } from '../../numeric/scalar.ts';
import { countName } from './counts.ts';
import { differs, entryOf, isShown } from './rows.ts';

type Rival = Figures & { name: string; design: Design };

const NUMBERS = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];
const ORDINALS = ['first', 'second', 'third', 'fourth'];

/** From the figures as the table shows them, so that a reader's own subtraction agrees. */
const by = (from: number, to: number, [less, more] = ['less', 'more']): string =>
  `${formatDb(Math.abs(round(to, 1) - round(from, 1)))} ${to < from ? less : more}`;

/** The figures that decide, each with what it is called and how a change in it is told. */
const DECIDING: [key: FigureKey, topic: string, told: (from: number, to: number) => string][] = [
  [
    'lossDb',
    'loss',
    (from, to) => `${to < from ? 'saves' : 'costs'} ${by(from, to, ['of', 'more'])} dynamic range`,
  ],
  ['boostDb', 'boost', (...change) => `needs ${by(...change)} boost`],
  ['sideLoudnessLostDb', 'loudness', (...change) => `loses ${by(...change)} loudness at the sides`],
  ['attenuationDb', 'attenuation', (...change) => `needs ${by(...change)} gain from the amplifiers`],
  ['typicalSeparationDb', 'separation', (...change) => `gives a typical person ${by(...change)} separation`],
  ['toneErrorDb', 'tone', (...change) => `has ${by(...change)} tone error`],
  [
    'sweetSpotM',
    'sweet spot',
    (from, to) =>
      `${to > from ? 'widens' : 'narrows'} the sweet spot from ${formatLength(from)} to ${formatLength(to)}`,
  ],
];

function drivers(more: number): string {
  const count = Math.abs(more);
  return `needs ${NUMBERS[count] ?? count} ${more > 0 ? 'more' : 'fewer'} driver${count > 1 ? 's' : ''}`;
}

function changes(before: Rival, after: Rival): Record<'gains' | 'losses' | 'slight', string[]> {
  const found = { gains: [] as string[], losses: [] as string[], slight: [] as string[] };
  for (const [key, topic, told] of DECIDING) {
    const [from, to] = [entryOf(key, before), entryOf(key, after)];
    if (from === null || to === null || !isShown(key, [before, after])) continue;
    if (!differs(key, from, to)) found.slight.push(topic);
    else found[to > from === (FIGURES[key].better === 'higher') ? 'gains' : 'losses'].push(told(from, to));
  }
  const [had, has] = [before.figures.drivers, after.figures.drivers];
  if (had !== null && has !== null && had !== has)
    found[has < had ? 'gains' : 'losses'].push(drivers(has - had));
  return found;
}

function told(subject: string, before: Rival, after: Rival): string {
  const { gains, losses, slight } = changes(before, after);
  const [first, second] = [gains, losses].filter(({ length }) => length > 0).map((list) => formatList(list));
  if (!first) return `${subject} makes too small a difference to matter, in any figure that both have.`;
  return applicable([
    `${subject} ${first}.`,
    second && `But it ${second}.`,
    slight.length > 0 && `In ${formatList(slight)} the difference is too small to matter.`,
  ]).join(' ');
}

/** Whether they are one design with 1, 2, 3… ways, as "How many ways?" makes them. Only then is a difference the added way's doing. */
function isLadder(rivals: readonly Rival[]): boolean {
  const rest = (design: Design): string => JSON.stringify({ ...design, name: '', ways: [], crossovers: [] });
  const [{ design: first }] = rivals;
  return rivals.every(({ name, design }, i) => {
    const count = (first.ways?.length ?? NaN) + i;
    return (
      design.ways?.length === count &&
      count <= ORDINALS.length &&
      name === countName(count) &&
      rest(design) === rest(first)
    );
  });
}

/** More ways cannot help with a loss that the widest pair sets. */
function bassBound(rivals: readonly Rival[]): string[] {
  const start = formatHz(rivals[0].design.band[0]);
  const losses = rivals.map(({ figures }) => figures.lossDb ?? 0);
  const alike = rivals.length > 1 && !differs('lossDb', Math.min(...losses), Math.max(...losses));
  if (!alike || rivals.some(({ remarks }) => remarks.lossDb !== `worst at ${start}`)) return [];
  return [
    `All lose most at ${start}, where the band starts. That takes a wider pair or a higher start, not more ways.`,
  ];
}

/** For one design with ever more ways, what each way buys. Otherwise, each against the first. */
export function verdictOn(rivals: readonly Rival[]): string[] {
  const [first, ...others] = rivals;
  const failures = rivals
    .filter(({ failsItsSeats }) => failsItsSeats)
    .map(
      ({ name }) =>
        `“${name}” has too few loudspeakers to separate its seats, so what it saves in loss and level does not count.`,
    );
  if (!isLadder(rivals))
    return [
      ...failures,
      ...others.map((rival) => told(`Compared with “${first.name}”, “${rival.name}”`, first, rival)),
    ];
  const steps = others.map((rival, i) =>
    told(`The ${ORDINALS[(rival.design.ways?.length ?? 0) - 1]} way`, rivals[i], rival),
  );
  return [...failures, ...steps, ...bassBound(rivals)];
}
