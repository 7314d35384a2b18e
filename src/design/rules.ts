// Rules that tie one field of a design to another.
import { isSeated } from '../acoustics/geometry.ts';
import { isInside } from '../acoustics/room/shoebox.ts';
import { formatLength, formatList } from '../numeric/format.ts';
import { InputError, refuse } from '../numeric/input-error.ts';
import { withHashes } from './files.ts';
import { isMeasuredPlant } from './heads/index.ts';
import { isPanel } from './heads/people.ts';
import { DEFAULT_DISTANCE, spacingOf, spanForSpacing, widestSpan } from './mount.ts';
import type { CheckedShape, Design, DriverSpec, Way } from './schema.ts';
import { checkSurroundings, hasSurroundings } from './surroundings.ts';

type WrittenWay = NonNullable<CheckedShape['ways']>[number];

function spanOf({ mount }: CheckedShape, way: WrittenWay, place: string): number {
  const widest = widestSpan(mount);
  if (way.spacing === undefined) {
    if (way.span === undefined) refuse(`${place}.span`, 'is missing.');
    if (way.span > widest) refuse(`${place}.span`, `must be at most ${widest} on a bar, not ${way.span}.`);
    return way.span;
  }
  if (way.span !== undefined) refuse(place, 'give "span" or "spacing", not both.');
  const reach = spacingOf(mount, way, widest);
  if (way.spacing > reach)
    refuse(`${place}.spacing`, `must be at most ${formatLength(reach)} at this distance.`);
  return spanForSpacing(mount, way, way.spacing);
}

function completeWay(design: CheckedShape, way: WrittenWay, place: string): Way {
  const span = spanOf(design, way, place);
  const { distance, elevation, ...rest } = way;
  delete rest.spacing;
  delete rest.span;
  if (design.mount?.type !== 'bar') {
    return { span, distance: distance ?? DEFAULT_DISTANCE, elevation: elevation ?? 0, ...rest };
  }
  if (distance !== undefined || elevation !== undefined) {
    refuse(place, 'a way on a bar has no "distance" or "elevation" of its own. Set them in "mount".');
  }
  return { span, ...rest };
}

function checkRising(pair: readonly number[] | undefined, place: string): void {
  if (pair && pair[0] >= pair[1])
    refuse(place, `the low end, ${pair[0]} Hz, must lie below the high end, ${pair[1]} Hz.`);
}

/** A driver that does not name its model is measured if it has files, a piston if it has any of a piston's values. */
export function driverModel(driver: DriverSpec = {}): NonNullable<DriverSpec['model']> {
  if (driver.model) return driver.model;
  if (driver.file ?? driver.left ?? driver.right ?? driver.offAxis) return 'measured';
  return (driver.diameter ?? driver.resonance) === undefined ? 'ideal' : 'piston';
}

const UNUSED_BY_MODEL = {
  ideal: ['file', 'left', 'right', 'offAxis', 'resonance', 'q', 'baffleWidth'],
  piston: ['file', 'left', 'right', 'offAxis'],
  measured: ['resonance', 'q'],
} as const;

function checkDriver(driver: DriverSpec, place: string, paired: boolean): void {
  const model = driverModel(driver);
  const unused = UNUSED_BY_MODEL[model].find((key) => driver[key] !== undefined);
  if (unused) refuse(`${place}.${unused}`, `has no meaning for the "${model}" driver model.`);
  if (driver.q !== undefined && driver.resonance === undefined) refuse(`${place}.q`, 'needs a "resonance".');
  const { angles, offAxis = [] } = driver;
  if (angles && (angles.length !== offAxis.length || new Set(angles).size < angles.length))
    refuse(
      `${place}.angles`,
      `needs a different angle for each of the ${offAxis.length} files in "offAxis".`,
    );
  if (driver.xmax !== undefined && driver.area === undefined) refuse(`${place}.xmax`, 'needs an "area".');
  if (model !== 'measured') return;
  const forms = [driver.file, driver.left ?? driver.right, driver.offAxis].filter(Boolean);
  if (forms.length !== 1 || !driver.left !== !driver.right) {
    refuse(place, 'give one of "file", both "left" and "right", or "offAxis".');
  }
  if (driver.left && !paired)
    refuse(place, '"left" and "right" need a plain pair. Give "file" or "offAxis".');
}

function checkLayout(design: CheckedShape): void {
  const layouts = (['ways', 'loudspeakers', 'continuous'] as const).filter((key) => design[key]);
  if (layouts.length !== 1) {
    const found = layouts.length > 0 ? formatList(layouts.map((key) => `"${key}"`)) : 'none';
    throw new InputError(
      `a design needs one of "ways", "loudspeakers" and "continuous"; this one has ${found}.`,
    );
  }
  const { ways, crossovers, continuous, loudspeakers, emphasis } = design;
  const needed = ways ? ways.length - 1 : 0;
  if (crossovers.length !== needed) {
    const layout = ways ? `${ways.length} way${needed ? 's need' : ' needs'}` : 'a design without ways needs';
    refuse('crossovers', `${layout} ${needed}, not ${crossovers.length}.`);
  }
  crossovers.forEach(({ frequency }, i) => {
    const before = crossovers[i - 1]?.frequency ?? 0;
    if (frequency <= before)
      refuse(
        `crossovers[${i}].frequency`,
        `must lie above the one before, ${before} Hz, not at ${frequency} Hz.`,
      );
  });
  if (design.mount && !ways) refuse('mount', 'only ways have a mount.');
  if (continuous && continuous.n % 2 === 0) refuse('continuous.n', `must be odd, not ${continuous.n}.`);
  if (continuous && (hasSurroundings(design) || isMeasuredPlant(design.head))) {
    refuse(
      'continuous',
      'its position changes with frequency, so it cannot stand in a room or among surfaces, or be measured.',
    );
  }
  if (!emphasis) return;
  if (!loudspeakers) refuse('emphasis', 'only an array ("loudspeakers") has the spare freedom for it.');
  if (emphasis.mode !== 'hybrid' && emphasis.loudspeaker >= loudspeakers.length) {
    refuse(
      'emphasis.loudspeaker',
      `must be from 0 to ${loudspeakers.length - 1}, not ${emphasis.loudspeaker}.`,
    );
  }
}

function checkSeats({ seats = [], head, emphasis, room }: CheckedShape): void {
  if (seats.length > 1 && emphasis?.mode === 'hybrid')
    refuse('seats', 'the hybrid method steers for one listener. Keep one seat, or choose another emphasis.');
  seats.forEach((seat, i) => {
    if (isMeasuredPlant(head) && !isSeated(seat))
      refuse(
        `seats[${i}]`,
        'a measured plant holds the head where it was measured, so it cannot be solved for elsewhere. Remove the seat, or keep a head model.',
      );
    if (room && !isInside(room, seat.offset))
      refuse(`seats[${i}].offset`, 'lies outside the room. Move the seat, or make the room larger.');
  });
}

function checkPanel({ head, emphasis, room }: CheckedShape): void {
  if (head.model === 'people' && head.correctTiming && !head.files)
    refuse('head.correctTiming', 'needs "files": that of the built-in people is corrected already.');
  if (!isPanel(head)) return;
  if (emphasis?.mode === 'hybrid')
    refuse('head', 'the hybrid method steers for one head, not for people. Choose another head or emphasis.');
  if (room?.invert)
    refuse(
      'room.invert',
      'filters for a panel of people cannot undo a room too. Set it to false, or choose one head.',
    );
}

/** Checks what the schema cannot, and fills in the defaults that depend on other fields. */
export function applyRules(design: CheckedShape): Design {
  checkLayout(design);
  checkRising(design.band, 'band');
  const list = design.ways ? 'ways' : 'loudspeakers';
  design[list]?.forEach((unit, i) => {
    checkRising(unit.range, `${list}[${i}].range`);
    if (unit.driver) checkDriver(unit.driver, `${list}[${i}].driver`, 'centre' in unit && !unit.centre);
  });
  const ways = design.ways?.map((way, i) => completeWay(design, way, `ways[${i}]`));
  const complete = (ways ? { ...design, ways } : design) as Design;
  checkSurroundings(complete);
  checkSeats(design);
  checkPanel(design);
  // A file that is no longer named must not leave its hash for the next of that name.
  return complete.hashes ? withHashes(complete) : complete;
}
