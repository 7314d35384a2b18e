// What holds for every head: the near ear is earlier and louder, and both ears have one polarity.
import { likeness } from '../../dsp/correlation.ts';
import { energyOf, onsetOf, taper } from '../../dsp/window.ts';
import { formatDb } from '../../numeric/format.ts';
import { powerToDb } from '../../numeric/scalar.ts';
import { length, type Vec3 } from '../geometry.ts';
import type { EarFault } from './findings.ts';

/** One source's direct sound. */
export interface Cues {
  /** The sine of its lateral angle, positive to the left. */
  side: number;
  /** Seconds by which the left ear leads. */
  lead: number;
  /** The left ear over the right. */
  levelDb: number;
  /** Of the two ears once aligned: −1 if one is the other inverted. */
  correlation: number;
  /** [ear] */
  direct: Float64Array[];
}

/** Seconds of a response that count as its direct sound. */
const DIRECT = 0.004;
/** Seconds. No head delays one ear by more. */
export const LONGEST_LEAD = 0.001;
/** The least `side` whose time difference is sure to show, and the least for its level difference. */
export const OFF_CENTRE = 0.03;
const WELL_ASIDE = 0.25;
/** Smaller differences say nothing. */
const LEAST_LEAD = 5e-6;
const LEAST_DB = 2;
const LEAST_CORRELATION = 0.2;

/** `delays` are samples on top of what the responses hold. */
export function cuesOf(
  position: Vec3,
  ears: readonly (Float32Array | Float64Array)[],
  sampleRate: number,
  delays: readonly number[] = [0, 0],
): Cues {
  const count = Math.round(DIRECT * sampleRate);
  const start = Math.floor(Math.min(...ears.map((ear) => onsetOf(ear, 0.3))) - count / 2);
  const direct = ears.map((ear) => {
    const cut = Float64Array.from({ length: 1.5 * count }, (_, i) => ear[start + i] ?? 0);
    taper(cut, count >> 2, count >> 1);
    return cut;
  });
  const { lag, correlation } = likeness(direct[0], direct[1], Math.round(LONGEST_LEAD * sampleRate));
  return {
    side: position[1] / length(position),
    lead: (lag + delays[1] - delays[0]) / sampleRate,
    levelDb: powerToDb((energyOf(direct[0]) + 1e-300) / (energyOf(direct[1]) + 1e-300)),
    correlation,
    direct,
  };
}

const farEarDb = ({ side, levelDb }: Cues): number => -Math.sign(side) * levelDb;

/** Whether it is heard on the wrong side: by time or, if the delays were taken out, by level. */
export const isCrossed = (cues: Cues): boolean =>
  Math.abs(cues.side) > OFF_CENTRE &&
  (Math.abs(cues.lead) > LEAST_LEAD && Math.abs(cues.correlation) > LEAST_CORRELATION
    ? cues.side * cues.lead < 0
    : farEarDb(cues) > LEAST_DB);

/** Cubed, so that the sources whose two ears are most alike decide. */
export const isOneEarInverted = (sources: readonly Cues[]): boolean =>
  sources.reduce((sum, { correlation }) => sum + correlation ** 3, 0) <
  -(LEAST_CORRELATION ** 3) * sources.length;

const AT_ODDS: EarFault = {
  kind: 'far-ear-louder',
  message:
    'The ear that hears a source first is the quieter one, so the levels or the delays are the wrong way round.',
};

/** For sources on the left and for those on the right: whether most are louder at the far ear or, with `sense` −1, the near. */
const louderOnEachSide = (sources: Cues[], sense = 1): boolean[] =>
  [1, -1].map((sign) => {
    const own = sources.filter(({ side }) => sign * side > WELL_ASIDE);
    return own.filter((cues) => sense * farEarDb(cues) > LEAST_DB).length > 0.75 * own.length;
  });

function levelFaults(sided: Cues[]): EarFault[] {
  const [left, right] = louderOnEachSide(sided);
  if (left === right) return left ? [AT_ODDS] : [];
  const imbalance = Math.abs(sided.reduce((sum, { levelDb }) => sum + levelDb, 0) / sided.length);
  const message = `The ${left ? 'right' : 'left'} ear is the louder even for sound from the other side, by ${formatDb(imbalance)} overall. Match the gains of the two microphones.`;
  return [{ kind: 'far-ear-louder', message }];
}

/**
 * The faults of the two ears. `whenSwapped` is the message if they are swapped, and `whenCrossed` gives the one for when
 * only some sources are on the wrong side, if that many are a fault.
 */
export function earFaults<Source extends Cues>(
  sources: readonly Source[],
  whenSwapped: string,
  whenCrossed: (crossed: Source[], sided: Source[]) => string | undefined,
): EarFault[] {
  const sided = sources.filter(({ side }) => Math.abs(side) > OFF_CENTRE);
  if (
    sided.length > 0 &&
    sided.every(
      ({ correlation, lead, levelDb }) => correlation > 1 - 1e-6 && Math.abs(lead) + Math.abs(levelDb) < 1e-7,
    )
  )
    return [
      {
        kind: 'same-ears',
        message: 'Both ears hold the same response. One channel seems to have been saved twice.',
      },
    ];
  const faults: EarFault[] = [];
  if (isOneEarInverted(sources)) {
    faults.push({
      kind: 'reversed-polarity',
      message: 'One microphone has reversed polarity. Check its cable and the phase switch of its input.',
    });
  }
  const crossed = sided.filter(isCrossed);
  if (crossed.length > 0.7 * sided.length) {
    // Swapping the ears cures nothing if only the delays are crossed.
    if (louderOnEachSide(sided, -1).every(Boolean)) return [...faults, AT_ODDS];
    return [...faults, { kind: 'swapped-microphones', message: whenSwapped }];
  }
  const message = whenCrossed(crossed, sided);
  return [
    ...faults,
    ...(message ? [{ kind: 'swapped-loudspeakers' as const, message }] : levelFaults(sided)),
  ];
}
