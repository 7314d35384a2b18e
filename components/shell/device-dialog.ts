import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import type { DeviceKind } from '../../src/formats/exporters/catalogue.ts';
import { MINIDSP_DEVICES } from '../../src/formats/exporters/minidsp-devices.ts';
import { shared } from '../styles.ts';

const MODELS = Object.entries(MINIDSP_DEVICES).map(
  ([name, { label, sampleRate }]) =>
    html`<option value=${name}>miniDSP ${label}, ${sampleRate / 1000} kHz</option>`,
);

const QUESTIONS: Record<DeviceKind, TemplateResult> = {
  windows: html`<label>
      Words from the playback device’s name
      <input name="device" required pattern=".*\\S.*" placeholder="Speakers UMC1820" autocomplete="off" />
    </label>
    <p class="muted">
      Copy them from Windows’ Sound settings. On any other device nothing is filtered, so a tweeter there
      would get bass.
    </p>`,
  minidsp: html`<label
      >Model
      <select name="device">
        ${MODELS}
      </select></label
    >
    <p class="muted">The filters are designed for its sample rate and its taps.</p>`,
  dsp: html`<label>
      Model
      <select name="device">
        ${MODELS}
        <option value="">Another, at the design’s sample rate</option>
      </select>
    </label>
    <p class="muted">Biquads suit one sample rate. At twice that, each crossover is an octave too high.</p>`,
};

/** Asks which device an export is for. */
@customElement('osd-device-dialog')
export class DeviceDialog extends LitElement {
  static override styles = [
    shared,
    css`
      dialog {
        width: 24rem;
        padding: 1rem;
        box-shadow: var(--shadow);
        color: var(--text);
      }
      dialog::backdrop {
        background: #0e111680;
      }
      form,
      label {
        display: grid;
        gap: 0.5rem;
      }
      h2 {
        font-size: 1rem;
      }
      input {
        height: var(--control);
        padding: 0 0.5rem;
        border: var(--line-width) solid var(--line);
        border-radius: calc(var(--radius) * 0.75);
        background: var(--surface);
      }
      .row {
        justify-content: end;
      }
    `,
  ];

  kind: DeviceKind = 'windows';
  use: (device: string | undefined) => void = () => undefined;
  @query('dialog') private dialog?: HTMLDialogElement;
  @query('[name=device]') private field?: HTMLInputElement | HTMLSelectElement;

  protected override firstUpdated(): void {
    this.dialog?.showModal();
  }

  protected override render(): TemplateResult {
    return html`<dialog
      class="card"
      aria-labelledby="title"
      @keydown=${(event: Event) => event.stopPropagation()}
      @close=${() => this.remove()}
    >
      <form method="dialog" @submit=${() => this.use(this.field?.value || undefined)}>
        <h2 id="title">Which device will run the filters?</h2>
        ${QUESTIONS[this.kind]}
        <div class="row">
          <button type="button" @click=${() => this.dialog?.close()}>Cancel</button>
          <button class="primary">Export</button>
        </div>
      </form>
    </dialog>`;
  }
}

/** Calls `use` with the answer, unless the user cancels. */
export function askDevice(kind: DeviceKind, use: DeviceDialog['use']): void {
  document.body.append(Object.assign(new DeviceDialog(), { kind, use }));
}
