// Turns what the schema refused into one sentence that names the place and the cause.
import type * as z from 'zod';
import { formatList } from '../numeric/format.ts';
import { nearestName } from './nearest-name.ts';
import { designJsonSchema } from './schema.ts';

type Issue = z.core.$ZodIssue;
type Path = readonly PropertyKey[];

interface SchemaNode {
  properties?: Record<string, SchemaNode>;
  items?: SchemaNode;
  oneOf?: SchemaNode[];
  anyOf?: SchemaNode[];
  type?: string;
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
}

let root: SchemaNode | undefined;

export const isRecord = (value: unknown): value is Record<PropertyKey, unknown> =>
  typeof value === 'object' && value !== null;

export const valueAt = (value: unknown, path: Path): unknown =>
  path.reduce((parent, key) => (isRecord(parent) ? parent[key] : undefined), value);

export const placeOf = (path: Path): string =>
  path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${String(key)}`)).join('');

/** The schemas that could describe `value`: of a tagged union, the one with its tag, or else all. */
function variants(node: SchemaNode, value: unknown): SchemaNode[] {
  if (node.anyOf) return node.anyOf.flatMap((form) => variants(form, value));
  if (node.properties || !node.oneOf) return [node];
  const tagged = node.oneOf.filter(({ properties = {} }) =>
    Object.entries(properties).some(
      ([key, field]) => 'const' in field && field.const === (valueAt(value, [key]) ?? field.default),
    ),
  );
  return tagged.length > 0 ? tagged : node.oneOf;
}

function schemasAt(design: unknown, path: Path): SchemaNode[] {
  let nodes: SchemaNode[] = [(root ??= designJsonSchema())];
  path.forEach((key, depth) => {
    nodes = nodes
      .flatMap((node) => (typeof key === 'number' ? node.items : node.properties?.[String(key)]) ?? [])
      .flatMap((node) => variants(node, valueAt(design, path.slice(0, depth + 1))));
  });
  return nodes;
}

/** The words that may stand at `path`, if it is an enumerated value. */
export const choicesAt = (design: unknown, path: Path): string[] =>
  schemasAt(design, path)
    .flatMap((node) => node.enum ?? [node.const])
    .filter((choice) => typeof choice === 'string');

const keysAt = (design: unknown, path: Path): string[] =>
  schemasAt(design, path).flatMap((node) => Object.keys(node.properties ?? {}));

export function shown(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (isRecord(value)) return 'an object';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

/** A misspelt key explains the missing one that comes with it, so it is told first. */
function unknownKey(design: unknown, issues: Issue[]): string | undefined {
  for (const issue of issues) {
    const path = issue.code === 'unrecognized_keys' ? issue.path : issue.path.slice(0, -1);
    const parent = valueAt(design, path);
    const known = keysAt(design, path);
    if (!isRecord(parent) || known.length === 0) continue;
    const typed = Object.keys(parent).find((key) => !known.includes(key));
    if (typed === undefined) continue;
    const meant = nearestName(typed, known);
    const others = [...new Set(known)].filter((key) => key !== '$schema');
    const hint = meant
      ? `Did you mean "${meant}"?`
      : `The keys known here are ${formatList(others)}. A remark can follow //.`;
    return `${path.length > 0 ? `${placeOf(path)}: ` : ''}unknown key ${shown(typed)}. ${hint}`;
  }
  return undefined;
}

const KINDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text in quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  object: 'an object in { }',
};

function cause(design: unknown, issue: Issue): string {
  const value = valueAt(design, issue.path);
  const choices = choicesAt(design, issue.path).map(shown);
  // A union that words its own refusal knows best.
  if (issue.code === 'invalid_union' && !issue.message.startsWith('Invalid')) return `${issue.message}.`;
  if (choices.length > 0 && issue.code !== 'too_big' && issue.code !== 'too_small') {
    // A field such as a gain takes a number or a word.
    choices.push(
      ...schemasAt(design, issue.path).flatMap(({ type = 'string' }) =>
        type === 'string' ? [] : KINDS[type],
      ),
    );
    const found = value === undefined ? 'is missing' : `${shown(value)} is not known`;
    return `${found}; use ${formatList(choices, 'or')}.`;
  }
  if (value === undefined) return 'is missing.';
  if (issue.code === 'invalid_type')
    return `must be ${KINDS[issue.expected] ?? issue.expected}, not ${shown(value)}.`;
  if (issue.code !== 'too_big' && issue.code !== 'too_small') return `${issue.message}.`;
  const bound = issue.code === 'too_big' ? `at most ${issue.maximum}` : `at least ${issue.minimum}`;
  if (Array.isArray(value)) return `must have ${bound} entries, not ${value.length}.`;
  if (typeof value === 'string') return `must have ${bound} characters, not ${value.length}.`;
  return `must be ${bound}, not ${shown(value)}.`;
}

export function describeIssues(design: unknown, issues: Issue[]): string {
  return unknownKey(design, issues) ?? `${placeOf(issues[0].path)}: ${cause(design, issues[0])}`;
}
