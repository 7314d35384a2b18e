// This checkout beside another that is built. Each runs its own benchmarks, so their insides need not match.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { median, printHeading, printRow } from './measure.ts';
import config from './vite.config.ts';

/** What a figure costs, in seconds or bytes, so that more is always worse. */
const COSTS: Record<string, (figure: number) => number> = {
  ms: (figure) => figure / 1000,
  s: (figure) => figure,
  kB: (figure) => 1e3 * figure,
  MB: (figure) => 1e6 * figure,
  '× real time': (figure) => 1 / figure,
};
const FIGURE = new RegExp(`([\\d.]+) ?(${Object.keys(COSTS).join('|')})\\b(?! →)`);

/** The first figure of each printed row, by the row's name; of `a → b`, it is b. */
function figuresOf(printed: string): [row: string, figure: { text: string; cost: number }][] {
  return printed.split('\n').flatMap((line) => {
    const [, row, cell = ''] = line.split('|');
    const [text, figure, unit] = FIGURE.exec(cell) ?? [];
    return text ? [[row.trim(), { text, cost: COSTS[unit](Number(figure)) }] as const] : [];
  });
}

export async function benchBeside(other: string, parts: string[], turns: number): Promise<void> {
  if (!existsSync(join(other, 'dist/cli/osd.js'))) throw new Error(`${other} is not a built checkout.`);
  // Its benchmarks are bundled here, so that nothing is written there.
  const outDir = resolve('node_modules/.cache/bench-beside');
  await build({
    ...config,
    configFile: false,
    root: other,
    build: { ...config.build, outDir, emptyOutDir: true },
  });
  const env = { ...process.env, PYTHONDONTWRITEBYTECODE: '1' };
  const run = (main: string, cwd: string, part: string): ReturnType<typeof figuresOf> =>
    figuresOf(execFileSync(process.execPath, [main, part], { cwd, env, encoding: 'utf8' }));

  for (const part of parts) {
    const rounds = Array.from({ length: turns }, () => ({
      theirs: new Map(run(join(outDir, 'main.js'), other, part)),
      ours: new Map(run(process.argv[1], '.', part)),
    }));
    printHeading(`${part}, beside ${other}`, 'Work', 'There', 'Here', 'Cost here over there');
    for (const row of new Set([...rounds[0].ours.keys(), ...rounds[0].theirs.keys()])) {
      const [there, here] = (['theirs', 'ours'] as const).map((side) => {
        const figures = rounds.flatMap((round) => round[side].get(row) ?? []);
        const middle = median(figures.map(({ cost }) => cost));
        return figures.find(({ cost }) => cost === middle);
      });
      const ratio = there && here ? (here.cost / there.cost).toFixed(2) : '';
      printRow(row, there?.text ?? 'none', here?.text ?? 'none', ratio);
    }
  }
}
