// Prints the tables of docs/validation.md.
//   npx tsx scripts/people/validate.ts FOLDER_OF_SOFA_FILES
import { readFileSync } from 'node:fs';
import type { PeopleFigures } from '../../src/judge/people/hearing.ts';
import type { PanelSpec } from '../../src/design/heads/people.ts';
import { makeDesign, readDesign } from '../../src/design/parse.ts';
import { multiway } from '../../src/design/presets.ts';
import type { Design } from '../../src/design/schema.ts';
import { peopleHearing } from '../../src/library/people.ts';
import { largest, mean } from '../../src/numeric/axis.ts';
import { peopleIn } from './measured-people.ts';
import { trialDesigns } from './trial-designs.ts';

const { files, context } = peopleIn(process.argv[2]);
const panelOf = (paths?: string[]): PanelSpec => ({ model: 'people', files: paths });
const heard = async (design: Design, paths?: string[]): Promise<PeopleFigures> =>
  (await peopleHearing({ design, panel: panelOf(paths) }, context)).figures;
const example = (name: string): Design => readDesign(readFileSync(`examples/${name}.json`, 'utf8'));
const onKemar = (spans: number[], crossovers: number[] = []): Design =>
  makeDesign({ ...multiway(spans, crossovers), head: { model: 'kemar' }, inverse: { method: 'exact' } });
const db = (value: number): string => value.toFixed(1).replace('-', '−');
const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

const NAMED: [string, Design][] = [
  ['`three-way.json`', example('three-way')],
  ['`desk-bar.json`', example('desk-bar')],
  ['`tv-bar.json`', example('tv-bar')],
  ['60° + 10°, LR4 at 2 kHz', onKemar([60, 10], [2000])],
  ...[10, 60, 180].map((span): [string, Design] => [`One pair at ${span}°`, onKemar([span])]),
];

console.log('\nNamed designs: separation, with sway and tone error, each modelled and then measured');
for (const [name, design] of NAMED) {
  const both = [await heard(design), await heard(design, files)];
  row(
    name,
    ...both.map(({ separationDb: { p10, p50, p90 } }) => `${db(p50)} (${db(p10)} to ${db(p90)})`),
    both.map(({ withSwayDb }) => db(withSwayDb.p50)).join(' / '),
    both.map(({ toneErrorDb }) => db(toneErrorDb.p50)).join(' / '),
  );
}

console.log('\nModelled less measured, over 40 designs that were not fitted: mean, mean size, worst');
const pairs: PeopleFigures[][] = [];
for (const design of trialDesigns(40)) pairs.push([await heard(design), await heard(design, files)]);
for (const [name, figureOf] of Object.entries<(figures: PeopleFigures) => number>({
  'Median separation': ({ separationDb }) => separationDb.p50,
  'Its 10th percentile': ({ separationDb }) => separationDb.p10,
  'Its 90th percentile': ({ separationDb }) => separationDb.p90,
  'Median with sway': ({ withSwayDb }) => withSwayDb.p50,
  'Median tone error': ({ toneErrorDb }) => toneErrorDb.p50,
})) {
  const errors = pairs.map(([modelled, measured]) => figureOf(modelled) - figureOf(measured));
  const sizes = errors.map(Math.abs);
  row(name, db(mean(errors)), db(mean(sizes)), db(largest(sizes)));
}

console.log(
  '\nGain over KEMAR’s filters for each third of the people: solved over the rest; over the built-in panel',
);
const thirds = [0, 1, 2].map((k) => files.slice((k * files.length) / 3, ((k + 1) * files.length) / 3));
for (const [name, design] of NAMED) {
  const gain = async (head: PanelSpec, judges: string[]): Promise<string> =>
    db(
      (await heard({ ...design, head }, judges)).separationDb.p50 -
        (await heard(design, judges)).separationDb.p50,
    );
  const gains: string[] = [];
  for (const judges of thirds)
    gains.push(await gain(panelOf(files.filter((path) => !judges.includes(path))), judges));
  row(name, gains.join(', '), await gain(panelOf(), files));
}

console.log(
  '\nAkeroyd’s spans: KEMAR’s filters on the modelled and measured people; each person’s on the others',
);
const akeroyd: Design = { ...onKemar([180, 30, 6], [500, 3500]), band: [100, 8000] };
const crossed: number[] = [];
for (const [i, file] of files.entries()) {
  const { each } = await heard({ ...akeroyd, head: panelOf([file]) }, files);
  crossed.push(...each.filter((_, other) => other !== i).map(({ separationDb }) => separationDb));
}
const onPanels = [await heard(akeroyd), await heard(akeroyd, files)];
row(...onPanels.map(({ separationDb }) => db(separationDb.p50)), db(mean(crossed)));
