// The refusal of filters that would endanger a driver. It is apart from the check so that the page can know it.
import { InputError } from '../numeric/input-error.ts';

/** How a refusal ends. The app offers a button in its place. */
export const FORCE_HINT = 'To write these filters all the same, give --force.';

/** What forced files say of themselves. */
export const dangerText = (risks: readonly string[]): string =>
  `DANGER: written with --force. ${risks.join(' ')}`;

/** The gate that all filters pass on their way to a file or a loudspeaker. */
export function refuseRisks(risks: readonly string[], force = false): void {
  if (risks.length > 0 && !force) throw new InputError(`${risks.join(' ')} ${FORCE_HINT}`);
}
