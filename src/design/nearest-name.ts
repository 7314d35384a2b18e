/** Edits needed to turn one word into the other; swapping two neighbours is one edit. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const above = rows[i - 1];
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The name that was probably meant, if any: one that is a slip away, or of which the typed one is a part or a longer form. */
export function nearestName(typed: string, names: readonly string[]): string | undefined {
  const word = typed.slice(0, 40).toLowerCase();
  const close = names.flatMap((name) => {
    const known = name.toLowerCase();
    const edits = editDistance(word, known);
    const [shorter, longer] = [Math.min(word.length, known.length), Math.max(word.length, known.length)];
    const slip = edits < shorter && edits <= Math.max(1, Math.min(3, longer / 3));
    const part = shorter >= 3 && (known.includes(word) || word.startsWith(known));
    return slip || part ? [{ name, edits }] : [];
  });
  return close.sort((a, b) => a.edits - b.edits).at(0)?.name;
}
