// What the physical checks find in the user's heads and plants, as warnings.
import { warningsFrom, swapAdvice } from '../acoustics/checks/findings.ts';
import { plantFaults } from '../acoustics/checks/plant-checks.ts';
import type { Head } from '../acoustics/heads/head.ts';
import { MeasuredScene } from '../acoustics/measured-scene.ts';
import type { Scene } from '../acoustics/plant.ts';
import type { Band } from '../numeric/axis.ts';
import { baseName, formatFew } from '../numeric/format.ts';
import type { Rig } from '../rig/rig.ts';

/** Heads of a panel that have the same fault share a warning. */
export function headWarnings(heads: readonly Head[], band: Band): string[] {
  const files = new Map<string, string[]>();
  for (const findings of new Set(heads.flatMap((head) => head.findings ?? [])))
    for (const doubt of warningsFrom(findings, band))
      files.set(doubt, [...(files.get(doubt) ?? []), baseName(findings.file)]);
  return [...files].map(([doubt, names]) => `${formatFew(names)}: ${doubt}`);
}

export function sceneWarnings(
  scenes: readonly Scene[],
  { loudspeakers }: Pick<Rig, 'loudspeakers'>,
  band: Band,
): string[] {
  const plants = [...new Set(scenes)].flatMap((scene) => {
    if (!(scene instanceof MeasuredScene) || !scene.findings) return [];
    const { file, highest, faults, swapped } = scene.findings;
    const all = [...plantFaults(loudspeakers, scene.filters, swapAdvice(swapped)), ...faults];
    return warningsFrom({ highest, faults: all }, band).map((warning) => `${baseName(file)}: ${warning}`);
  });
  return [
    ...plants,
    ...headWarnings(
      scenes.map(({ head }) => head),
      band,
    ),
  ];
}
