// Where a driver is used beyond what its files hold, and where ways do not fit together.
import { offAxisAngle, type Coverage } from '../acoustics/drivers/driver.ts';
import { ROLL_OFF_DB } from '../acoustics/drivers/response-curve.ts';
import { length, scale } from '../acoustics/geometry.ts';
import { logAxis } from '../numeric/axis.ts';
import { applicable, formatDb, formatDegrees, formatHz } from '../numeric/format.ts';
import { fromDb, toDb } from '../numeric/scalar.ts';
import { addScaled, applyDelay, magnitudeAt, multiplyBy, type Spectrum } from '../numeric/spectrum.ts';
import { LIMITS_DB } from '../realise/protection-check.ts';
import { crossoverResponse } from '../rig/crossover.ts';
import type { Loudspeaker, Rig } from '../rig/rig.ts';
import { PROTECTED_SHARE } from '../rig/roll-off.ts';
import { feedResponse } from '../rig/routing.ts';
import type { Solution } from '../solve/solution.ts';

type MeasuredUnit = Omit<Loudspeaker, 'range'> & Coverage;

/** A frequency matters to a driver while its crossover lets this much through, in dB. */
const MATTERS_DB = -20;
/** Files often stop a row short of a round frequency. */
const END_SLACK = 1.02;
const ANGLE_SLACK = 1;
/** One file stands for every direction; beyond this many degrees that is a poor guess. */
const NEAR_AXIS = 20;
/** More than drivers that belong together differ by, in dB. */
const LEVEL_MISMATCH_DB = 15;
/** Seconds: more than the depth of any driver explains. */
const TIMING_MISMATCH = 0.001;
const CANCELLING_DB = 6;
const MOST_NOTES = 3;

const angleToHead = ({ position, axis }: Loudspeaker): number =>
  offAxisAngle(position, axis, scale(position, -1));

function rangeWarnings({ band }: Solution, { file, range, feed, groupName }: MeasuredUnit): string[] {
  const heard = (from: number, to: number): boolean => {
    if (to < from * END_SLACK) return false;
    const response = crossoverResponse(feed.crossover, logAxis(from, to, 32));
    return response.re.some((_, i) => magnitudeAt(response, i) > fromDb(MATTERS_DB));
  };
  const guess = `There its response is a guess, falling ${ROLL_OFF_DB} dB per octave. Measure further, or move the crossover or the band.`;
  return applicable([
    heard(band[0], Math.min(range[0], band[1])) &&
      `${file} starts at ${formatHz(range[0])}, but ${groupName} plays below that. ${guess}`,
    heard(Math.max(range[1], band[0]), band[1]) &&
      `${file} ends at ${formatHz(range[1])}, but ${groupName} plays above that. ${guess}`,
  ]);
}

function angleWarnings(unit: MeasuredUnit): string[] {
  const { angles, groupName } = unit;
  const angle = angleToHead(unit);
  const heard = `${groupName} is heard ${formatDegrees(Math.abs(angle))} off axis`;
  if (!angles) {
    return applicable([
      Math.abs(angle) > NEAR_AXIS &&
        `${heard}, and one file stands for every direction. Unless it was measured at that angle, give an off-axis set, or aim the driver at the head.`,
    ]);
  }
  if (angle >= angles[0] - ANGLE_SLACK && angle <= angles[1] + ANGLE_SLACK) return [];
  const last = formatDegrees(angles[angle < angles[0] ? 0 : 1]);
  return [
    `${heard}, past its last measured angle, so the response at ${last} stands in. Measure further, or aim the driver at the head.`,
  ];
}

function extremesBy(
  units: MeasuredUnit[],
  value: (unit: MeasuredUnit) => number,
): [MeasuredUnit, MeasuredUnit, number] {
  const sorted = [...units].sort((a, b) => value(a) - value(b));
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  return [least, most, value(most) - value(least)];
}

function mismatchWarnings(units: MeasuredUnit[]): string[] {
  if (units.length < 2) return [];
  const warnings: string[] = [];
  const [quiet, loud, gapDb] = extremesBy(units, ({ levelDb, feed }) => levelDb + toDb(Math.abs(feed.gain)));
  if (gapDb > LEVEL_MISMATCH_DB && loud.levelDb - quiet.levelDb > LEVEL_MISMATCH_DB) {
    warnings.push(
      `The files' levels do not match: ${loud.file} lies at ${formatDb(loud.levelDb)} and ${quiet.file} at ${formatDb(quiet.levelDb)}. Measure both at one voltage and distance, or make up the difference with the gains.`,
    );
  }
  const [early, late, lag] = extremesBy(units, ({ delay }) => delay);
  if (lag > TIMING_MISMATCH) {
    warnings.push(
      `The phase of ${late.file} holds ${(1000 * lag).toFixed(2)} ms more time of flight than that of ${early.file}, and this is kept. Unless it is real, export both with one time reference.`,
    );
  }
  return warnings;
}

/** What one loudspeaker sends to the centre of the head. */
function arrival(rig: Rig, unit: Loudspeaker, frequencies: Float64Array): Spectrum {
  const { feed, emitter, position } = unit;
  const { speedOfSound } = rig;
  const response = feedResponse(rig, feed, frequencies);
  applyDelay(response, frequencies, length(position) / speedOfSound, 1 / length(position));
  if (emitter) multiplyBy(response, emitter.respond(angleToHead(unit), frequencies, speedOfSound));
  return response;
}

function polarityWarnings({ rig, seat }: Solution): string[] {
  if (!seat.simulated) return [];
  return rig.crossovers.flatMap(({ frequency, type }, i) => {
    if (type === 'brick-wall') return [];
    return ['left', 'right'].flatMap((side) => {
      const [low, high] = rig.loudspeakers.filter(
        ({ role, group }) => role === side && (group === i || group === i + 1),
      );
      const [sum, upper] = [low, high].map((unit) => arrival(rig, unit, Float64Array.of(frequency)));
      const inStep = magnitudeAt(sum, 0) + magnitudeAt(upper, 0);
      addScaled(sum, upper);
      if (toDb(inStep) - toDb(magnitudeAt(sum, 0)) <= CANCELLING_DB) return [];
      return [
        `${low.groupName} and ${high.groupName} cancel each other at their crossover, ${formatHz(frequency)}. Change the polarity of one, or its delay.`,
      ];
    });
  });
}

/** Where a crossover alone would break the rule for bass, whatever the inverse does. */
function gentleWarnings({ rig }: Solution): string[] {
  return rig.loudspeakers.flatMap(({ feed: { crossover }, lowest, groupName }) => {
    if (lowest === 0 || !crossover.some(({ pass }) => pass === 'high')) return [];
    const response = crossoverResponse(crossover, Float64Array.of(PROTECTED_SHARE * lowest));
    if (toDb(magnitudeAt(response, 0)) <= LIMITS_DB.bass) return [];
    return [
      `${groupName} plays from ${formatHz(lowest)} up, and its crossover alone would let bass into it. The written filters roll it off further, which biquads or a passive network would not. Use a steeper or higher crossover for those.`,
    ];
  });
}

export function driverWarnings(solution: Solution): string[] {
  const units = solution.rig.loudspeakers.flatMap((unit) =>
    unit.emitter?.coverage ? [{ ...unit, ...unit.emitter.coverage }] : [],
  );
  const notes = [...new Set(units.flatMap(({ notes }) => notes))];
  return [
    ...new Set([
      ...mismatchWarnings(units),
      ...polarityWarnings(solution),
      ...gentleWarnings(solution),
      ...units.flatMap((unit) => [...rangeWarnings(solution, unit), ...angleWarnings(unit)]),
      ...notes.slice(0, MOST_NOTES),
    ]),
  ];
}
