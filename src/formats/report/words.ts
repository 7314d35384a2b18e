// What a report says in words, for a reader who has not met the paper.
import type { Basis } from '../../studies/compare/basis.ts';
import { isShown, rowOf } from '../../studies/compare/rows.ts';
import { figureText, type FigureKey, type Figures } from '../../figures/table.ts';
import { ENOUGH_DB } from '../../judge/separation.ts';
import { USUAL_TOLERANCES } from '../../studies/tolerance-settings.ts';
import { isMeasuredPlant, modelOf, type HeadSpec } from '../../design/heads/index.ts';
import { PEOPLE_CREDIT, type PanelSpec } from '../../design/heads/people.ts';
import { placeLoudspeakers } from '../../design/placement.ts';
import { driverModel } from '../../design/rules.ts';
import type { Design } from '../../design/schema.ts';
import { hasSurroundings } from '../../design/surroundings.ts';
import { applicable, formatHz, formatList } from '../../numeric/format.ts';
import { fromDb } from '../../numeric/scalar.ts';
import { ROOM_TRIALS } from '../../plots/catalogue.ts';

type Named = Figures & { name: string };

const quoted = ({ name }: Named): string => `“${name}”`;

/** The one design that is best in a row, if no other comes near enough to tie with it. */
function winner(designs: readonly Named[], key: FigureKey): Named | undefined {
  const { cells } = rowOf(key, designs);
  const best = designs.filter((_, i) => cells[i].best);
  return best.length === 1 ? best[0] : undefined;
}

const LEADS: [FigureKey, string][] = [
  ['lossDb', 'loses the least dynamic range'],
  ['sideLoudnessLostDb', 'loses the least loudness'],
  ['typicalSeparationDb', 'gives a typical person the most separation'],
  ['toneErrorDb', 'has the least tone error'],
  ['sweetSpotM', 'has the widest sweet spot'],
];

function headline(designs: readonly Named[]): string {
  const winners = LEADS.map(([key]) => winner(designs, key));
  const sentences = [...new Set(winners)].flatMap((design) =>
    design
      ? `${quoted(design)} ${formatList(LEADS.filter((_, i) => winners[i] === design).map(([, words]) => words))}.`
      : [],
  );
  return (
    sentences.join(' ') || 'No one design leads by enough to matter, in loss, separation, tone or sweet spot.'
  );
}

function meaning(design: Named): string {
  if (design.failsItsSeats) return `${quoted(design)} does not separate its seats.`;
  const { lossDb, typicalSeparationDb, sweetSpotM } = design.figures;
  const text = (key: FigureKey): string => figureText(key, design.figures[key]);
  const power = Number((fromDb(lossDb ?? 0) ** 2).toPrecision(2)).toLocaleString('en');
  return applicable([
    lossDb !== null && lossDb >= 0.25
      ? `${quoted(design)} must play up to ${text('lossDb')} louder to cancel crosstalk, which takes ${power} times the power.`
      : `${quoted(design)} cancels crosstalk without playing louder.`,
    isShown('boostDb', [design]) && `Its equaliser adds up to ${text('boostDb')}.`,
    `On music it loses ${text('loudnessLostDb')} of loudness in the centre, and ${text('sideLoudnessLostDb')} at the sides.`,
    typicalSeparationDb !== null &&
      `A typical person gets ${text('typicalSeparationDb')} of separation, and an unlucky one ${text('unluckySeparationDb')}.`,
    !!sweetSpotM && `Its own head has ${text('sweetSpotM')} of room from side to side.`,
  ]).join(' ');
}

export const plainVerdict = (designs: readonly Named[]): string[] => [
  headline(designs),
  ...designs.map(meaning),
];

const describeHead = (head: HeadSpec): string => modelOf(head).describe(head);

export function assumptions(
  { head, band, panel }: Basis & { panel: PanelSpec },
  designs: readonly Design[],
  withStereo: boolean,
): string[] {
  const { gainDb, phaseDeg, positionM, headSizePercent, trials } = USUAL_TOLERANCES;
  const simulated = designs.filter((design) => !isMeasuredPlant(design.head));
  const [measured, inRoom] = [simulated.length < designs.length, simulated.some(hasSurroundings)];
  const ideal = simulated.flatMap(placeLoudspeakers).some(({ driver }) => driverModel(driver) === 'ideal');
  return applicable([
    'Every figure is calculated. None comes from a listening test.',
    `The filters are made for ${designs.some(({ seats }) => seats) ? 'each design’s own seats, and judged at its first, for a listener' : 'one listener, seated in the middle,'} whose head is ${describeHead(head)}.`,
    simulated.length > 0 &&
      `The typical and the unlucky person are the median and the 10th percentile of ${describeHead(panel)}. They hear the filters as written, and any echoes within 5 ms of the direct sound.`,
    measured &&
      'A design with a measured plant keeps the head, drivers and room that were measured, and its head cannot be moved.',
    `Only the band from ${band.map(formatHz).join(' to ')} counts. Loss and condition number are the worst in it, however narrow the peak.`,
    `Separation is how much louder a channel is at its own ear than at the other. Its mean counts up to ${ENOUGH_DB} dB at each frequency.`,
    withStereo &&
      'The stereo pair is at ±30° in the same surroundings, with their crosstalk cancelled by the same kind of inverse.',
    inRoom
      ? 'A room is an empty box with flat walls, and a surface a flat rectangle. A design with neither has no echoes at all.'
      : simulated.length > 0 && 'No room is simulated. Echoes will lower the separation.',
    ideal && 'A driver with no model is an ideal point source, with a flat response and no limit of its own.',
    'Everything is linear: distortion and compression are left out.',
    `“Separation with errors” draws ${trials} builds${designs.some(({ room }) => room) ? ` (${ROOM_TRIALS} in a room)` : ''}, with standard deviations of ${formatList([`${gainDb} dB in gain`, `${phaseDeg}° in phase`, `${1000 * positionM} mm in position`, `${headSizePercent} % in head size`])}.${measured ? ' On a measured plant only gain and phase vary.' : ''}`,
    'The method is that of Takeuchi and Nelson, “Optimal source distribution for binaural synthesis over loudspeakers” (2002). The KEMAR data is by Bill Gardner and Keith Martin, © 1994 MIT Media Laboratory.',
    PEOPLE_CREDIT,
  ]);
}
