import { InputError, refuse } from '../numeric/input-error.ts';
import { fromVersion1 } from './migrate.ts';
import { parseRelaxedJson } from './relaxed-json.ts';
import { applyRules } from './rules.ts';
import { choicesAt, describeIssues, isRecord, shown, valueAt } from './schema-errors.ts';
import { designSchema, FORMAT_VERSION, type CheckedShape, type Design } from './schema.ts';

/** A design of any released version, in today's. */
function migrated(value: unknown): unknown {
  if (!isRecord(value) || Array.isArray(value)) {
    throw new InputError(`a design is an object in { }, not ${shown(value)}.`);
  }
  const { version } = value;
  if (version === 1) return fromVersion1(value);
  if (version === undefined || version === FORMAT_VERSION) return value;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    refuse(
      'version',
      `this design is in format version ${version}, which is newer than this OSD reads (${FORMAT_VERSION}). Update OSD to open it.`,
    );
  }
  refuse('version', `must be the number 1 or ${FORMAT_VERSION}, not ${shown(version)}.`);
}

/** Checks against the schema. An enumerated value in other letter case is put right, and checked again. */
function checkShape(value: unknown): CheckedShape {
  const result = designSchema.safeParse(value, { jitless: true });
  if (result.success) return result.data;
  const mended = structuredClone(value);
  let changed = false;
  for (const { path } of result.error.issues) {
    const typed = valueAt(value, path);
    const parent = valueAt(mended, path.slice(0, -1));
    if (typeof typed !== 'string' || !isRecord(parent)) continue;
    const meant = choicesAt(value, path).find(
      (choice) => choice.toLowerCase() === typed.trim().toLowerCase(),
    );
    if (meant === undefined || meant === typed) continue;
    parent[path[path.length - 1]] = meant;
    changed = true;
  }
  if (changed) return checkShape(mended);
  throw new InputError(describeIssues(value, result.error.issues));
}

/** Checks a design and fills in its defaults. The argument is left as it is. */
export function parseDesign(value: unknown): Design {
  return applyRules(checkShape(migrated(value)));
}

/** Reads the text of a design file. */
export const readDesign = (text: string): Design => parseDesign(parseRelaxedJson(text));

/** The text of a design file, with each way, crossover and loudspeaker on a line of its own. */
export function writeDesign(design: Design): string {
  const inline = (value: unknown): string => JSON.stringify(value, null, 1).replace(/\n */g, ' ');
  const field = (value: unknown): string =>
    Array.isArray(value) && isRecord(value[0])
      ? `[\n${value.map((item) => `    ${inline(item)}`).join(',\n')}\n  ]`
      : inline(value);
  const lines = Object.entries(design)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `  ${JSON.stringify(key)}: ${field(value)}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}

/** A design in the papers' terms. Unless `fields` say otherwise it has the free field and the exact inverse, as version 1 does. */
export const makeDesign = (fields: object): Design =>
  parseDesign({ format: 'osd-design', ...fields, version: 1 });
