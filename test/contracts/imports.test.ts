// Files that import each other cannot be read, tested or loaded one at a time.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

const FOLDERS = ['src', 'components', 'workers', 'scripts', 'bench'];

/** Whether of values or of types, and whether static, dynamic or passed on. */
const importsOf = (path: string, text: string) =>
  ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => posix.join(posix.dirname(path), fileName));

/** At least one circle through each knot of files, as `a → b → a`. */
function circlesAmong(texts: Record<string, string>) {
  const circles: string[] = [];
  const finished = new Set<string>();
  const visit = (path: string, trail: string[]) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(' → '));
    else if (path in texts && !finished.has(path)) {
      for (const next of new Set(importsOf(path, texts[path]))) visit(next, [...trail, path]);
      finished.add(path);
    }
  };
  for (const path of Object.keys(texts)) visit(path, []);
  return circles;
}

it.each([
  "import { a } from '../a.ts';",
  "import type { A } from '../a.ts';",
  "import '../a.ts';",
  "export * from '../a.ts';",
  "const later = () => import('../a.ts');",
  "type A = import('../a.ts').A;",
])('finds a circle that `%s` closes', (line) => {
  const texts = { 'a.ts': "import './x/b.ts';", 'x/b.ts': "import './c.ts';", 'x/c.ts': line };
  expect(circlesAmong(texts)).toEqual(['a.ts → x/b.ts → x/c.ts → a.ts']);
});

it('no source file imports itself by way of others', () => {
  const paths = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => `${folder}/${name.replaceAll(sep, '/')}`),
  );
  expect(paths).toContain('src/index.ts');
  const texts = Object.fromEntries(paths.map((path) => [path, readFileSync(path, 'utf8')]));
  expect(circlesAmong(texts)).toEqual([]);
});
