// Away from the seat nothing cancels. The channels that needed most cancelling are then the loudest, and the centre needed least.
import { formatDb } from '../numeric/format.ts';
import { quantile } from '../numeric/quantile.ts';

/** At this many dB over the centre, the other channels have twice the power that the mix gave them. */
const BURIED_DB = 3;

export function buriedDialogue(channels: { name: string; levelDb: number }[]): string | undefined {
  const others = channels.filter(({ name }) => name !== 'FC').map(({ levelDb }) => levelDb);
  if (others.length === channels.length || others.length === 0) return undefined;
  const overDb = quantile(Float64Array.from(others).sort(), 0.5);
  if (overDb < BURIED_DB) return undefined;
  return `Dialogue is buried here: the other channels are typically ${formatDb(overDb)} louder than the centre. What helps: filters that are solved for this seat too, which takes an array; or, with company, no cancellation (the inverse "none"). A real centre loudspeaker does not.`;
}
