// What the band decides for the filters at every frequency: how far they may boost, and where they stop.
import { largest, logAxis, mean } from '../numeric/axis.ts';
import { memoise } from '../numeric/memo.ts';
import { highestPeak } from '../numeric/peak-search.ts';
import { fromDb } from '../numeric/scalar.ts';
import { inWorkspace, temporary } from '../numeric/workspace.ts';
import { lossGains, seatSvd } from './inverse.ts';
import { composite } from './composite.ts';
import type { System } from './system.ts';
import { peakAxis, resolvingAxis, worstLoss, worstLossIn } from './worst-loss.ts';

const DEFAULT_MAX_BOOST_DB = 20;
/** "Full control" of the bass reaches down to here, in Hz. */
const LOWEST_AUDIBLE = 20;

interface Flattening {
  /** The level that the ears hear everywhere: the mean of r in dB over the band. */
  level: number;
  /** The most that level/r reaches in the band, within the design's limit. */
  boost: number;
}

export const flattening = memoise((system: System): Flattening => {
  const referenceOn = (axis: Float64Array): Float64Array =>
    inWorkspace(() => composite(system, axis).reference);
  const level = Math.exp(mean(referenceOn(logAxis(...system.band, 256)).map(Math.log)));
  const needed = largest(referenceOn(resolvingAxis(system, system.band)).map((r) => level / r));
  return { level, boost: Math.min(needed, fromDb(system.design.inverse.maxBoostDb ?? DEFAULT_MAX_BOOST_DB)) };
});

/** What Ĥ is multiplied by at each frequency: 1 for the natural response, and level/r for a flat one. */
export function equalisation(system: System, reference: Float64Array): Float64Array {
  if (system.response === 'natural') return temporary(reference.length).fill(1);
  const { level, boost } = flattening(system);
  const lift = temporary(reference.length);
  for (let i = 0; i < lift.length; i++) lift[i] = level < boost * reference[i] ? level / reference[i] : boost;
  return lift;
}

/** The band's worst gain, equalisation included. Above the band the filters stop here. */
export const gainCeiling = memoise((system: System): number => {
  if (system.response === 'natural') return fromDb(worstLoss(system).lossDb);
  const total = (axis: Float64Array): Float64Array => {
    const svd = seatSvd(system, axis);
    const lift = equalisation(system, svd.scale);
    return lossGains(system.design.inverse, svd).map((gain, i) => gain * lift[i]);
  };
  return highestPeak((axis) => inWorkspace(() => total(axis)), peakAxis(system, system.band)).value;
});

/** Where the filters stop below the band: at its worst gain, unless the design gives the bass a budget or full control. */
export const bassCeiling = memoise((system: System): number => {
  const { bass, band } = system.design;
  if (bass?.mode === 'partial' && bass.maxLossDb !== undefined) return fromDb(bass.maxLossDb);
  if (bass?.mode !== 'full' || band[0] <= LOWEST_AUDIBLE) return gainCeiling(system);
  return Math.max(gainCeiling(system), fromDb(worstLossIn(system, [LOWEST_AUDIBLE, band[0]]).lossDb));
});
