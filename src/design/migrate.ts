// Stored designs of earlier format versions. What is malformed passes through, for the schema to name.
import { refuse } from '../numeric/input-error.ts';
import { isRecord } from './schema-errors.ts';

type Fields = Record<string, unknown>;

function withDefaults(value: unknown, defaults: Fields): unknown {
  if (!isRecord(value) || Array.isArray(value)) return value;
  const missing = Object.entries(defaults).filter(([key]) => value[key] === undefined);
  return { ...value, ...Object.fromEntries(missing) };
}

/** Writes in version 1's defaults, which were the papers' own, and moves the top-level tone into `inverse`. */
export function fromVersion1({ response, target, ...design }: Fields): Fields {
  const { head = { model: 'free-field' }, inverse = {}, room } = design;
  const isArray = design.loudspeakers !== undefined;
  for (const [key, outer] of Object.entries({ response, target })) {
    const inner = isRecord(inverse) ? inverse[key] : undefined;
    if (inner !== undefined && outer !== undefined && inner !== outer)
      refuse(key, `is "${outer}" here, but "${inner}" in "inverse". They are one setting, so give it once.`);
  }
  return {
    ...design,
    version: 2,
    head,
    inverse: withDefaults(inverse, {
      method: 'exact',
      response: response === undefined ? (isArray ? 'flat' : 'natural') : response,
      ...(target !== undefined && { target }),
    }),
    ...(room !== undefined && { room: withDefaults(room, { invert: isArray }) }),
  };
}
