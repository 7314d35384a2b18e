// The flags that bound a search.
import type { Command } from 'commander';
import { OBJECTIVES, type Objective } from '../studies/optimiser/objectives.ts';
import { PARAMETERS } from '../design/parameters.ts';
import type { Design } from '../design/schema.ts';
import { choiceFlag, quantityFlag } from './options.ts';

export interface LimitOptions {
  maxSpan?: string;
  maxWidth?: string;
  minSpacing?: string;
  maxLoss?: string;
  objective?: string;
}

export const withLimitFlags = (command: Command): Command =>
  command
    .option('--max-span <degrees>', 'the widest that any pair may be')
    .option('--max-width <metres>', 'the most room between the centres of the outermost drivers')
    .option('--min-spacing <metres>', 'the least room between the centres of any two drivers')
    .option('--max-loss <dB>', 'the loss budget')
    .option('--objective <goal>', `${OBJECTIVES.join(', ')}; by default balanced`);

export async function searchOf(
  options: LimitOptions,
): Promise<{ objective?: Objective; limits: Design['limits'] }> {
  return {
    objective:
      options.objective === undefined ? undefined : choiceFlag('--objective', options.objective, OBJECTIVES),
    limits: {
      maxSpan: await quantityFlag('--max-span', options.maxSpan, PARAMETERS.span),
      maxWidth: await quantityFlag('--max-width', options.maxWidth, PARAMETERS.maxWidth),
      minSpacing: await quantityFlag('--min-spacing', options.minSpacing, PARAMETERS.spacing),
      maxLossDb: await quantityFlag('--max-loss', options.maxLoss, PARAMETERS.maxLossDb),
    },
  };
}
