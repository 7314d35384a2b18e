// The little of HDF5 that SOFA needs. The library is large, so it loads only when a file is opened.
import type { Attribute, Dataset, File as Hdf5File } from 'h5wasm';
import { InputError } from '../numeric/input-error.ts';

const SIGNATURE = [0x89, 0x48, 0x44, 0x46];

export const isHdf5 = (bytes: Uint8Array): boolean =>
  [0, 512, 1024, 2048].some((start) => SIGNATURE.every((byte, i) => bytes[start + i] === byte));

function textOf(attributes: Record<string, Attribute>, name: string): string {
  const value = attributes[name]?.shape ? attributes[name].value : '';
  return [value].flat().join('').replaceAll('\0', '').trim();
}

/** Responses are floats, and a panel has millions of them, so those are converted without a callback. */
function doublesOf(value: unknown): Float64Array {
  if (value instanceof Float64Array) return value;
  if (value instanceof Float32Array) return new Float64Array(value);
  return Float64Array.from((ArrayBuffer.isView(value) ? value : [value]) as ArrayLike<number>, Number);
}

export interface Variable {
  name: string;
  shape: number[];
  numbers(): Float64Array;
  text(attribute: string): string;
}

export class Hdf5Contents {
  constructor(private readonly file: Hdf5File) {}

  text(attribute: string): string {
    return textOf(this.file.attrs, attribute);
  }

  find(name: string): Variable | undefined {
    const entity = this.file.keys().includes(name) ? this.file.get(name) : null;
    if (!entity || !('shape' in entity)) return undefined;
    const dataset = entity as Dataset;
    return {
      name,
      shape: dataset.shape ?? [0],
      text: (attribute) => textOf(dataset.attrs, attribute),
      numbers() {
        const value = dataset.value;
        const values = doublesOf(value);
        for (let i = 0; i < values.length; i++)
          if (!Number.isFinite(values[i])) throw new InputError(`${name}: value ${i} is not a number.`);
        return values;
      },
    };
  }

  require(name: string): Variable {
    const variable = this.find(name);
    if (!variable) throw new InputError(`it has no ${name}.`);
    return variable;
  }
}

export async function withHdf5<T>(bytes: Uint8Array, read: (file: Hdf5File) => T): Promise<T> {
  if (!isHdf5(bytes)) throw new InputError('it is not a SOFA file: it does not start as HDF5 does.');
  const h5wasm = await import('h5wasm').catch(() => {
    throw new InputError('the SOFA reader could not be loaded. Go online, and load the page again.');
  });
  const library = await h5wasm.ready;
  // Otherwise the library prints its own stack of errors and carries on.
  library.activate_throwing_error_handler();
  const path = '/opened.h5';
  library.FS.writeFile(path, bytes);
  let file: Hdf5File | undefined;
  try {
    file = new h5wasm.File(path, 'r');
    return read(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('its HDF5 contents cannot be read. The file is damaged or cut off.');
  } finally {
    file?.close();
    library.FS.unlink(path);
  }
}
