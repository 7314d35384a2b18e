// What a release must never break: stored designs and links, and the library's exports.
// The fixtures are never edited. A new format version gets new ones beside them.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { decodeDesign } from '../../src/app/state/links.ts';
import * as library from '../../src/index.ts';

const fixture = (name: string) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');

it.each(['version-1-ways.json', 'version-1-array.json'])('opens %s whole', (name) => {
  expect(library.readDesign(fixture(name))).toMatchObject({ ...JSON.parse(fixture(name)), version: 2 });
});

it('opens a link of version 1 whole', () => {
  const code = new URLSearchParams(fixture('version-1-link.txt').trim().slice(1)).get('d') ?? '';
  expect(decodeDesign(code)).toMatchObject({ ...JSON.parse(fixture('version-1-ways.json')), version: 2 });
});

it('exports these and nothing else: a name may be added, but never removed', () => {
  expect(Object.keys(library).sort()).toEqual([
    'InputError',
    'analyse',
    'compare',
    'deconvolve',
    'discretise',
    'exportFiles',
    'filters',
    'howManyWays',
    'inspect',
    'locate',
    'optimise',
    'parseDesign',
    'plant',
    'plot',
    'processor',
    'readDesign',
    'readWav',
    'report',
    'sweep',
    'tolerance',
    'track',
    'virtualRecording',
    'writeDesign',
    'writeWav',
  ]);
});
