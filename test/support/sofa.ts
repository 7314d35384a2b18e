// Writes small SOFA files of our own making.
import h5wasm from 'h5wasm';

export interface SofaSpec {
  convention?: string;
  sampleRate?: number;
  positions: number[][];
  type?: string;
  units?: string;
  /** Both ears' responses for the direction of this index. */
  ears: (index: number) => ArrayLike<number>[];
  /** Further variables, as rows. */
  variables?: Record<string, number[][]>;
  /** The `Type` of any of them. */
  types?: Record<string, string>;
}

export async function writeSofa(spec: SofaSpec) {
  const {
    convention = 'SimpleFreeFieldHRIR',
    sampleRate = 48000,
    type = 'spherical',
    units = 'degree, degree, metre',
  } = spec;
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File('/made.sofa', 'w');
  const add = (name: string, values: number[], shape: number[]) =>
    file.create_dataset({ name, data: Float64Array.from(values), shape });
  file.create_attribute('Conventions', 'SOFA');
  file.create_attribute('SOFAConventions', convention);
  const responses = spec.positions.map((_, m) => spec.ears(m).map((ear) => Array.from(ear)));
  add('Data.IR', responses.flat(2), [responses.length, responses[0].length, responses[0][0].length]);
  add('Data.SamplingRate', [sampleRate], [1]);
  const source = add('SourcePosition', spec.positions.flat(), [spec.positions.length, 3]);
  source.create_attribute('Type', type);
  source.create_attribute('Units', units);
  for (const [name, rows] of Object.entries(spec.variables ?? {})) {
    const variable = add(name, rows.flat(), [rows.length, rows[0].length]);
    if (spec.types?.[name]) variable.create_attribute('Type', spec.types[name]);
  }
  file.close();
  return FS.readFile('/made.sofa');
}

/** An impulse of this size, `delay` samples in, band-limited so that it may fall between samples. */
export const impulse = (delay: number, size = 1, taps = 128) =>
  Array.from({ length: taps }, (_, i) => {
    const x = Math.PI * (i - delay);
    return Math.abs(i - delay) >= 24 ? 0 : size * (x === 0 ? 1 : Math.sin(x) / x) * Math.cos(x / 48) ** 2;
  });
