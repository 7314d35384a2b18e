// A refusal starts with a path in the design file. Someone editing in the panels knows the labels instead.
import { unitsOf } from '../../design/driver-edit.ts';
import { wayName } from '../../design/placement.ts';
import type { Design } from '../../design/schema.ts';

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

function labelOf(step: string, design: Design): string {
  const [key, index] = step.split(/[[\]]/);
  if (key === 'ways' && design.ways?.[Number(index)]) return `${wayName(design, Number(index))} way`;
  const name = key === 'loudspeakers' && unitsOf(design)[Number(index)]?.name;
  if (name) return name;
  const words = key.replace(/Db$/, '').replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const first = FIRST[key];
  if (first === undefined) return LABELS[key] ?? words;
  return index ? `${LABELS[key]} ${first + Number(index)}` : words;
}

/** "ways[1].range: …" becomes "Mid way, range: …". */
export const withFieldLabels = (message: string, design: Design): string =>
  message.replace(LEADING_PATH, (path) => {
    const label = path
      .split('.')
      .map((step) => labelOf(step, design))
      .join(', ');
    return label[0].toUpperCase() + label.slice(1);
  });
