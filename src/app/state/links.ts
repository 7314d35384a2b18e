// A design as text for a URL: its JSON, deflated, in base64url.
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { fromUint8Array, toUint8Array } from 'js-base64';
import { readDesign } from '../../design/parse.ts';
import type { Design } from '../../design/schema.ts';
import { at, InputError } from '../../numeric/input-error.ts';

/** Mail and chat programs cut longer links. It also bounds what a link can inflate to, at about 8 MB. */
export const MAX_LINK_LENGTH = 8000;

export const deflate = (text: string): string =>
  fromUint8Array(deflateSync(strToU8(text), { level: 9 }), true);

export function inflate(code: string): string {
  if (code.length > MAX_LINK_LENGTH) throw new InputError('it is too long to be a design.');
  try {
    return strFromU8(inflateSync(toUint8Array(code)));
  } catch {
    throw new InputError('it is damaged or cut short. Ask for it again.');
  }
}

export const encodeDesign = (design: Design): string => deflate(JSON.stringify(design));

export const decodeDesign = (code: string): Design => at('This link', () => readDesign(inflate(code)));
