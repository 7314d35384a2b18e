import type { HeadSpec } from './heads/index.ts';
import type { Design, DriverSpec } from './schema.ts';

export const driverFiles = ({ file, left, right, offAxis = [] }: DriverSpec = {}): string[] =>
  [file, left, right, ...offAxis].filter((path) => path !== undefined);

export const headFiles = (head: HeadSpec | undefined): string[] =>
  head && 'file' in head ? [head.file] : head?.model === 'people' ? (head.files ?? []) : [];

/** The paths of the user's files that a design needs. */
export function filesOf({ head, ways, loudspeakers, inverse }: Design): string[] {
  const drivers = (ways ?? loudspeakers ?? []).flatMap(({ driver }) => driverFiles(driver));
  return [...new Set([...headFiles(head), ...drivers, ...(inverse.target ? [inverse.target] : [])])];
}

/** A copy of the design with each path replaced, for when the design or its files move. */
export function withPaths(design: Design, replace: (path: string) => string): Design {
  const copy = structuredClone(design);
  if ('file' in copy.head) copy.head.file = replace(copy.head.file);
  if (copy.head.model === 'people') copy.head.files &&= copy.head.files.map((path) => replace(path));
  copy.inverse.target &&= replace(copy.inverse.target);
  for (const { driver } of copy.ways ?? copy.loudspeakers ?? []) {
    if (!driver) continue;
    for (const key of ['file', 'left', 'right'] as const) driver[key] &&= replace(driver[key]);
    driver.offAxis &&= driver.offAxis.map((path) => replace(path));
  }
  // Only hashes of named files are moved, since `replace` may know no others.
  const named = filesOf(design);
  copy.hashes &&= Object.fromEntries(
    Object.entries(copy.hashes).flatMap(([path, hash]) =>
      named.includes(path) ? [[replace(path), hash]] : [],
    ),
  );
  return copy;
}
