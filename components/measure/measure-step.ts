import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { askForFiles } from '../../src/app/files/design-files.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { playback } from '../../src/audio/playback-state.ts';
import { obstacle } from '../../src/audio/wiring.ts';
import { placeLoudspeakers } from '../../src/design/placement.ts';
import { formatDb } from '../../src/numeric/format.ts';
import { slider } from '../listen/card.ts';
import { choice } from '../listen/choice.ts';
import { PlaybackController } from '../listen/playback-controller.ts';
import { importFiles, measureOnRig, measureWithMicrophones, stopMeasuring } from './actions.ts';
import './input-levels.ts';
import { MeasuringController, setMeasuring } from './measuring.ts';
import { rigFields, sweepFields } from './settings-fields.ts';
import { stepHeader, stepStyles } from './step.ts';
import { useMicrophones } from './wire-step.ts';

const METHODS = { rig: 'Virtual rig', microphones: 'Microphones', files: 'Import files' };
const STARTS = {
  rig: ['Measure on the rig', measureOnRig],
  microphones: ['Play and record', measureWithMicrophones],
  files: ['Choose files…', () => askForFiles(importFiles)],
} as const;

function chooseMethod(method: keyof typeof METHODS): void {
  if (method === 'microphones') return useMicrophones();
  stopMeasuring();
  setMeasuring({ method, failure: undefined });
}

@customElement('osd-measure-step')
export class MeasureStep extends LitElement {
  static override styles = [
    stepStyles,
    css`
      .segmented,
      .slider {
        max-width: 26rem;
      }
      .settings {
        display: grid;
        gap: 0.75rem;
      }
      .settings[inert] {
        opacity: 0.6;
      }
      .primary {
        min-width: 10rem;
        min-height: 2.25rem;
      }
      progress {
        flex: 0 1 14rem;
        accent-color: var(--accent);
      }
    `,
  ];
  private readonly measuring = new MeasuringController(this);
  private readonly store = new StoreController(this, ['design']);
  private readonly playback = new PlaybackController(this, [
    'device',
    'wiring',
    'wiringConfirmed',
    'volumeDb',
  ]);

  /** Why the measurement cannot start. */
  private get hindrance(): string | undefined {
    const { design } = this.store.state;
    if (design.continuous)
      return 'A continuous layout has no fixed loudspeakers to measure. Choose ways in the Design view.';
    if (this.measuring.state.method !== 'microphones') return undefined;
    const route = { ...playback.state, mode: 'loudspeakers' as const };
    const unsafe = obstacle(design, route, route.device?.channels ?? 0);
    return unsafe && 'First choose an output device and confirm its map, in step 1.';
  }

  private renderSettings(): TemplateResult {
    const { design } = this.store.state;
    const { method, sweep } = this.measuring.state;
    const { volumeDb } = this.playback.state;
    if (method === 'rig')
      return html`<p class="muted">
          No hardware and no sound: a simulated KEMAR dummy head hears your loudspeakers, with noise and a
          latency that the analysis is not told.
        </p>
        ${rigFields(design)} ${sweepFields()}`;
    if (method === 'microphones')
      return html`<p class="muted">
          Put a microphone in each ear, or use a dummy head, at the seat. Each driver is swept only within its
          own range. Start quietly, and turn up until the meters peak near −12 dB.
        </p>
        ${sweepFields()}
        ${slider({ label: 'Volume', range: [-60, 0, 1], value: volumeDb, text: formatDb(volumeDb), set: (value) => playback.set({ volumeDb: value }) })}
        <p class="muted">
          Level and volume together: the sweeps peak at ${formatDb(sweep.levelDb + volumeDb)}.
        </p>`;
    const names = design.continuous ? [] : placeLoudspeakers(design).map(({ name }, m) => `${m + 1} ${name}`);
    return html`<p class="muted">
        Choose one plant file, or impulse responses from REW or ARTA (WAV or PIR): one stereo file for each
        loudspeaker, or two mono files with the left ear first. They must share one time zero and one scale.
      </p>
      <p>Files are taken in the order of their names, so number them: ${names.join(', ')}.</p>`;
  }

  protected override render(): TemplateResult {
    const { method, work, failure } = this.measuring.state;
    const [label, start] = STARTS[method];
    const { hindrance } = this;
    return html`
      ${stepHeader(2, 'Measure', 'Find the plant: the response from every loudspeaker to each ear.')}
      ${choice('Measure with', METHODS, method, chooseMethod)}
      <div class="settings" ?inert=${work !== undefined}>${this.renderSettings()}</div>
      ${method === 'microphones' ? html`<osd-input-levels></osd-input-levels>` : nothing}
      <div class="row">
        <button
          class="primary"
          ?disabled=${!work && hindrance !== undefined}
          @click=${work ? stopMeasuring : start}
        >
          ${work ? 'Stop' : label}
        </button>
        ${work ? html`<progress aria-label="Progress" .value=${work.fraction}></progress>` : nothing}
        <p role="status" class=${work ? 'muted' : failure ? 'error' : 'warning'}>
          ${work ? `${work.label}. Esc stops.` : (failure ?? hindrance)}
        </p>
      </div>
    `;
  }
}
