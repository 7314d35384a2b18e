import * as z from 'zod';
import { BUILT_IN_NAMES, loadBuiltInPanel } from '../../acoustics/heads/built-in-panel.ts';
import { HrirHead } from '../../acoustics/heads/hrir-head.ts';
import type { HrirSet } from '../../acoustics/heads/hrir-set.ts';
import { headsToSolveOver, typicalOf, type Panel, type Person } from '../../acoustics/heads/panel.ts';
import { withEvenTiming } from '../../acoustics/heads/rig-timing.ts';
import { SimulatedScene } from '../../acoustics/simulated-scene.ts';
import { baseName } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';
import { filePath } from '../schema-fields.ts';
import { headModel, type HeadFiles } from './head-model.ts';

export const MOST_PEOPLE = 500;

const schema = z.strictObject({
  model: z.literal('people'),
  files: z
    .array(filePath)
    .min(1)
    .max(MOST_PEOPLE)
    .optional()
    .describe('SOFA files, or zips of them. Without any, the built-in panel of 30 measured people.'),
  correctTiming: z
    .boolean()
    .optional()
    .describe(
      'Takes the timing errors of the measuring rig out of the files, and matches the two microphones.',
    ),
  person: z.string().min(1).max(2048).optional().describe('One member of the panel alone, by name.'),
});

/** Names a panel. With `person` it names one member, who can listen wherever a head can. */
export type PanelSpec = z.output<typeof schema>;

export const BUILT_IN_PANEL: PanelSpec = { model: 'people' };

async function readPeople(paths: string[], correctTiming: boolean, files: HeadFiles): Promise<Person[]> {
  const make = (set: HrirSet): HrirHead =>
    new HrirHead(correctTiming ? withEvenTiming(set) : set, { equalise: true, blendLows: true });
  const found: [path: string, head: HrirHead][] = [];
  for (const path of new Set(paths)) {
    found.push(...(await files.sofas(path, `person ${correctTiming}`, make)));
    if (found.length > MOST_PEOPLE) throw new InputError(`a panel may hold at most ${MOST_PEOPLE} people.`);
  }
  const names = found.map(([path]) => baseName(path));
  const isShared = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  return found.map(([path, head], i) => ({ name: isShared(names[i]) ? path : names[i], head }));
}

/** Stored designs may name `model-1` to `model-24`, each of whom opens as the built-in person in that place. */
const personOf = ({ files, person }: PanelSpec): string | undefined =>
  (!files && BUILT_IN_NAMES.slice(0, 24).find((_, i) => person === `model-${i + 1}`)) || person;

export async function loadPanel(spec: PanelSpec, files: HeadFiles): Promise<Panel> {
  const panel: Panel = spec.files
    ? { source: 'files', people: await readPeople(spec.files, spec.correctTiming ?? false, files) }
    : await loadBuiltInPanel();
  if (spec.person === undefined) return panel;
  const person = panel.people.find(({ name }) => name === personOf(spec));
  if (person) return { ...panel, people: [person] };
  const [first, last] = [panel.people[0].name, panel.people[panel.people.length - 1].name];
  throw new InputError(
    `nobody on the panel is called "${spec.person}". Its names run from ${first} to ${last}.`,
  );
}

/** Whether a head stands for several people. */
export const isPanel = (spec: { model: string; person?: string }): boolean =>
  spec.model === 'people' && spec.person === undefined;

export const PEOPLE = headModel({
  schema,
  source: 'directions',
  name: (spec) => personOf(spec) ?? (spec.files ? 'Your people' : 'Built-in people'),
  describe(spec) {
    const [files, person] = [spec.files, personOf(spec)];
    if (person) return files ? `the measurements in ${person}` : `${person}, one of the built-in people`;
    if (!files) return `a panel of ${BUILT_IN_NAMES.length} measured people`;
    return `the people measured in ${files.length > 1 ? `${files.length} files` : baseName(files[0])}`;
  },
  load: async (spec, files) => new SimulatedScene(typicalOf(await loadPanel(spec, files)).head),
  heads: async (spec, files) => headsToSolveOver(await loadPanel(spec, files)),
});

/** It must go with the built-in people, wherever they are used. */
export const PEOPLE_CREDIT =
  'The built-in people are from “The CIPIC HRTF Database” by Algazi, Duda, Thompson and Avendano. Copyright (c) 2001 The Regents of the University of California. All Rights Reserved.';
