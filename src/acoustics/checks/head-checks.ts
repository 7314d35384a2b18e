// The physical checks, for a measured head.
import { likeness } from '../../dsp/correlation.ts';
import { energyOf, onsetOf } from '../../dsp/window.ts';
import { indexOfLargest } from '../../numeric/axis.ts';
import { formatDegrees } from '../../numeric/format.ts';
import { angleBetween, azimuthOf, dot, elevationOf, length, unit, type Vec3 } from '../geometry.ts';
import type { HrirSet } from '../heads/hrir-set.ts';
import { highestSound, SILENT_POWER, unwrapped } from './extent.ts';
import { swapAdvice, type EarFault } from './findings.ts';
import { cuesOf, earFaults, LONGEST_LEAD } from './interaural.ts';

/** So many directions stand for the whole set. */
const SAMPLED = 48;
/** Sines of the lateral angle. Nearer the middle a sitter's own turn decides the side, and further out the far ear is mostly shadow. */
const CLEAR_SIDES = [0.15, 0.9];
/** A few directions may mislead, by a reflection or by the sitter's movement. */
const MOST_CROSSED = 0.2;
/** Neighbours this close are alike, so a correlation this far below zero is a crossed wire. */
const NEIGHBOURLY_DEGREES = 20;
const OPPOSITE = -0.75;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Spread over the list with no fixed stride, which could fall in step with a grid. */
const sampled = (indices: number[]): number[] =>
  indices.length <= SAMPLED
    ? indices
    : Array.from(
        { length: SAMPLED },
        (_, k) => indices[Math.floor(((k * GOLDEN_RATIO) % 1) * indices.length)],
      );

const placeOf = (position: Vec3): string =>
  `azimuth ${formatDegrees(azimuthOf(position))}, elevation ${formatDegrees(elevationOf(position))}`;

/** Directions whose loudspeaker was wired the other way. Its first lobe makes one a suspect, and its neighbour decides. */
function invertedDirections({ sampleRate, positions, responses }: HrirSet): EarFault[] {
  const nearEars = responses.map(([left, right]) => (energyOf(left) > energyOf(right) ? 0 : 1));
  const rises = responses.map((ears, m) => ears[nearEars[m]][Math.ceil(onsetOf(ears[nearEars[m]], 0.5))] > 0);
  const usual = 2 * rises.filter(Boolean).length >= rises.length;
  const indicesOf = (rising: boolean): number[] => [...rises.keys()].filter((m) => rises[m] === rising);
  const sound = indicesOf(usual);
  const inverted = sampled(indicesOf(!usual)).find((m) => {
    const toward = unit(positions[m]);
    const closeness = sound.map((other) => dot(toward, positions[other]) / length(positions[other]));
    const neighbour = sound[indexOfLargest(closeness)];
    if (angleBetween(positions[m], positions[neighbour]) > NEIGHBOURLY_DEGREES) return false;
    const [own, other] = [m, neighbour].map(
      (index) => cuesOf(positions[index], responses[index], sampleRate).direct,
    );
    const reach = Math.round(LONGEST_LEAD * sampleRate);
    return own.every((ear, e) => likeness(ear, other[e], reach).correlation < OPPOSITE);
  });
  if (inverted === undefined) return [];
  const message = `The direction at ${placeOf(positions[inverted])} has the opposite polarity to its neighbour, and there may be more. Check the wiring of the loudspeakers that measured them.`;
  return [{ kind: 'reversed-polarity', message }];
}

function wiringFaults({ sampleRate, positions, responses, delays }: HrirSet, swapped = false): EarFault[] {
  const clear = [...positions.keys()].filter((m) => {
    const side = Math.abs(positions[m][1]) / length(positions[m]);
    return side > CLEAR_SIDES[0] && side < CLEAR_SIDES[1];
  });
  const sources = sampled(clear).map((m) => cuesOf(positions[m], responses[m], sampleRate, delays?.[m]));
  return earFaults(sources, swapAdvice(swapped), (crossed, sided) =>
    crossed.length > MOST_CROSSED * sided.length
      ? `${crossed.length} of ${sided.length} directions tried are heard on the wrong side, so the positions do not match the responses. Check the order and the units of SourcePosition.`
      : undefined,
  );
}

function withoutSilence(set: HrirSet): { set: HrirSet; faults: EarFault[] } {
  const energies = set.responses.map((ears) => ears.map(energyOf));
  const heard = energies.flat().filter((energy) => energy > 0);
  const usual = heard.sort((a, b) => a - b)[heard.length >> 1];
  const isHeard = energies.map((ears) => Math.min(...ears) > SILENT_POWER * usual);
  const first = isHeard.indexOf(false);
  if (first < 0) return { set, faults: [] };
  if (!isHeard.includes(true)) {
    const message = 'In every direction one ear is silent. Measure or export it again.';
    return { set, faults: [{ kind: 'silent-microphone', message }] };
  }
  const kept = <T>(all: T[]): T[] => all.filter((_, m) => isHeard[m]);
  const { positions, responses, delays } = set;
  const place = placeOf(positions[first]);
  const count = positions.length - kept(positions).length;
  const message = `${count} of its ${positions.length} directions ${count > 1 ? 'are silent and left out, the first' : 'is silent and left out,'} at ${place}.`;
  return {
    set: { ...set, positions: kept(positions), responses: kept(responses), delays: delays && kept(delays) },
    faults: [{ kind: 'silent-loudspeaker', message }],
  };
}

/** The set with its `findings`, and mended where there is only one way to: silent directions are left out, and a wrap undone. */
export function checkedHead(read: HrirSet, file: string): HrirSet {
  const { sampleRate } = read;
  const heard = withoutSilence(read);
  const { groups: responses, faults: wraps } = unwrapped(heard.set.responses, sampleRate);
  const set = { ...heard.set, responses };
  const some = sampled([...responses.keys()]).flatMap((m) => responses[m]);
  const faults = [...wiringFaults(set), ...invertedDirections(set), ...heard.faults, ...wraps];
  return { ...set, findings: { file, sampleRate, highest: highestSound(some, sampleRate), faults } };
}

/** With left and right changed over, and checked again. */
export function withEarsSwapped(set: HrirSet): HrirSet {
  const swapped = <T>([left, right]: [T, T]): [T, T] => [right, left];
  const turned = { ...set, responses: set.responses.map(swapped), delays: set.delays?.map(swapped) };
  if (!set.findings) return turned;
  const mended = set.findings.faults.filter(({ kind }) => kind === 'wrapped' || kind.startsWith('silent'));
  const faults = [...wiringFaults(turned, true), ...invertedDirections(turned), ...mended];
  return { ...turned, findings: { ...set.findings, faults, swapped: true } };
}
