// Files whose use is for the user to choose.
import { MAX_COMPARED } from '../../studies/compare/rows.ts';
import type { Design } from '../../design/schema.ts';
import { checkHorizontal } from '../../formats/frd-angles.ts';
import type { DataFile } from '../../library/user-files.ts';
import { InputError } from '../../numeric/input-error.ts';
import { groupNames } from '../../plots/design-frame.ts';
import { page } from './page.ts';
import { placeFiles, useInListen } from './place-files.ts';
import { placingOf, placingsOf, type Placing } from './placing.ts';
import { store, type Offer } from '../state/store.ts';

const offer = (title: string, facts: Offer['facts'], choices: Offer['choices']): void =>
  store.set({ notice: undefined, offer: { title, facts, choices } });

export const offerAudio = (file: File, facts: Offer['facts']): void =>
  offer(file.name, facts, [{ label: 'Use in Listen', run: () => useInListen(file) }]);

export function offerComparison(names: string, designs: () => Design[], count: number): void {
  if (count > MAX_COMPARED)
    throw new InputError(`${names}: open one design at a time, or up to ${MAX_COMPARED} to compare.`);
  const run = (): void => store.set({ comparison: { designs: designs() }, view: 'compare' });
  offer(`${names}: these are ${count} designs.`, [], [{ label: 'Compare them', run }]);
}

function offerResponse(file: DataFile): void {
  const { design } = store.state;
  if (file.isPolar) checkHorizontal([file.name], [file.isVertical === true]);
  const names = groupNames(design);
  const choices = placingOf(design, file).options.flatMap(([label, place]) => {
    const run = (): Promise<void> => placeFiles([placingOf(design, file, place)], design);
    if (place.use !== 'driver') return { label, run };
    return place.slot === 'both' ? { label: names[place.unit], run } : [];
  });
  if (choices.length === 0)
    throw new InputError(`${file.name}: a continuous design has no drivers to give it to.`);
  offer(`Which ${design.ways ? 'way' : 'loudspeaker'} gets ${file.name}?`, file.facts, choices);
}

/** Shows what each file is, and lets the user place it. `refused` are those that could not be read. */
export async function offerPlaces(files: DataFile[], refused: Placing[], unit?: number): Promise<void> {
  const { design } = store.state;
  const placings = [...placingsOf(design, files, unit), ...refused];
  if (placings.every(({ options }) => options.length === 0))
    throw new InputError(placings.map(({ name, reading }) => `${name}: ${reading}`).join('\n'));
  store.set({ notice: undefined });
  await page.askPlaces(placings, (chosen) => placeFiles(chosen, design));
}

/** One file needs no list: a head has one place, and the bar asks about the others. */
export async function offerFile(file: DataFile): Promise<void> {
  const { design } = store.state;
  if (file.kind === 'response') offerResponse(file);
  else if (file.kind === 'audio') offerAudio(new File([file.bytes as BlobPart], file.name), file.facts);
  else if (file.kind === 'impulse')
    throw new InputError(
      `${file.name}: it is one impulse response. To make a plant, open those of every loudspeaker and ear together.`,
    );
  else await placeFiles(placingsOf(design, [file]), design);
}
