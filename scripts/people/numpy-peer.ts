// Runs bench/peers/people.py, which judges a design on people apart from the product.
import { execFileSync } from 'node:child_process';
import { SEATED } from '../../src/acoustics/geometry.ts';
import { swayPoses } from '../../src/judge/people/sway.ts';

/** Pairs on an arc of 1.4 m, with LR4 crossovers. */
export interface PeerJob {
  files: string[];
  spans: number[];
  crossovers: number[];
  band: number[];
  runs: number;
}

/** Each spread is the 10th, 50th and 90th percentile. */
export interface PeerFigures {
  seconds: number;
  each: number[];
  separationDb: number[];
  withSwayDb: number[];
  bands: number[][];
}

export function judgedByNumpy(job: PeerJob, python = process.env.OSD_PYTHON ?? 'python3'): PeerFigures {
  const poses = swayPoses(SEATED, job.files.length).map((own) =>
    own.map(({ offset, yaw }) => [offset[0], offset[1], yaw]),
  );
  const input = JSON.stringify({ ...job, poses });
  return JSON.parse(
    execFileSync(python, ['-B', 'bench/peers/people.py'], { input }).toString(),
  ) as PeerFigures;
}
