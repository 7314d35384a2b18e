// Figures by key. The headline, `analyse`, Compare, the report and the exports all ask here, so they cannot disagree.
import { isMeasuredPlant } from '../design/heads/index.ts';
import { withPlacedInput, type Judging, type Listening } from '../design/judging.ts';
import { ONE_PLACE } from '../figures/figure.ts';
import { FIGURES, type FigureKey, type Figures } from '../figures/table.ts';
import { conditionWords } from '../figures/words.ts';
import { bankOf, type Conditions, type Judged } from '../judge/conditions.ts';
import { failsItsSeats } from '../judge/sweet-spot.ts';
import { driverRisks } from '../realise/driver-risks.ts';
import { sceneWarnings } from '../studies/file-warnings.ts';
import { unequalised } from '../studies/unequalised.ts';
import { warningsOf } from '../studies/warnings.ts';
import type { Context, Designed } from './context.ts';
import { judgingPanel } from './people.ts';

/** By default: the written filters, for the built-in panel or the design's head, at the first seat. */
export interface FiguresAsked<Key extends FigureKey = FigureKey> extends Designed, Listening, Judging {
  keys: readonly Key[];
  /** Other filters than the design's written ones. */
  filters?: Judged;
}

export interface FiguresFound<Key extends FigureKey = FigureKey> extends Figures<Key> {
  /** What to know before trusting them: the `risks`, the design's own warnings, and the `notes`. */
  warnings: string[];
  /** Drivers that the written filters would endanger, if any figure is of those. */
  risks: string[];
  /** On the panel and the chosen listener. */
  notes: string[];
}

export async function figuresOf<Key extends FigureKey>(
  { design, keys, ...asked }: FiguresAsked<Key>,
  context: Context,
): Promise<FiguresFound<Key>> {
  // A target's file has warnings of its own.
  const plain = keys.every((key) => FIGURES[key].unequalised) && design.inverse.target === undefined;
  const solvedAs = plain ? unequalised(design) : design;
  const solution = await context.part(0, 0.1).solution(solvedAs);
  const declared = keys.map((key) => FIGURES[key].conditions);
  const judged = declared.some(({ who }) => who === 'people') && !isMeasuredPlant(design.head);
  const people = judged ? await judgingPanel(design, asked.panel, context) : undefined;
  const written = declared.some(({ filters }) => filters === 'written')
    ? (asked.filters ?? 'written')
    : 'ideal';
  const bank = await context.part(0.1, 0.3).run(bankOf(solution, written));
  const found = { figures: {}, remarks: {}, conditions: {} } as Figures<Key>;
  const listeners = new Set<Conditions['scene']>();

  await context.part(0.3, 1).each(keys, async (key, part) => {
    const { conditions: own, compute } = FIGURES[key];
    const listening = {
      pose: own.pose && asked.pose,
      listener: own.who === 'listener' ? asked.listener : undefined,
    };
    const played = own.input === 'placed' && people ? withPlacedInput(design) : solvedAs;
    const solved = played === solvedAs ? solution : await part.part(0, 0).solution(played);
    const scene = await context.placed(played, listening);
    const conditions: Conditions = {
      scene: own.sound === 'direct' ? scene.with({ surroundings: undefined }) : scene,
      panel: own.who === 'people' ? people?.panel : undefined,
      filters: own.filters === 'written' && bank ? written : 'ideal',
    };
    if (listening.listener) listeners.add(scene);
    const work = own.who === 'people' && !people ? ONE_PLACE : compute(solved, conditions, played);
    const { value, remark } = 'value' in work ? work : await part.run(work);
    const words = conditionWords(
      own,
      { design: played, ...listening, panel: asked.panel },
      solved,
      conditions,
    );
    found.figures[key] = value;
    if (remark) found.remarks[key] = remark;
    if (words && value !== null) found.conditions[key] = words;
  });

  if (keys.some((key) => FIGURES[key].cost) && (await context.run(failsItsSeats(solution))))
    found.failsItsSeats = true;
  const risks = bank ? await context.run(driverRisks(solution)) : [];
  const notes = [...sceneWarnings([...listeners], solution.rig, design.band), ...(people?.notes ?? [])];
  return {
    ...found,
    warnings: [...new Set([...risks, ...warningsOf(design, solution), ...notes])],
    risks,
    notes,
  };
}
