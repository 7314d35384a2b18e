import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { store } from '../../src/app/state/store.ts';
import { holdDraft, releaseDraft, settleDraft } from '../../src/app/state/typing.ts';
import { PARAMETERS, type Parameter } from '../../src/design/parameters.ts';
import { inUnit, readQuantity } from '../../src/design/quantity.ts';
import { shared, smallLabel } from '../styles.ts';

/** Lengths that step by less than this many metres are shown in centimetres. */
const CENTIMETRE_STEPS_BELOW = 0.05;
const FINE_STEP = 0.1;
const DIRECTIONS: Record<string, number | undefined> = { ArrowUp: 1, ArrowDown: -1 };

/** A labelled number with its unit. Fires `change` with the new value, in the parameter's unit, as `detail`. */
@customElement('osd-number')
export class NumberField extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: block;
        min-width: 0;
      }
      label {
        position: relative;
        display: grid;
        gap: 0.125rem;
      }
      .name {
        overflow: hidden;
        ${smallLabel}
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      .box {
        display: flex;
        align-items: center;
        gap: 0.1875rem;
        min-width: 0;
        height: var(--control);
        padding: 0 0.4375rem 0 0.25rem;
        border: var(--line-width) solid var(--line);
        border-radius: calc(var(--radius) * 0.75);
        background: var(--surface-2);
        cursor: text;
      }
      .box:focus-within {
        border-color: var(--accent);
        outline: var(--line-width) solid var(--accent);
        background: var(--surface);
      }
      .box:has([aria-invalid='true']) {
        border-color: var(--danger);
        outline-color: var(--danger);
      }
      .box:has(:disabled) {
        opacity: 0.5;
        cursor: default;
      }
      input {
        width: 100%;
        min-width: 0;
        height: 100%;
        padding: 0;
        border: 0;
        background: none;
        font-variant-numeric: tabular-nums;
        text-align: right;
      }
      input:focus-visible {
        outline: 0;
      }
      .unit {
        ${smallLabel}
      }
      .degrees {
        margin-left: -0.125rem;
        font-size: inherit;
      }
    `,
  ];

  @property({ attribute: false }) parameter: Parameter = PARAMETERS.frequency;
  @property({ type: Number }) value = 0;
  /** In place of the parameter's own. */
  @property() label?: string;
  /** The unit that is shown and that a bare number has, in place of the usual one. */
  @property({ attribute: 'unit' }) shownUnit?: string;
  /** Leaves the label to screen readers, for a field under a column heading. */
  @property({ type: Boolean }) compact = false;
  @property({ type: Boolean }) disabled = false;
  /** What has been typed and not yet accepted. */
  @state() private draft: string | undefined;
  @state() private refusal: string | undefined;
  /** The last value that was typed, which is shown with all its digits. */
  private typed: number | undefined;
  @query('input') private input?: HTMLInputElement;

  private get unit(): string {
    const { unit, step } = this.parameter;
    return this.shownUnit ?? (unit === 'm' && step < CENTIMETRE_STEPS_BELOW ? 'cm' : unit);
  }

  /** Enough decimals to show a fine step. */
  private get text(): string {
    const scale = inUnit(1, this.parameter.unit, this.unit);
    if (Math.abs(this.value - (this.typed ?? NaN)) < 1e-9 * Math.abs(this.value))
      return String(Number((this.value * scale).toPrecision(9)));
    const decimals = Math.max(0, Math.ceil(-Math.log10(this.parameter.step * FINE_STEP * scale) - 1e-9));
    const rounded = Number((this.value * scale).toFixed(decimals));
    return String(rounded || (this.parameter.unit ? 0 : this.value));
  }

  /** What a message calls it. A label such as "From" is no name without its quotes. */
  private get name(): string {
    const { label = this.parameter.label } = this;
    return label.includes(' ') || label === this.parameter.label ? label : `“${label}”`;
  }

  private onInput(): void {
    if (this.draft === undefined) this.withdrawRefusal();
    this.draft = this.input?.value;
    holdDraft({ field: this, settle: () => this.settle() });
  }

  private dropDraft(): void {
    this.draft = undefined;
    releaseDraft(this);
  }

  private withdrawRefusal(): void {
    if (this.refusal && store.state.notice?.text === this.refusal) store.set({ notice: undefined });
    this.refusal = undefined;
  }

  private announce(value: number): void {
    this.dropDraft();
    this.withdrawRefusal();
    this.dispatchEvent(new CustomEvent('change', { detail: value }));
  }

  /** Gives `use` the typed value, or says why it is refused. */
  private read(text: string, use: (value: number) => void): Promise<void> | void {
    const refuse = (error: unknown): void => {
      store.report(error);
      this.refusal = store.state.notice?.text;
    };
    try {
      const value = readQuantity(text, { ...this.parameter, label: this.name }, this.unit);
      return typeof value === 'number' ? use(value) : value.then(use, refuse);
    } catch (error) {
      refuse(error);
    }
  }

  private accept(text: string): Promise<void> | void {
    return this.read(text, (value) => {
      if (this.draft === text || this.draft === undefined) this.announce((this.typed = value));
    });
  }

  /** From now on the field shows the value in force, never one that was refused. */
  private settle(): Promise<void> | void {
    const { draft } = this;
    this.dropDraft();
    if (draft !== undefined) return this.accept(draft);
  }

  private stepBy(steps: number): void {
    const { min, max, step, unit } = this.parameter;
    const stepFrom = (from: number): void => {
      const stepped = Number((from + steps * step).toPrecision(12));
      // A count, such as taps, stays whole.
      const value = unit === '' && step >= 1 ? Math.round(stepped) : stepped;
      this.announce(Math.min(max, Math.max(min, value)));
    };
    if (this.draft === undefined) stepFrom(this.value);
    else void this.read(this.draft, stepFrom);
  }

  private onKey(event: KeyboardEvent): void {
    const direction = DIRECTIONS[event.key];
    if (direction) {
      event.preventDefault();
      this.stepBy(direction * (event.shiftKey ? FINE_STEP : 1));
    } else if (event.key === 'Enter' && this.draft !== undefined) void this.accept(this.draft);
    else if (event.key === 'Escape') {
      this.dropDraft();
      this.withdrawRefusal();
    }
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('value')) this.dropDraft();
  }

  protected override render(): TemplateResult {
    const label = this.label ?? this.parameter.label;
    return html`<label title=${this.parameter.help}>
      ${this.compact ? nothing : html`<span class="name">${label}</span>`}
      <span class="box">
        <input
          type="text"
          size="4"
          autocomplete="off"
          spellcheck="false"
          enterkeyhint="done"
          aria-label=${this.unit ? `${label} (${this.unit})` : label}
          aria-invalid=${this.refusal !== undefined && this.draft !== undefined}
          ?data-settled=${this.draft === undefined}
          ?disabled=${this.disabled}
          .value=${live(this.draft ?? this.text)}
          @input=${this.onInput}
          @focus=${() => this.input?.select()}
          @keydown=${this.onKey}
          @blur=${() => settleDraft()}
        />
        ${this.unit ? html`<span class="unit ${this.unit === '°' ? 'degrees' : ''}">${this.unit}</span>` : nothing}
      </span>
    </label>`;
  }
}
