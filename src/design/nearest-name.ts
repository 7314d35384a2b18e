import { distance } from 'fastest-levenshtein';

const lettersOf = (word: string): string => [...word].sort().join('');

/** The name that was probably meant, if any: one that is a slip away, or of which the typed one is a part or a longer form. */
export function nearestName(typed: string, names: readonly string[]): string | undefined {
  const word = typed.slice(0, 40).toLowerCase();
  const close = names.flatMap((name) => {
    const known = name.toLowerCase();
    const apart = distance(word, known);
    // Two letters typed in the wrong order are one slip.
    const edits = apart === 2 && lettersOf(word) === lettersOf(known) ? 1 : apart;
    const [shorter, longer] = [Math.min(word.length, known.length), Math.max(word.length, known.length)];
    const slip = edits < shorter && edits <= Math.max(1, Math.min(3, longer / 3));
    const part = shorter >= 3 && (known.includes(word) || word.startsWith(known));
    return slip || part ? [{ name, edits }] : [];
  });
  return close.sort((a, b) => a.edits - b.edits).at(0)?.name;
}
