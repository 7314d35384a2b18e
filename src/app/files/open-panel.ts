// Several heads at once are a panel to judge on. The design stays as it is.
import type { PanelSpec } from '../../design/heads/people.ts';
import { parseDesign } from '../../design/parse.ts';
import { defaultDesign } from '../../design/presets.ts';
import type { DataFile } from '../../library/user-files.ts';
import { judgeOn } from '../state/own-panel.ts';
import type { Placing } from './placing.ts';
import { store } from '../state/store.ts';
import { holdFiles } from './user-files.ts';
import { runJob } from '../jobs/worker-bridge.ts';

export const arePanel = (files: DataFile[]): boolean =>
  files.every(({ kind }) => kind === 'head' || kind === 'panel') &&
  (files.length > 1 || files[0].kind === 'panel');

/** `refused` are the files that could not be read. */
export async function openPanel(given: DataFile[], refused: Placing[]): Promise<void> {
  const files = given.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  const head = { model: 'people', files: files.map(({ name }) => name) };
  await runJob('checkHeadFiles', {
    design: parseDesign({ ...defaultDesign(), band: store.state.design.band, head }),
    files: Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])),
  });
  const panel: PanelSpec = {
    model: 'people',
    files: holdFiles(files.map(({ name, bytes }) => [name, bytes])),
  };
  const { length } = await runJob('peopleNames', { panel }, { lane: 'people' });
  judgeOn(panel);
  store.set({
    notice: undefined,
    offer: {
      title: `The figures are now those of your panel of ${length}.`,
      facts: [
        [
          'Timing',
          'A measuring rig’s timing errors count as crosstalk, so public sets read too low unless they are corrected.',
        ],
      ],
      holds: () => store.state.panel.files === panel.files,
      warnings: refused.map(({ name, reading }) => `${name} was left out: ${reading}`),
      choices: [
        { label: 'Correct the timing', run: () => judgeOn({ ...panel, correctTiming: true }) },
        {
          label: 'Make the filters for them',
          run: () => void store.edit((draft) => (draft.head = store.state.panel)),
        },
      ],
    },
  });
}
