// What is allowed, but probably not meant. Each says what to do.
import { length, subtract } from '../acoustics/geometry.ts';
import { applicable, formatFew, formatHz, formatLength } from '../numeric/format.ts';
import { coneArea } from './driver-edit.ts';
import { wayEdges } from './edit.ts';
import { modelOf } from './heads/index.ts';
import { placeLoudspeakers, wayName, type Placement } from './placement.ts';
import { directWarnings } from './programme.ts';
import type { Design } from './schema.ts';
import { surfaceWarnings } from './surroundings.ts';

/** Measured heads hold no near field, which matters closer than this, in metres. */
const NEAR_FIELD = 0.5;

function clashes(placed: Placement[]): string[] {
  const found = new Map<string, string>();
  placed.forEach((a, i) => {
    for (const b of placed.slice(i + 1)) {
      const apart = length(subtract(a.position, b.position));
      const needed = ((a.driver?.diameter ?? 0) + (b.driver?.diameter ?? 0)) / 2;
      const key = `${a.group} ${b.group}`;
      if (found.has(key)) continue;
      if (apart < 1e-6 && a.role === 'centre') {
        // A way's centre driver has no place of its own to set. Ideal ones may share a point, but real ones need holes.
        if (a.driver?.diameter && b.driver?.diameter)
          found.set(
            key,
            `${a.name} and ${b.name} share one place, which only a coaxial driver can. Otherwise keep one of them, or on an arc give one way another elevation.`,
          );
      } else if (apart < 1e-6)
        found.set(key, `${a.name} and ${b.name} stand in the same place. Move them apart.`);
      else if (apart < needed - 1e-9) {
        const gap = `their centres are ${formatLength(apart)} apart and need ${formatLength(needed)}`;
        found.set(key, `${a.name} and ${b.name} overlap: ${gap}. Move them apart, or use smaller drivers.`);
      }
    }
  });
  return [...found.values()].slice(0, 4);
}

function wayWarnings(design: Design): string[] {
  const edges = wayEdges(design);
  return (design.ways ?? []).flatMap(({ range }, i) => {
    const name = wayName(design, i);
    const from = Math.max(edges[i], design.band[0]);
    const to = Math.min(edges[i + 1], design.band[1]);
    if (from >= to)
      return [`The ${name} way serves none of the band. Move its crossover into the band, or remove it.`];
    if (!range || (from >= range[0] && to <= range[1])) return [];
    return [
      `The ${name} way plays ${formatHz(from)} to ${formatHz(to)}, but its drivers are good for ${formatHz(range[0])} to ${formatHz(range[1])}. Move the crossover or the band.`,
    ];
  });
}

function coneWarnings(placed: Placement[]): string[] {
  const names = placed.flatMap(({ driver, groupName }) =>
    driver?.area === coneArea(driver) ? [] : groupName,
  );
  return applicable([
    names.length > 0 &&
      `The cone area of ${formatFew([...new Set(names)])} is too large for the diameter, so travel is predicted from the diameter. Correct one of them: in a design file, 32 cm² is 0.0032.`,
  ]);
}

export function designWarnings(design: Design): string[] {
  const placed = placeLoudspeakers(design);
  const warnings = [
    ...clashes(placed),
    ...wayWarnings(design),
    ...coneWarnings(placed),
    ...surfaceWarnings(design),
    ...directWarnings(design),
  ];
  const { head, band, filter } = design;
  const { response, target, tiltDb } = design.inverse;
  if ((target || tiltDb) && response !== 'neutral') {
    warnings.push(
      'The tone is judged against the target, but the filters follow it only with the neutral response. Choose that, or remove the target and the tilt.',
    );
  }
  const near = placed.find(({ position }) => length(position) < NEAR_FIELD - 1e-9);
  if (near && modelOf(head).source === 'directions') {
    warnings.push(
      `${near.name} is closer than ${NEAR_FIELD} m, and a measured head leaves out the near field. Check the design on the sphere too.`,
    );
  }
  if (band[1] > filter.sampleRate / 2) {
    warnings.push(
      `The band ends at ${formatHz(band[1])}, past half the sample rate, so the filters cover only part of it. Lower the band or raise the rate.`,
    );
  }
  return warnings;
}
