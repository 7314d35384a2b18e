// Prints the tables of docs/validation.md.
//   npx tsx scripts/people/validate.ts FOLDER
// The folder holds MIT_KEMAR_normal_pinna.sofa, listen/, office/ and outside/, with the files that the page names.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadBuiltInPanel } from '../../src/acoustics/heads/built-in-panel.ts';
import type { Head } from '../../src/acoustics/heads/head.ts';
import type { PanelSpec } from '../../src/design/heads/people.ts';
import { makeDesign, readDesign } from '../../src/design/parse.ts';
import { defaultDesign, multiway } from '../../src/design/presets.ts';
import type { Design } from '../../src/design/schema.ts';
import type { PeopleFigures } from '../../src/judge/people/hearing.ts';
import { heardClouds } from '../../src/library/locate.ts';
import { peopleHearing } from '../../src/library/people.ts';
import { mean } from '../../src/numeric/axis.ts';
import { missOf, polarErrors, type HeardDirection } from './listening-tests.ts';
import { peopleIn } from './measured-people.ts';
import { officeFigures } from './office.ts';

const folder = process.argv[2];
const { files, context } = peopleIn(join(folder, 'listen'));
const BUILT_IN: PanelSpec = { model: 'people' };
const LISTEN: PanelSpec = { model: 'people', files, correctTiming: true };
const heard = async (design: Design, panel: PanelSpec): Promise<PeopleFigures> =>
  (await peopleHearing({ design, panel }, context)).figures;
const example = (name: string): Design => readDesign(readFileSync(`examples/${name}.json`, 'utf8'));
const onKemar = (spans: number[], crossovers: number[] = []): Design =>
  makeDesign({ ...multiway(spans, crossovers), head: { model: 'kemar' }, inverse: { method: 'exact' } });
const fixed = (value: number): string => value.toFixed(1).replace('-', '−');
const percent = (share: number): string => `${Math.round(100 * share)}%`;
const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

console.log(
  '\nSeparation, with sway, tone error, and the gain of filters for the built-in panel: built-in, then Listen',
);
for (const [name, design] of [
  ...['three-way', 'desk-bar', 'tv-bar'].map((own) => [`\`${own}.json\``, example(own)] as const),
  ...[10, 60, 180].map((span) => [`One pair at ${span}°`, onKemar([span])] as const),
]) {
  const both = [await heard(design, BUILT_IN), await heard(design, LISTEN)];
  const forPanel = await heard({ ...design, head: BUILT_IN }, LISTEN);
  row(
    name,
    ...both.map(({ separationDb: { p10, p50, p90 } }) => `${fixed(p50)} (${fixed(p10)} to ${fixed(p90)})`),
    both.map(({ withSwayDb }) => fixed(withSwayDb.p50)).join(' / '),
    both.map(({ toneErrorDb }) => fixed(toneErrorDb.p50)).join(' / '),
    fixed(forPanel.separationDb.p50 - both[1].separationDb.p50),
  );
}

console.log('\nAkeroyd’s spans: each person’s filters on the others');
const { people } = await loadBuiltInPanel();
const akeroyd: Design = { ...onKemar([180, 30, 6], [500, 3500]), band: [100, 8000] };
const crossed: number[] = [];
for (const { name: person } of people) {
  const { each } = await heard({ ...akeroyd, head: { ...BUILT_IN, person } }, BUILT_IN);
  crossed.push(...each.filter(({ name }) => name !== person).map(({ separationDb }) => separationDb));
}
row(fixed(mean(crossed)));

console.log('\nDegrees from Wierstorf’s listeners: all, and the line of 3');
const tests = JSON.parse(readFileSync(join(folder, 'outside/heard-directions.json'), 'utf8')) as Record<
  string,
  HeardDirection[]
>;
const manikin = await context.loader.head({
  model: 'sofa',
  file: join(folder, 'outside/KEMAR_HRTFs_lfcorr.sofa'),
} as Design['head']);
row(
  ...[Object.values(tests).flat(), tests['line of 3']].map((own) =>
    fixed(mean(own.map((test) => missOf(test, manikin)))),
  ),
);

console.log('\nQuadrant and polar errors: own ears, and the next person’s');
for (const shift of [0, 1]) {
  const { quadrant, polarDeg } = polarErrors(
    people.map(({ head }, i): [Head, Head] => [head, people[(i + shift) % people.length].head]),
  );
  row(percent(quadrant), fixed(polarDeg));
}

console.log(
  '\nThe first screen with 7.1.4 on Listen’s people: wrong half, tone of FL and FC, lateral angles',
);
// A SOFA head lends its own ears to the virtual loudspeakers.
const kemarsEars = { head: { model: 'sofa', file: join(folder, 'MIT_KEMAR_normal_pinna.sofa') } };
for (const ears of [kemarsEars, ...[0, 0.5, 1].map((frontBack) => ({ frontBack }))]) {
  const { channels } = await heardClouds(
    { design: makeDesign({ ...defaultDesign(), input: '7.1.4', ...ears }), panel: LISTEN },
    context,
  );
  const named = (...names: string[]): typeof channels => channels.filter(({ name }) => names.includes(name));
  row(
    'frontBack' in ears ? String(ears.frontBack) : 'KEMAR',
    percent(mean(named('FL', 'FC', 'BL', 'TFL', 'TBL').map(({ wrongHalf }) => wrongHalf ?? NaN))),
    named('FL', 'FR', 'FC')
      .map(({ toneErrorDb }) => fixed(toneErrorDb))
      .join(', '),
    named('FL', 'SL', 'BL', 'TFL', 'TBL')
      .map(({ lateralDeg }) => fixed(lateralDeg.p50))
      .join(', '),
  );
}

console.log('\nThe office, measured and simulated: early separation, and direct over reverberant sound');
for (const [spans, crossovers] of [
  [
    [100, 30, 10],
    [700, 3000],
  ],
  [[60], []],
]) {
  const { early, direct } = await officeFigures(
    join(folder, 'office/UniS_Room_A_BRIR_16k.sofa'),
    spans,
    crossovers,
  );
  row(spans.join(', '), ...[...early, ...direct].map(fixed));
}
