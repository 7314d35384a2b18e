import { html, type TemplateResult } from 'lit';
import { RIG_FAULTS, type RigFaultName } from '../../src/studies/measurement/rig-faults.ts';
import { SWEEP_PARAMETERS, type SweepSettings } from '../../src/studies/measurement/stimulus.ts';
import type { Parameter } from '../../src/design/parameters.ts';
import type { Design } from '../../src/design/schema.ts';
import { MEASURE_PARAMETERS } from '../../src/library/measure.ts';
import '../fields/number-field.ts';
import '../fields/select-field.ts';
import { measuring, setMeasuring } from './measuring.ts';

const SIGNALS = [
  ['exponential', 'Exponential sweep'],
  ['tsp', 'Time-stretched pulse'],
];
const ROOMS = [
  ['small', 'A small, damped room'],
  ['none', 'None (anechoic)'],
];

const numberField = (parameter: Parameter, value: number, set: (value: number) => void): TemplateResult =>
  html`<osd-number
    .parameter=${parameter}
    .value=${value}
    @change=${({ detail }: CustomEvent<number>) => set(detail)}
  ></osd-number>`;

export function sweepFields(): TemplateResult {
  const { sweep } = measuring;
  const set = (change: Partial<SweepSettings>): void => setMeasuring({ sweep: { ...sweep, ...change } });
  return html`<div class="fields" role="group" aria-label="Sweep">
    <osd-select
      label="Signal"
      .choices=${SIGNALS}
      .value=${sweep.signal}
      @change=${({ detail }: CustomEvent<SweepSettings['signal']>) => set({ signal: detail })}
    ></osd-select>
    ${numberField(SWEEP_PARAMETERS.seconds, sweep.seconds, (seconds) => set({ seconds }))}
    ${numberField(SWEEP_PARAMETERS.gap, sweep.gap, (gap) => set({ gap }))}
    ${numberField(SWEEP_PARAMETERS.repeats, sweep.repeats, (count) => set({ repeats: Math.round(count) }))}
    ${numberField(SWEEP_PARAMETERS.levelDb, sweep.levelDb, (levelDb) => set({ levelDb }))}
    ${numberField(MEASURE_PARAMETERS.window, measuring.window, (window) => setMeasuring({ window }))}
  </div>`;
}

export function rigFields({ room }: Design): TemplateResult {
  const { rig } = measuring;
  const set = (change: Partial<typeof rig>): void => setMeasuring({ rig: { ...rig, ...change } });
  return html`<div class="fields" role="group" aria-label="Virtual rig">
    <osd-select
      label="Room"
      .choices=${room ? [['own', 'The design’s own']] : ROOMS}
      .value=${room ? 'own' : rig.room ? 'small' : 'none'}
      @change=${({ detail }: CustomEvent<string>) => set({ room: detail === 'small' })}
    ></osd-select>
    ${numberField(MEASURE_PARAMETERS.snrDb, rig.snrDb, (snrDb) => set({ snrDb }))}
    ${numberField(MEASURE_PARAMETERS.latencyMs, rig.latencyMs, (latencyMs) => set({ latencyMs }))}
    <osd-select
      label="Put in a fault"
      .choices=${Object.entries(RIG_FAULTS).map(([name, { label }]) => [name, label])}
      .value=${rig.fault}
      @change=${({ detail }: CustomEvent<RigFaultName>) => set({ fault: detail })}
    ></osd-select>
  </div>`;
}
