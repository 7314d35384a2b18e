import type { HeadSpec } from '../../design/heads/index.ts';

/** A head whose model gives the pressure everywhere. A measured head gives it only at the ears. */
export type FieldHead = Extract<HeadSpec, { model: 'free-field' | 'sphere' }>;

export const hasField = (head: HeadSpec): head is FieldHead =>
  head.model === 'free-field' || head.model === 'sphere';

/** The head itself, or the sphere that stands in for a measured one. */
export const fieldHeadOf = (head: HeadSpec): FieldHead =>
  hasField(head) ? head : { model: 'sphere', radius: 0.0875 };
