// What a panel of people hears of a design.
import { checkRate } from '../acoustics/checks/findings.ts';
import type { Panel } from '../acoustics/heads/panel.ts';
import { headWarnings } from '../studies/file-warnings.ts';
import {
  peopleFigures,
  seatedBands,
  seatedFigures,
  type PanelConditions,
  type PeopleBands,
  type PeopleFigures,
  type SeatedFigures,
} from '../judge/people/hearing.ts';
import { isMeasuredPlant } from '../design/heads/index.ts';
import { BUILT_IN_PANEL, loadPanel, type PanelSpec } from '../design/heads/people.ts';
import { madeTheFilters, type Judging } from '../design/judging.ts';
import { parseDesign } from '../design/parse.ts';
import { defaultDesign } from '../design/presets.ts';
import type { Design } from '../design/schema.ts';
import { applicable } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';
import type { Task } from '../numeric/task.ts';
import type { Solution } from '../solve/solution.ts';
import type { Context, Designed } from './context.ts';

/** `true` or no files for the built-in panel; or the paths of SOFA files and of zips of them, which `readFile` reads. */
export type PeopleOption =
  boolean | readonly string[] | { files?: readonly string[]; correctTiming?: boolean };

export type { Judging };

export interface PeopleHearing<Figures = PeopleFigures> {
  figures: Figures;
  bands: PeopleBands;
  /** Why the figures may be wrong or hopeful. */
  notes: string[];
}

/** Checks the option. */
export function panelOf(option: PeopleOption | undefined): PanelSpec | undefined {
  if (!option) return undefined;
  const { files, correctTiming } = option === true ? {} : 'length' in option ? { files: option } : option;
  const head = { model: 'people', files: files?.length ? files : undefined, correctTiming };
  try {
    return parseDesign({ ...defaultDesign(), head }).head as PanelSpec;
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message.replace(/^head/, 'people')) : error;
  }
}

/** Refuses a design that no other head can hear. */
export function checkHeardByOthers({ head }: Design): void {
  if (!isMeasuredPlant(head)) return;
  throw new InputError(
    'a measured plant holds one head and its room, so it says nothing of other people. Judge the layout with a head such as KEMAR.',
  );
}

/** Loads a panel, and checks that it can judge this design. */
export async function judgingPanel(
  design: Design,
  spec: PanelSpec = BUILT_IN_PANEL,
  { loader }: Context,
): Promise<{ panel: Panel; notes: string[] }> {
  checkHeardByOthers(design);
  const panel = await loadPanel(spec, loader);
  const heads = panel.people.map(({ head }) => head);
  for (const { findings } of heads) checkRate(findings, design.band);
  const notes = applicable([
    ...headWarnings(heads, design.band),
    madeTheFilters(design, spec) &&
      'The filters were solved for people on this panel, so others will get a little less.',
  ]);
  return { panel, notes };
}

const hearingWith =
  <Figures>(judge: (solution: Solution, conditions: PanelConditions) => Task<Figures>) =>
  async (
    { design, panel: spec, pose }: Designed & Judging,
    context: Context,
  ): Promise<PeopleHearing<Figures>> => {
    const { panel, notes } = await judgingPanel(design, spec, context);
    const solution = await context.part(0, 0.2).solution(design);
    const conditions = { scene: await context.placed(design, { pose }), panel, filters: 'written' } as const;
    const figures = await context.part(0.2, 1).run(judge(solution, conditions));
    return { figures, bands: await context.run(seatedBands(solution, conditions)), notes };
  };

/** Percentiles of the written filters' separation and tone, as figures and over frequency. */
export const peopleHearing = hearingWith(peopleFigures);

/** The same without sway, which is quick enough to follow a drag. */
export const seatedHearing = hearingWith<SeatedFigures>(seatedFigures);

/** Reads a panel, so that a bad file is refused before it is used. `{ ...panel, person: name }` is a listener. */
export const peopleNames = async (
  { panel = BUILT_IN_PANEL }: Judging,
  { loader }: Context,
): Promise<string[]> => (await loadPanel(panel, loader)).people.map(({ name }) => name);
