// Today's library against the results of the last release, which scripts/record-release.ts recorded.
// A deliberate correction is named in release/exceptions.ts. Do not record again to make this pass.
import { expect, it } from 'vitest';
import * as osd from '../../src/index.ts';
import { difference, digest, type Digest, type Tolerance } from './release/digest.ts';
import { EXCEPTIONS } from './release/exceptions.ts';
import { probesOf } from './release/probes.ts';
import recorded from './release/recorded.json';

/** Figures within 1e-6 dB, and signals within −120 dB. */
const SOLVED: Tolerance = { figure: 1e-6, amplitude: 1e-11, signal: 1e-6 };
/** Filters that agree within −120 dB may leak that much more, so their figures can agree no better. */
const WRITTEN: Tolerance = { ...SOLVED, amplitude: 1e-6 };
/** In a text, the last digit may round the other way. */
const PRINTED: Tolerance = { ...WRITTEN, figure: 1e-4 };

function toleranceOf(name: string) {
  if (/ \/ (plot|export) /.test(name)) return PRINTED;
  return / \/ filters|snrDb/.test(name) ? WRITTEN : SOLVED;
}

/** New fields and files are welcome: only what was recorded is compared. */
function differences(subject: string, now: Record<string, Digest>) {
  const results = (recorded.results as Record<string, Record<string, Digest>>)[subject];
  return Object.entries(results).flatMap(([operation, entries]) =>
    Object.entries(entries).flatMap(([path, was]) => {
      const name = `${subject} / ${operation} / ${path}`;
      const exceptions = EXCEPTIONS.filter(({ results }) => results.test(name));
      if (exceptions.some(({ within }) => !within)) return [];
      const tolerance = Object.assign({}, toleranceOf(name), ...exceptions.map(({ within }) => within));
      const found = difference(was, now[operation][path], path, tolerance);
      return found ? [`${name}: ${found}`] : [];
    }),
  );
}

const probes = await probesOf(osd);

it.each(probes)('gives the release’s results for $subject', async ({ subject, run }) => {
  expect(differences(subject, await run())).toEqual([]);
});

it('asks for all that was recorded', () => {
  expect(probes.map(({ subject }) => subject)).toEqual(Object.keys(recorded.results));
});

it('keeps every export of the release', () => {
  expect(Object.keys(osd)).toEqual(expect.arrayContaining(recorded.exports));
});

it('sees one tap change by −114 dB of the whole, but not by −126 dB', () => {
  const taps = Float32Array.from({ length: 1024 }, (_, i) => Math.sin(i) * Math.exp(-i / 20));
  const change = (share: number) => {
    const changed = taps.with(700, taps[700] + share * Math.hypot(...taps));
    return difference(digest([taps])[''], digest([changed])[''], '', SOLVED);
  };
  expect([change(2e-6), change(5e-7)]).toEqual(['differs by -114.0 dB', undefined]);
});
