// Our predictions beside 30 measured people.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { peopleIn } from '../../scripts/people/measured-people.ts';
import { judgedByNumpy } from '../../scripts/people/numpy-peer.ts';
import { trialDesigns } from '../../scripts/people/trial-designs.ts';
import { SEATED } from '../../src/acoustics/geometry.ts';
import { meanSeparationDb } from '../../src/judge/separation.ts';
import { spreadOf } from '../../src/judge/people/percentiles.ts';
import { swayPoses } from '../../src/judge/people/sway.ts';
import { loadPanel } from '../../src/design/heads/people.ts';
import { readDesign } from '../../src/design/parse.ts';
import { optimisedDesign } from '../../src/library/optimise.ts';
import { peopleHearing } from '../../src/library/people.ts';
import { logAxis } from '../../src/numeric/axis.ts';
import { drive } from '../../src/solve/drive.ts';
import { design } from '../support/designs.ts';
import { packageFile, ROOT, sharedFile } from '../support/outside.ts';

const folder = sharedFile('data/people');
const h5py = packageFile('/usr/lib/python3/dist-packages/h5py', 'python3-h5py');
const example = (name: string) => readDesign(readFileSync(join(ROOT, `examples/${name}.json`), 'utf8'));

describe.skipIf(!folder)('thirty measured people', () => {
  const { files, context } = peopleIn(folder || ROOT);
  const panelOf = (paths?: string[]) => ({ model: 'people' as const, files: paths });
  const heard = async (judged, paths?: string[]) =>
    (await peopleHearing({ design: judged, panel: panelOf(paths) }, context)).figures;
  const [solvedFor, others] = [files.slice(0, 20), files.slice(20)];

  it.skipIf(!h5py)('hear what numpy says they do, from loudspeakers on measured directions', async () => {
    const [spans, crossovers, band] = [
      [130, 30, 10],
      [700, 3000],
      [300, 16000],
    ];
    const peer = judgedByNumpy({ files, spans, crossovers, band, runs: 1 }, '/usr/bin/python3');
    const ours = await heard(design(spans, crossovers, { head: { model: 'kemar' }, band }), files);
    const theirs = [...peer.each, ...peer.separationDb, peer.withSwayDb[1]];
    [
      ...ours.each.map((one) => one.separationDb),
      ...Object.values(ours.separationDb),
      ours.withSwayDb.p50,
    ].forEach((db, i) => expect(Math.abs(db - theirs[i]), `figure ${i}`).toBeLessThan(0.3));
  });

  it('are the built-in panel, whose table keeps each figure within 0.3 dB', async () => {
    for (const trial of [example('desk-bar'), ...trialDesigns(8)]) {
      const [packed, full] = [await heard(trial), await heard(trial, files)];
      for (const figure of ['separationDb', 'withSwayDb', 'toneErrorDb'])
        for (const share of ['p10', 'p50', 'p90'])
          expect(Math.abs(packed[figure][share] - full[figure][share]), figure).toBeLessThan(0.3);
    }
  });

  it('gain from filters that were solved over twenty others', async () => {
    const kemars = example('three-way');
    const theirs = { ...kemars, head: panelOf(solvedFor) };
    const gain =
      (await heard(theirs, others)).separationDb.p50 - (await heard(kemars, others)).separationDb.p50;
    expect(gain).toBeGreaterThan(1.2);
  });

  it.each(['desk-bar', 'tv-bar'])(
    'do no worse on the %s when it is optimised for twenty others',
    async (name) => {
      // A thousand poses, so that the chance in a sample cannot decide between two designs that are close.
      const { people } = await loadPanel(panelOf(others), context.loader);
      const poses = swayPoses(SEATED, people.length, 100);
      const swaying = async (aim) => {
        const best = await optimisedDesign({ design: example(name), ...aim }, context);
        const solution = await context.solution(best.design);
        const filters = drive(solution, logAxis(...solution.band, 96));
        const draws = people.flatMap(({ head }, i) =>
          poses[i].map((pose) => meanSeparationDb(solution, solution.seat.with({ head, pose }), filters)),
        );
        return spreadOf(draws).p50;
      };
      const balanced = await swaying({ objective: 'balanced' });
      const forPeople = await swaying({ objective: 'people', panel: panelOf(solvedFor) });
      // On the desk bar both put the woofers at the ends and the tweeters together, which is a tie to the 0.1 dB that is shown.
      expect(forPeople).toBeGreaterThan(balanced - 0.05);
    },
  );
});
