// Putting designs on one head and one band, and saying what that changed.
import { headName, isMeasuredPlant, type HeadSpec } from '../../design/heads/index.ts';
import { headNamed, type HeadOption } from '../../design/options.ts';
import { parseDesign } from '../../design/parse.ts';
import type { Design } from '../../design/schema.ts';
import { applicable, formatHz } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';

export interface Basis {
  head: HeadSpec;
  band: Design['band'];
}

const bandName = (band: Design['band']): string => band.map(formatHz).join(' to ');

/** The first design's head and band, unless others are asked for. A measured plant is no head for other loudspeakers. */
export function basisOf(designs: readonly Design[], asked: { head?: HeadOption; band?: unknown }): Basis {
  const { head, band } = parseDesign({
    ...designs[0],
    head: headNamed(asked.head ?? designs.find(({ head }) => !isMeasuredPlant(head))?.head ?? 'kemar'),
    band: asked.band ?? designs[0].band,
  });
  if (isMeasuredPlant(head))
    throw new InputError(
      'head: a measured plant holds only its own loudspeakers, so designs cannot share it.',
    );
  return { head, band };
}

export const onBasis = (design: Design, { head, band }: Basis): Design => ({
  ...design,
  head: isMeasuredPlant(design.head) ? design.head : head,
  band,
});

/** What was changed, and what else keeps the comparison from being like for like. */
export function basisNotes(design: Design, basis: Basis): string[] {
  const differs = (key: 'head' | 'band'): boolean =>
    JSON.stringify(design[key]) !== JSON.stringify(basis[key]);
  const [own, shared] = [design.head, basis.head].map(headName);
  const measured = isMeasuredPlant(design.head);
  return applicable([
    measured && `It keeps its measured plant, ${own}, and is not on the shared head.`,
    !measured &&
      differs('head') &&
      `Its head was changed from ${own} to ${own === shared ? 'the shared one, with other settings' : shared}.`,
    differs('band') && `Its band was ${bandName(design.band)}, and is now ${bandName(basis.band)}.`,
    ['limit', 'tikhonov'].includes(design.inverse.method) &&
      'Its inverse is not exact, so it gives up separation to lose less.',
    design.room !== undefined &&
      !measured &&
      `It is judged in its own room, which its filters ${design.room.invert ? 'invert' : 'ignore'}.`,
    design.emphasis?.mode === 'hybrid' &&
      'A hybrid has no fixed filters, so its figures are those of the plain inverse.',
  ]);
}

/** A name for each design, no two alike. */
export function namesOf(designs: readonly Design[]): string[] {
  const names = new Set<string>();
  designs.forEach(({ name }, i) => {
    const stem = name?.trim() || `Design ${i + 1}`;
    let unique = stem;
    for (let copy = 2; names.has(unique); copy++) unique = `${stem} (${copy})`;
    names.add(unique);
  });
  return [...names];
}
