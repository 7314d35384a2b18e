/** Something the user gave is wrong. The message names the place and the cause, and is shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Puts `place` (a file, a flag) in front of an InputError's message. Any other error is returned as it is. */
export const placed = (place: string, error: unknown): unknown =>
  error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;

/** Runs `read`, and puts `place` in front of any InputError it throws. */
export function at<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw placed(place, error);
  }
}

/** The same for work that waits. */
export async function atAsync<T>(place: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw placed(place, error);
  }
}

export function checkWhole(name: string, value: number | undefined, [min, max]: readonly number[]): void {
  if (value !== undefined && !(Number.isInteger(value) && value >= min && value <= max))
    throw new InputError(`${name}: must be a whole number from ${min} to ${max}, not ${value}.`);
}

/** Refuses the field or option at `place`. */
export function refuse(place: string, cause: string): never {
  throw new InputError(`${place}: ${cause}`);
}
