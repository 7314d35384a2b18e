// A driver from one measured response, or from a set at several angles.
import { intervalOf, mean } from '../../numeric/axis.ts';
import { clamp, TAU } from '../../numeric/scalar.ts';
import { emptySpectrum } from '../../numeric/spectrum.ts';
import { applyBaffleStep, keepingLast, type Driver } from './driver.ts';
import { nearestTurn, NEPERS_PER_DB, type ResponseCurve } from './response-curve.ts';

export interface CurveSet {
  curves: ResponseCurve[];
  /** The angle of each curve in degrees. Absent for one file that stands for every direction. */
  angles?: number[];
}

/** What is taken out of every file of a design alike, so that their relative levels and timing survive. */
export interface Datum {
  levelDb: number;
  /** Seconds. The model adds the travel to the head itself. */
  delay: number;
}

function nearestAxis({ curves, angles = [0] }: CurveSet): ResponseCurve {
  const sizes = angles.map(Math.abs);
  return curves[sizes.indexOf(Math.min(...sizes))];
}

/** The mean passband level becomes an ideal source's, and the earliest arrival has no delay. */
export function commonDatum(sets: CurveSet[]): Datum {
  const curves = sets.map(nearestAxis);
  const delays = curves.flatMap(({ delay }) => delay ?? []);
  return {
    levelDb: mean(curves.map(({ levelDb }) => levelDb)),
    delay: delays.length > 0 ? Math.min(...delays) : 0,
  };
}

/** By rising angle. A set measured to one side only is mirrored. */
function fanOf({ curves, angles = [0] }: CurveSet): { angle: number; curve: ResponseCurve }[] {
  const fan = curves.map((curve, i) => ({ angle: angles[i], curve }));
  const oneSided = angles.every((angle) => angle >= 0) || angles.every((angle) => angle <= 0);
  const mirrored = fan
    .filter(({ angle }) => oneSided && angle !== 0)
    .map(({ angle, curve }) => ({ angle: -angle, curve }));
  return [...fan, ...mirrored].sort((a, b) => a.angle - b.angle);
}

/** Level, delay and the remaining phase are interpolated apart: a complex mean would dig notches between the angles. */
export function measuredDriver(set: CurveSet, datum: Datum, baffleWidth?: number): Driver {
  const fan = fanOf(set);
  const angles = fan.map(({ angle }) => angle);
  const delayOf = ({ delay = datum.delay }: ResponseCurve): number => delay - datum.delay;
  const respond = keepingLast((angle, frequencies, speedOfSound) => {
    const index = intervalOf(angles, angle);
    const [from, to] = [fan[index], fan.at(index + 1) ?? fan[index]];
    const share = from === to ? 0 : clamp((angle - from.angle) / (to.angle - from.angle), 0, 1);
    const [a, b] = [from.curve.on(frequencies), to.curve.on(frequencies)];
    const delay = (1 - share) * delayOf(from.curve) + share * delayOf(to.curve);
    const response = emptySpectrum(frequencies.length);
    for (let i = 0; i < frequencies.length; i++) {
      const gain = Math.exp(
        NEPERS_PER_DB * (a.levels[i] + share * (b.levels[i] - a.levels[i]) - datum.levelDb),
      );
      const phase =
        a.phases[i] + share * nearestTurn(b.phases[i] - a.phases[i]) - TAU * frequencies[i] * delay;
      response.re[i] = gain * Math.cos(phase);
      response.im[i] = gain * Math.sin(phase);
    }
    if (baffleWidth) applyBaffleStep(response, frequencies, baffleWidth, speedOfSound);
    return response;
  });
  const main = nearestAxis(set);
  const directional = set.curves.length > 1;
  return {
    directional,
    respond: directional ? respond : (_, frequencies, speedOfSound) => respond(0, frequencies, speedOfSound),
    coverage: {
      file: main.file,
      range: [
        Math.max(...set.curves.map(({ range }) => range[0])),
        Math.min(...set.curves.map(({ range }) => range[1])),
      ],
      angles: set.angles && [angles[0], angles[angles.length - 1]],
      levelDb: main.levelDb,
      relativeDb: main.levelDb - datum.levelDb,
      delay: delayOf(main),
      notes: set.curves.flatMap(({ file, notes }) => notes.map((note) => `${file}: ${note}`)),
    },
  };
}
