import { InputError } from '../numeric/input-error.ts';

export const MAX_UNPACKED_BYTES = 2 ** 30;

/** Gives the wanted entries of a zip, by name. All calls together may unpack 1 GiB; `what` names the zip in the refusal. */
export async function openZip(
  bytes: Uint8Array,
  what: string,
): Promise<(wanted: (name: string) => boolean) => [name: string, bytes: Uint8Array][]> {
  const { unzipSync } = await import('fflate');
  let total = 0;
  return (wanted) => {
    const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
      if (!wanted(name)) return false;
      if ((total += originalSize) > MAX_UNPACKED_BYTES)
        throw new InputError(`this ${what} unpacks to more than 1 GiB.`);
      return true;
    };
    try {
      return Object.entries(unzipSync(bytes, { filter }));
    } catch (error) {
      throw error instanceof InputError ? error : new InputError('this zip file is damaged or cut off.');
    }
  };
}
