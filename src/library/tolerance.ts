import { toleranceSettings, type ToleranceSettings } from '../studies/tolerance-settings.ts';
import { toleranceStudy, type ToleranceStudy } from '../studies/tolerance.ts';
import { warningsOf } from '../studies/warnings.ts';
import { checkParameter } from '../design/parameters.ts';
import { parseDesign } from '../design/parse.ts';
import { InputError } from '../numeric/input-error.ts';
import type { AnalyseOptions } from './analyse.ts';
import { contextFor, listeningOf, type AnyDesign } from './context.ts';

export interface ToleranceOptions extends AnalyseOptions, Partial<ToleranceSettings> {}

export interface Tolerance extends ToleranceStudy {
  /** As used, with their defaults. */
  settings: ToleranceSettings;
  warnings: string[];
}

/** Percentiles of separation over seeded random errors in the drivers and the head, with the filters fixed. */
export async function tolerance(input: AnyDesign, options: ToleranceOptions = {}): Promise<Tolerance> {
  const design = parseDesign(input);
  const context = contextFor(options);
  const { pose, listener } = listeningOf(design, options);
  // Unless the options place the head, it is in the first seat.
  const placed = options.offset !== undefined || options.yaw !== undefined;
  const [solution, scene] = await context
    .part(0, 0.05)
    .listen(design, placed ? { pose, listener } : { listener });
  const settings = toleranceSettings(options, !scene.simulated);
  const { frequencies, knownGainsDb = [] } = options;
  const outputs = solution.rig.loudspeakers.length;
  if (knownGainsDb.length > outputs)
    throw new InputError(`there are ${knownGainsDb.length} known gains, but only ${outputs} outputs.`);
  for (const db of knownGainsDb) checkParameter('gainDb', db);
  frequencies?.forEach((frequency) => checkParameter('frequency', frequency));
  const axis = frequencies && Float64Array.from(frequencies);
  const study = await context.part(0.05, 1).run(toleranceStudy(solution, scene, settings, axis));
  return { settings, ...study, warnings: warningsOf(design, solution, scene) };
}
