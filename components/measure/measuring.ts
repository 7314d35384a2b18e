// The Measure view's settings and result. They outlive the view, so that a visit to another loses nothing.
import type { ReactiveControllerHost } from 'lit';
import { Watcher } from '../../src/app/state/watcher.ts';
import { DEFAULT_WINDOW } from '../../src/studies/measurement/deconvolve.ts';
import { DEFAULT_SWEEP, type SweepSettings } from '../../src/studies/measurement/stimulus.ts';
import { DEFAULT_RIG } from '../../src/studies/measurement/virtual-rig.ts';
import type { RigChoices } from '../../src/library/prototype.ts';
import { keptResult, type Result } from './result.ts';

interface MeasuringState {
  method: 'rig' | 'microphones' | 'files';
  sweep: SweepSettings;
  /** Seconds of each response to keep. */
  window: number;
  rig: RigChoices;
  /** Empty for the system's default. */
  inputId: string;
  /** The microphones' peaks, while they are open. */
  peaks: number[] | undefined;
  work: { label: string; fraction: number } | undefined;
  /** Why the last try gave no result. */
  failure: string | undefined;
  result: Result | undefined;
}

const redraws = new Set<() => void>();

export const measuring: MeasuringState = {
  method: 'rig',
  sweep: DEFAULT_SWEEP,
  window: DEFAULT_WINDOW,
  rig: { ...DEFAULT_RIG, fault: 'none', room: true },
  inputId: '',
  peaks: undefined,
  work: undefined,
  failure: undefined,
  result: keptResult(),
};

export function setMeasuring(change: Partial<MeasuringState>): void {
  Object.assign(measuring, change);
  for (const redraw of redraws) redraw();
}

/** Redraws its element when `measuring` changes. */
export class MeasuringController extends Watcher {
  readonly state: Readonly<MeasuringState> = measuring;

  constructor(host: ReactiveControllerHost) {
    super(host, (redraw) => {
      redraws.add(redraw);
      return () => redraws.delete(redraw);
    });
  }
}
