// A refusal starts with a path in the design file. Someone editing in the panels knows the labels instead.

/** Only the names whose labels are not simply their words. */
const LABELS: Record<string, string | undefined> = {
  ways: 'way',
  crossovers: 'crossover',
  loudspeakers: 'loudspeaker',
  seats: 'seat',
  listener: 'seat',
  t60: 'T60',
  q: 'Q',
  beta: 'β',
};
/** The number of each list's first entry. Other indices are ends of a range, or axes. */
const FIRST: Record<string, number | undefined> = { ways: 1, crossovers: 1, loudspeakers: 0, seats: 1 };

const LEADING_PATH = /^[a-z]\w*(\[\d+\]|\.\w+)*(?=: )/;

function labelOf(step: string): string {
  const [key, index] = step.split(/[[\]]/);
  const words = key.replace(/Db$/, '').replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const first = FIRST[key];
  if (first === undefined) return LABELS[key] ?? words;
  return index ? `${LABELS[key]} ${first + Number(index)}` : words;
}

/** "ways[1].range: …" becomes "Way 2, range: …". */
export const withFieldLabels = (message: string): string =>
  message.replace(LEADING_PATH, (path) => {
    const label = path.split('.').map(labelOf).join(', ');
    return label[0].toUpperCase() + label.slice(1);
  });
