// The one table of heads. The schema, the loader, the menus and the report all read it.
import * as z from 'zod';
import { InputError } from '../../numeric/input-error.ts';
import { FREE_FIELD, KEMAR, SPHERE } from './built-in.ts';
import type { HeadModel } from './head-model.ts';
import { MEASURED } from './measured.ts';
import { PEOPLE } from './people.ts';
import { SOFA } from './sofa.ts';

const MODELS = [FREE_FIELD, SPHERE, KEMAR, PEOPLE, SOFA, MEASURED];

type Schema = (typeof MODELS)[number]['schema'];

export const headSchema = z.discriminatedUnion(
  'model',
  MODELS.map(({ schema }) => schema) as [Schema, ...Schema[]],
);

export type HeadSpec = z.output<typeof headSchema>;

const BY_NAME = new Map<string, HeadModel>(MODELS.map((model) => [model.schema.shape.model.value, model]));

export function modelOf({ model }: HeadSpec): HeadModel {
  const found = BY_NAME.get(model);
  if (!found) throw new InputError(`head.model: "${model}" is not one of ${[...BY_NAME.keys()].join(', ')}.`);
  return found;
}

/** The heads that need no file, with their defaults. */
export const builtInHeads = (): HeadSpec[] =>
  [...BY_NAME.keys()].flatMap((model) => headSchema.safeParse({ model }, { jitless: true }).data ?? []);

export const headName = (spec: HeadSpec): string => modelOf(spec).name(spec);

/** Whether it is a measurement of the design's own loudspeakers, which cannot be moved or lent to others. */
export const isMeasuredPlant = (spec: HeadSpec): boolean => modelOf(spec).source === 'loudspeakers';

/** The head itself if it can hear any loudspeaker, and otherwise KEMAR. */
export const lendableHead = (spec: HeadSpec): HeadSpec => (isMeasuredPlant(spec) ? { model: 'kemar' } : spec);

/** Placing a virtual source needs pinnae: the head itself if it has them, and otherwise KEMAR. */
export const headWithPinnae = (spec: HeadSpec): HeadSpec =>
  modelOf(spec).source === 'directions' ? spec : { model: 'kemar' };
