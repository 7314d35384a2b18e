// What a panel of people hears of a design.
import { checkRate } from '../acoustics/checks/findings.ts';
import type { Pose } from '../acoustics/geometry.ts';
import type { Panel } from '../acoustics/heads/panel.ts';
import { headWarnings } from '../studies/file-warnings.ts';
import { judgePanel, judgeStill, type PeopleBands, type PeopleFigures } from '../judge/people/hearing.ts';
import { headFiles } from '../design/files.ts';
import { withoutRoom } from '../design/following.ts';
import { isMeasuredPlant } from '../design/heads/index.ts';
import { BUILT_IN_PANEL, loadPanel, type PanelSpec } from '../design/heads/people.ts';
import { parseDesign } from '../design/parse.ts';
import { defaultDesign } from '../design/presets.ts';
import type { Design } from '../design/schema.ts';
import { applicable, baseName } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';
import type { Task } from '../numeric/task.ts';
import type { Solution } from '../solve/solution.ts';
import type { Context, Designed } from './context.ts';

/** `true` or no files for the built-in panel; or the paths of SOFA files and of zips of them, which `readFile` reads. */
export type PeopleOption =
  boolean | readonly string[] | { files?: readonly string[]; correctTiming?: boolean };

export interface Judging {
  /** By default the built-in one. */
  panel?: PanelSpec;
  /** By default, that of the design's first seat. */
  pose?: Pose;
}

export interface PeopleHearing {
  figures: PeopleFigures;
  bands: PeopleBands;
  /** What the figures leave out, or why they are hopeful. */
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

function notesOn({ head, room }: Design, panel: PanelSpec): string[] {
  const solvedFor = headFiles(head).map(baseName);
  const overlaps = panel.files
    ? panel.files.some((path) => solvedFor.includes(baseName(path)))
    : head.model === 'people' && !head.files;
  return applicable([
    room && 'The figures for people leave the room out: they are those of the direct sound.',
    overlaps && 'The filters were solved for people on this panel, so others will get a little less.',
  ]);
}

/** A room is left out, of the filters too. */
async function judged<Result>(
  judge: (solution: Solution, panel: Panel, pose: Pose) => Task<Result>,
  { design, panel = BUILT_IN_PANEL, pose }: Designed & Judging,
  context: Context,
): Promise<Result & Pick<PeopleHearing, 'notes'>> {
  checkHeardByOthers(design);
  const people = await loadPanel(panel, context.loader);
  const heads = people.people.map(({ head }) => head);
  for (const { findings } of heads) checkRate(findings, design.band);
  const solution = await context.part(0, 0.2).solution(withoutRoom(design));
  const result = await context.part(0.2, 1).run(judge(solution, people, pose ?? solution.seat.pose));
  return { ...result, notes: [...headWarnings(heads, design.band), ...notesOn(design, panel)] };
}

/** Percentiles of separation and of tone, as figures and over frequency. */
export const peopleHearing = (input: Designed & Judging, context: Context): Promise<PeopleHearing> =>
  judged(judgePanel, input, context);

/** The same without sway, for what follows a drag. */
export const stillHearing = (
  input: Designed & Judging,
  context: Context,
): Promise<Omit<PeopleHearing, 'figures'> & { figures: Omit<PeopleFigures, 'withSwayDb'> }> =>
  judged(judgeStill, input, context);

/** Reads a panel, so that a bad file is refused before it is used. `{ ...panel, person: name }` is a listener. */
export const peopleNames = async (
  { panel = BUILT_IN_PANEL }: Judging,
  { loader }: Context,
): Promise<string[]> => (await loadPanel(panel, loader)).people.map(({ name }) => name);
