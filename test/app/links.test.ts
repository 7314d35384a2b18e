import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decodeDesign, encodeDesign, MAX_LINK_LENGTH } from '../../src/app/state/links.ts';
import { PRESETS } from '../../src/design/presets.ts';
import { InputError } from '../../src/numeric/input-error.ts';

const code = encodeDesign(PRESETS[0].design);

describe('a design in a link', () => {
  it.each(PRESETS)('holds $name in under 800 characters that need no escaping', ({ design }) => {
    expect(encodeDesign(design)).toMatch(/^[\w-]{1,800}$/);
    expect(decodeDesign(encodeDesign(design))).toEqual(design);
  });

  it('is raw deflate in base64url, as zlib reads and writes it', () => {
    const design = { ...PRESETS[0].design, name: 'Größe 最適 🎧' };
    expect(JSON.parse(inflateRawSync(Buffer.from(encodeDesign(design), 'base64url')))).toEqual(design);
    expect(decodeDesign(deflateRawSync(JSON.stringify(design)).toString('base64url'))).toEqual(design);
  });

  it('is refused wherever it is cut', () => {
    for (let length = 1; length < code.length - 2; length++)
      expect(() => decodeDesign(code.slice(0, length))).toThrow(InputError);
  });

  it('is refused when too long, or when it is not base64', () => {
    expect(() => decodeDesign('A'.repeat(MAX_LINK_LENGTH + 1))).toThrow('too long');
    expect(() => decodeDesign('%%%')).toThrow('This link: it is damaged');
  });
});
