// What the localisation study compares. It is apart from the study so that the page can list it without loading that.
import type { Vec3 } from '../../acoustics/geometry.ts';

export const METHODS = ['plain', 'matched', 'flat', 'hybrid'] as const;
export type Method = (typeof METHODS)[number];

export const METHOD_LABELS: Record<Method, string> = {
  plain: 'Plain',
  matched: 'Matched',
  flat: 'Flat',
  hybrid: 'Hybrid',
};

/** Degrees, positive to the left. */
export const INTENDED = [-90, -75, -60, -45, -30, -15, 0, 15, 30, 45, 60, 75, 90];

/**
 * Yuyama's hybrid paper puts the head 30 cm ahead. Miyabe's listeners left the headrest and moved freely, which
 * `leaning` stands for. `aside` is in neither paper.
 */
export const POSITIONS = {
  seat: { label: 'At the seat', offset: [0, 0, 0] },
  leaning: { label: '10 cm ahead, 10 cm left', offset: [0.1, 0.1, 0] },
  ahead: { label: '30 cm ahead', offset: [0.3, 0, 0] },
  aside: { label: '30 cm left', offset: [0, 0.3, 0] },
} as const satisfies Record<string, { label: string; offset: Vec3 }>;
export type PositionName = keyof typeof POSITIONS;
