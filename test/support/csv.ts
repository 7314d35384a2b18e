/** The numbers under each title, without the empty cells. */
export function columnsOf(csv: string) {
  const cells = (line: string) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/);
  const [titles, ...rows] = csv.trim().split(/\r?\n/).map(cells);
  return Object.fromEntries(
    titles.map((title, i) => [
      title.replace(/^"|"$/g, ''),
      rows.flatMap((row) => (row[i] ? [Number(row[i])] : [])),
    ]),
  );
}
