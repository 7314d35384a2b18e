import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { needsAngle, type Placing } from '../../src/app/files/placing.ts';
import { messageOf } from '../../src/numeric/format.ts';
import { shared, smallLabel } from '../styles.ts';
import '../fields/select-field.ts';

const LEAVE_OUT = '';

/** Shows what each of several files is, and asks where it goes. */
@customElement('osd-placing-dialog')
export class PlacingDialog extends LitElement {
  static override styles = [
    shared,
    css`
      dialog[open] {
        display: grid;
        grid-template-rows: auto minmax(0, 1fr) auto;
        width: 44rem;
        max-width: calc(100vw - 1rem);
        max-height: calc(100dvh - 1rem);
        padding: 0;
        box-shadow: var(--shadow);
        color: var(--text);
      }
      dialog::backdrop {
        background: #0e111680;
      }
      h2,
      li,
      .end {
        padding: 0.625rem 1rem;
      }
      h2 {
        font-size: 1rem;
      }
      ul {
        margin: 0;
        padding: 0;
        overflow: auto;
        list-style: none;
      }
      li,
      .end {
        flex-wrap: wrap;
        gap: 0.375rem 0.75rem;
        border-top: var(--line-width) solid var(--line);
      }
      li > p,
      .end p {
        flex: 1 1 16rem;
        overflow-wrap: anywhere;
      }
      li span {
        display: block;
      }
      osd-select {
        flex: 0 1 15rem;
      }
      label {
        ${smallLabel}
      }
      input {
        width: 3.75rem;
        height: var(--control);
        padding: 0 0.375rem;
        border: var(--line-width) solid var(--line);
        border-radius: calc(var(--radius) * 0.75);
        background: var(--surface);
        color: var(--text);
        font-size: 0.8125rem;
      }
      .end {
        justify-content: end;
      }
      .end p:empty {
        flex-basis: 0;
      }
      @media (max-width: 40rem) {
        .end p {
          flex-basis: 100%;
        }
      }
      [role='alert'] {
        color: var(--danger);
      }
    `,
  ];

  @state() placings: Placing[] = [];
  /** Rejects with the reason if the files cannot go there. */
  use: (placings: Placing[]) => Promise<void> = () => Promise.resolve();
  @state() private error = '';
  @state() private busy = false;
  @query('dialog') private dialog?: HTMLDialogElement;

  protected override firstUpdated(): void {
    this.dialog?.showModal();
  }

  private change(index: number, change: Partial<Placing>): void {
    this.placings = this.placings.with(index, { ...this.placings[index], ...change });
    this.error = '';
  }

  private async confirm(): Promise<void> {
    this.busy = true;
    try {
      await this.use(this.placings);
      this.dialog?.close();
    } catch (error) {
      this.error = messageOf(error);
    }
    this.busy = false;
  }

  private renderAngle({ name, angles: [angle] }: Placing, index: number): TemplateResult {
    const take = ({ target }: Event): void => {
      const typed = (target as HTMLInputElement).valueAsNumber;
      this.change(index, { angles: [Math.abs(typed) <= 180 ? typed : undefined] });
    };
    return html`<label>
      at
      <input
        type="number"
        min="-180"
        max="180"
        step="any"
        aria-label="Angle of ${name}"
        value=${angle ?? nothing}
        @input=${take}
      />
      degrees
    </label>`;
  }

  private renderRow(placing: Placing, index: number): TemplateResult {
    const { name, reading, options, place } = placing;
    const select = html`<osd-select
      compact
      label="Use of ${name}"
      .choices=${[[LEAVE_OUT, 'Leave out'], ...options.map(([label]) => [label, label])]}
      .value=${options.find(([, option]) => option === place)?.[0] ?? LEAVE_OUT}
      @change=${({ detail }: CustomEvent<string>) => this.change(index, { place: options.find(([label]) => label === detail)?.[1] })}
    ></osd-select>`;
    return html`<li class="row">
      <p><b>${name}</b> <span class="muted">${options.length > 0 ? '' : 'Left out. '}${reading}</span></p>
      ${needsAngle(placing, this.placings) ? this.renderAngle(placing, index) : nothing}
      ${options.length > 0 ? select : nothing}
    </li>`;
  }

  protected override render(): TemplateResult {
    const { placings, busy } = this;
    return html`<dialog
      class="card"
      aria-labelledby="title"
      @keydown=${(event: Event) => event.stopPropagation()}
      @cancel=${(event: Event) => busy && event.preventDefault()}
      @close=${() => this.dispatchEvent(new Event('close'))}
    >
      <h2 id="title">Where does each file go?</h2>
      <ul>
        ${placings.map((placing, index) => this.renderRow(placing, index))}
      </ul>
      <div class="row end">
        <p role="alert">${this.error}</p>
        <button ?disabled=${busy} @click=${() => this.dialog?.close()}>Cancel</button>
        <button
          class="primary"
          ?disabled=${busy || !placings.some(({ place }) => place)}
          @click=${this.confirm}
        >
          Use these
        </button>
      </div>
    </dialog>`;
  }
}

/** Settles when the dialog has closed. */
export function showPlacing(placings: Placing[], use: PlacingDialog['use']): Promise<void> {
  const element = document.body.appendChild(Object.assign(new PlacingDialog(), { placings, use }));
  return new Promise((closed) => element.addEventListener('close', () => closed(element.remove())));
}
