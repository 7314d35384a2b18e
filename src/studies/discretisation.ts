// Takeuchi and Nelson's discretisation, in their own model: the free field with the span correction.
import { FreeFieldHead } from '../acoustics/heads/free-field.ts';
import { compileOn } from '../design/compile.ts';
import { MAX_WAYS, PARAMETERS } from '../design/parameters.ts';
import { makeDesign } from '../design/parse.ts';
import { multiway } from '../design/presets.ts';
import type { Design } from '../design/schema.ts';
import { bisect } from '../numeric/bisect.ts';
import { formatDb, formatHz } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';
import { round } from '../numeric/scalar.ts';
import type { CrossoverType } from '../rig/crossover.ts';
import { worstLoss } from '../solve/worst-loss.ts';

/** Give one of `nu` and `maxLossDb`. */
export interface Discretisation {
  ways: number;
  /** Each way serves 1 − ν < n < 1 + ν. */
  nu?: number;
  /** Takes the largest ν whose brick-wall design truly loses no more than this. */
  maxLossDb?: number;
  /** The top of the band in Hz; 20 kHz by default. */
  top?: number;
  /** LR4 by default. */
  crossover?: CrossoverType;
}

const head = new FreeFieldHead(0.13, true);
const SPEED_OF_SOUND = 343;
const sixDigits = (value: number): number => Number(value.toPrecision(6));

/** From the top down: each way has n = 1 + ν at its top, and hands over where its n = 1 − ν. Spans stop at 180°. */
function staircase(ways: number, nu: number, top: number): { spans: number[]; edges: number[] } {
  const spans: number[] = [];
  const edges = [top];
  while (spans.length < ways && spans[0] !== 180) {
    const span = head.spanAt(edges[0], 1 + nu, SPEED_OF_SOUND);
    const edge = Math.max(PARAMETERS.band.min, head.frequencyAt(span, 1 - nu, SPEED_OF_SOUND));
    if (sixDigits(edge) >= sixDigits(edges[0])) break;
    spans.unshift(span);
    edges.unshift(edge);
  }
  return { spans: spans.map(sixDigits), edges: edges.map(sixDigits) };
}

function designFor(ways: number, nu: number, top: number, crossover: CrossoverType): Design {
  const { spans, edges } = staircase(ways, nu, top);
  const name = `${spans.length}-way OSD, ν = ${round(nu, 4)}`;
  return makeDesign({ name, ...multiway(spans, edges.slice(1, -1), crossover), band: [edges[0], top] });
}

function largestNu(ways: number, maxLossDb: number, top: number): number {
  const lossAt = (nu: number): number =>
    staircase(ways, nu, top).spans.length === 0
      ? -Infinity
      : worstLoss(compileOn(designFor(ways, nu, top, 'brick-wall'), head)).lossDb;
  const { min, max } = PARAMETERS.nu;
  if (lossAt(min) > maxLossDb) {
    throw new InputError(
      `no ν meets a loss budget of ${formatDb(maxLossDb)}: the least possible is ${formatDb(lossAt(min))}.`,
    );
  }
  return lossAt(max) <= maxLossDb ? max : bisect((nu) => lossAt(nu) <= maxLossDb, min, max, 1e-7);
}

export function discretise({ ways, nu, maxLossDb, top = 20000, crossover = 'LR4' }: Discretisation): Design {
  if (!Number.isInteger(ways) || ways < 1 || ways > MAX_WAYS) {
    throw new InputError(`ways: must be a whole number from 1 to ${MAX_WAYS}, not ${ways}.`);
  }
  if ((nu === undefined) === (maxLossDb === undefined))
    throw new InputError('give one of ν and a loss budget.');
  if (nu !== undefined && !(nu > 0 && nu < 1))
    throw new InputError(`ν: must lie between 0 and 1, not ${nu}.`);
  if (!(top > PARAMETERS.band.min && top <= PARAMETERS.band.max)) {
    throw new InputError(
      `top: must lie between ${PARAMETERS.band.min} and ${PARAMETERS.band.max} Hz, not ${top}.`,
    );
  }
  const chosen = nu ?? largestNu(ways, maxLossDb ?? 0, top);
  const { spans, edges } = staircase(ways, chosen, top);
  if (spans.length < ways) {
    const reach =
      spans.length > 0
        ? `${spans.length} already reach${spans.length > 1 ? '' : 'es'} down to ${formatHz(edges[0])}`
        : 'even a 180° pair starts above the top';
    throw new InputError(
      `with ν = ${round(chosen, 4)}, a way would have no band left to serve: of ${ways} ways, ${reach}. Use fewer ways, or a smaller ν or loss budget.`,
    );
  }
  return designFor(ways, chosen, top, crossover);
}
