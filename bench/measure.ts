// Timing, and the table that it goes into.

export function percentile(values: ArrayLike<number>, share: number): number {
  const sorted = Float64Array.from(values).sort();
  return sorted[Math.round(share * (sorted.length - 1))];
}

export const median = (values: ArrayLike<number>): number => percentile(values, 0.5);

export interface Timed<T> {
  seconds: number;
  result: T;
}

/** The median of `runs`, after `warmUps` that let the compiler settle. */
export function timed<T>(work: () => T, runs: number, warmUps = runs): Timed<T> {
  for (let i = 0; i < warmUps; i++) work();
  const samples = Array.from({ length: runs }, () => {
    const start = performance.now();
    const result = work();
    return { seconds: (performance.now() - start) / 1000, result };
  });
  return { seconds: median(samples.map(({ seconds }) => seconds)), result: samples[0].result };
}

/**
 * The median seconds of each side. They take turns, so that a spell in which the machine is slow falls on all alike.
 * A side returns the seconds of one turn.
 */
export function inTurns(turns: number, sides: (() => number)[]): number[] {
  const rounds = Array.from({ length: turns }, () => sides.map((side) => side()));
  return sides.map((_, s) => median(rounds.map((round) => round[s])));
}

export const secondsOf = (work: () => unknown): number => timed(work, 1, 0).seconds;

export const duration = (seconds: number): string =>
  seconds >= 1 ? `${seconds.toFixed(2)} s` : `${Number((1000 * seconds).toPrecision(3))} ms`;

export const times = (ratio: number): string => `${ratio.toFixed(1)}×`;

export const verdict = (target: string, met: boolean): string => `${target}: ${met ? 'met' : 'MISSED'}`;

export function printRow(...cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeading(title: string, ...columns: string[]): void {
  console.log(`\n## ${title}\n`);
  printRow(...columns);
  printRow(...columns.map(() => '---'));
}

/** A benchmark of two things that give different answers measures nothing. */
export function assertAgree(
  what: string,
  ours: ArrayLike<number>,
  theirs: ArrayLike<number>,
  tolerance: number,
  share = 1,
): void {
  const error = percentile(
    Array.from(ours, (value, i) => Math.abs(value - theirs[i])),
    share,
  );
  if (ours.length !== theirs.length || !(error <= tolerance))
    throw new Error(`${what}: the two sides differ by ${error}.`);
}
