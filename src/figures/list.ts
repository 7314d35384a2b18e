// Every figure. The name that it is exported under is its key.
export * from './amplifier-channels.ts';
export * from './attenuation.ts';
export * from './boost.ts';
export * from './condition.ts';
export * from './drivers.ts';
export * from './following-area.ts';
export * from './head-separation.ts';
export * from './latency.ts';
export * from './level-cost.ts';
export * from './loss.ts';
export * from './loudness-lost.ts';
export * from './separation.ts';
export * from './spill.ts';
export * from './sweet-spot.ts';
export * from './taps.ts';
export * from './tone-error.ts';
export * from './width.ts';
