// What a report says in words, for a reader who has not met the paper.
import type { Basis } from '../../analysis/compare/basis.ts';
import { cellsOf, ROWS, type FigureKey, type Figures } from '../../analysis/compare/rows.ts';
import { ENOUGH_DB } from '../../analysis/separation.ts';
import { SWEET_DB } from '../../analysis/sweet-spot.ts';
import { USUAL_TOLERANCES } from '../../analysis/tolerance-settings.ts';
import { isMeasuredPlant, modelOf, type HeadSpec } from '../../design/heads/index.ts';
import { placeLoudspeakers } from '../../design/placement.ts';
import { driverModel } from '../../design/rules.ts';
import type { Design } from '../../design/schema.ts';
import { formatDb, formatHz, formatLength, formatList } from '../../numeric/format.ts';
import { fromDb } from '../../numeric/scalar.ts';
import { ROOM_TRIALS } from '../../plots/catalogue.ts';

type Named = Figures & { name: string };

const quoted = ({ name }: Named): string => `“${name}”`;

/** The one design that is best in a row, if no other ties with it. */
function winner(designs: readonly Named[], key: FigureKey): Named | undefined {
  const cells = ROWS.filter((row) => row.key === key).flatMap((row) => cellsOf(row, designs));
  const best = designs.filter((_, i) => cells[i].best);
  return best.length === 1 ? best[0] : undefined;
}

function headline(designs: readonly Named[]): string {
  const [least, widest] = [winner(designs, 'lossDb'), winner(designs, 'sweetSpotM')];
  const [loses, has] = ['loses the least dynamic range', 'has the widest sweet spot'];
  if (least && least === widest) return `${quoted(least)} ${loses} and ${has}.`;
  if (least && widest) return `${quoted(least)} ${loses}, but ${quoted(widest)} ${has}.`;
  if (least) return `${quoted(least)} ${loses}.`;
  return widest ? `${quoted(widest)} ${has}.` : 'No one design leads on dynamic range or on sweet spot.';
}

function meaning(design: Named): string {
  const { lossDb, sweetSpotM } = design.figures;
  const power = Number((fromDb(lossDb ?? 0) ** 2).toPrecision(2)).toLocaleString('en');
  const level =
    lossDb !== null && lossDb >= 0.25
      ? `must play up to ${formatDb(lossDb)} louder to cancel crosstalk, which takes ${power} times the power`
      : 'cancels crosstalk without playing louder';
  if (sweetSpotM === null) return `${quoted(design)} ${level}.`;
  const room =
    sweetSpotM > 0
      ? `The head has ${formatLength(sweetSpotM)} of room from side to side`
      : `Even in the seat its separation is under ${SWEET_DB} dB`;
  return `${quoted(design)} ${level}. ${room}.`;
}

export const plainVerdict = (designs: readonly Named[]): string[] => [
  headline(designs),
  ...designs.map(meaning),
];

const describeHead = (head: HeadSpec): string => modelOf(head).describe(head);

export function assumptions(
  { head, listener, band }: Basis,
  designs: readonly Design[],
  withStereo: boolean,
): string[] {
  const { gainDb, phaseDeg, positionM, headSizePercent, trials } = USUAL_TOLERANCES;
  const simulated = designs.filter((design) => !isMeasuredPlant(design.head));
  const [measured, inRoom] = [simulated.length < designs.length, simulated.some(({ room }) => room)];
  const ideal = simulated.flatMap(placeLoudspeakers).some(({ driver }) => driverModel(driver) === 'ideal');
  return [
    'Every figure is calculated. None comes from a listening test.',
    `The filters are made for ${designs.some(({ seats }) => seats) ? 'each design’s own seats, and judged at its first, for a listener' : 'one listener, seated in the middle,'} whose head is ${describeHead(head)}. “Another head” is ${describeHead(listener)}.`,
    measured &&
      'A design with a measured plant keeps the head, drivers and room that were measured, and its head cannot be moved.',
    `Only the band from ${band.map(formatHz).join(' to ')} counts. Loss and condition number are the worst in it, however narrow the peak.`,
    `Separation is how much louder a channel is at its own ear than at the other. Its mean counts up to ${ENOUGH_DB} dB at each frequency.`,
    withStereo &&
      'The stereo pair is ideal loudspeakers at ±30° in no room, with their crosstalk cancelled by the same kind of inverse.',
    inRoom
      ? 'A room is an empty box with flat walls. A design without one has no echoes at all.'
      : simulated.length > 0 && 'No room is simulated. Echoes will lower the separation.',
    ideal && 'A driver with no model is an ideal point source, with a flat response and no limit of its own.',
    'Everything is linear: distortion and compression are left out.',
    `“Separation with errors” draws ${trials} builds${designs.some(({ room }) => room) ? ` (${ROOM_TRIALS} in a room)` : ''}, with standard deviations of ${formatList([`${gainDb} dB in gain`, `${phaseDeg}° in phase`, `${1000 * positionM} mm in position`, `${headSizePercent} % in head size`])}.${measured ? ' On a measured plant only gain and phase vary.' : ''}`,
    'The method is that of Takeuchi and Nelson, “Optimal source distribution for binaural synthesis over loudspeakers” (2002). The KEMAR data is by Bill Gardner and Keith Martin, © 1994 MIT Media Laboratory.',
  ].filter((line) => line !== false);
}
