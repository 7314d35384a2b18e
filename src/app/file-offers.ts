// Files whose use is for the user to choose.
import { adoptFiles, unitsOf } from '../../components/panels/driver-edits.ts';
import { chooseFile } from '../audio/audio-file.ts';
import type { DataFile } from '../library/user-files.ts';
import { InputError } from '../numeric/input-error.ts';
import { groupNames } from '../plots/design-frame.ts';
import { showView } from './address.ts';
import { store, type Offer } from './store.ts';
import { runJob } from './worker-bridge.ts';

export function offerAudio(file: File, facts: Offer['facts']): void {
  const run = async (): Promise<void> => {
    await chooseFile(file);
    showView('listen');
  };
  store.set({
    notice: undefined,
    offer: { title: file.name, facts, choices: [{ label: 'Use in Listen', run }] },
  });
}

function unitNames(): string[] {
  const { design } = store.state;
  return groupNames(design).slice(0, unitsOf(design).length);
}

async function giveTo(index: number, offered: string[], files: DataFile[]): Promise<void> {
  if (unitNames().join() !== offered.join())
    throw new InputError('The loudspeakers have changed since the file was opened. Open it again.');
  const chosen = files.map(({ name, bytes }) => new File([bytes as BlobPart], name));
  await adoptFiles(index, chosen, 'both');
  store.set({ selected: index });
}

/** Several responses at once are one driver's off-axis set. */
export async function offerResponses(files: DataFile[]): Promise<void> {
  const names = files.map(({ name }) => name);
  const units = unitNames();
  if (units.length === 0)
    throw new InputError(`${names[0]}: a continuous design has no drivers to give it to.`);
  const facts: Offer['facts'] =
    files.length === 1
      ? files[0].facts
      : [['Read as', `an off-axis set, at ${await runJob('offAxisAngles', { names })}`]];
  const title = `Which ${store.state.design.ways ? 'way' : 'loudspeaker'} gets ${names.join(', ')}?`;
  const choices = units.map((label, index) => ({ label, run: () => giveTo(index, units, files) }));
  store.set({ notice: undefined, offer: { title, facts, choices } });
}
