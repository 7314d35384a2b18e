import { css, html, LitElement, type CSSResultGroup, type TemplateResult } from 'lit';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import type { Design } from '../../src/design/schema.ts';
import '../fields/number-field.ts';
import '../fields/select-field.ts';
import { icon } from '../icons.ts';
import { shared, smallLabel } from '../styles.ts';

/** The share by which a value may differ from the typed one through rounding alone. */
const ROUNDING = 0.01;

/** A field's `change` handler that edits the design, as one undo step. */
export const editing =
  <Value = number>(change: (draft: Design, value: Value) => void) =>
  (event: CustomEvent<Value>): void =>
    void store.edit((draft) => change(draft, event.detail));

/** As `editing`, for a change that may stop short of the typed value. `inForce` reads back what it came to. */
export const editingWithin =
  (
    change: (draft: Design, value: number) => void,
    inForce: (design: Design) => number,
    explain: (value: number) => string,
  ) =>
  ({ detail: typed }: CustomEvent<number>): void => {
    if (!store.edit((draft) => change(draft, typed))) return;
    const value = inForce(store.state.design);
    if (Math.abs(value - typed) > ROUNDING * value) store.notify('warning', explain(value));
  };

/** One section of the Design view's column, which folds away. */
export abstract class Panel extends LitElement {
  static override styles: CSSResultGroup = [
    shared,
    css`
      :host {
        display: block;
      }
      summary {
        height: 2.125rem;
        padding: 0 0.5rem 0 0.75rem;
        outline-offset: -0.125rem !important;
        border-radius: var(--radius);
        cursor: pointer;
        list-style: none;
      }
      summary::-webkit-details-marker {
        display: none;
      }
      summary span {
        flex: 1;
        overflow: hidden;
        font-size: 0.75rem;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      summary svg {
        color: var(--muted);
      }
      details:not([open]) > summary svg {
        rotate: -90deg;
      }
      .body {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 0.5rem;
        padding: 0 0.75rem 0.75rem;
      }
      .fields {
        display: grid;
        grid-auto-columns: minmax(0, 1fr);
        grid-auto-flow: column;
        align-items: end;
        gap: 0.375rem;
      }
      .note {
        ${smallLabel}
        line-height: 0.875rem;
      }
      .fields .note {
        display: flex;
        align-items: center;
        min-height: var(--control);
        padding-left: 0.25rem;
      }
      .check {
        gap: 0.375rem;
        font-size: 0.75rem;
      }
      .check input {
        margin: 0;
      }
    `,
  ];

  protected abstract readonly heading: string;
  /** A few words beside the heading on what the panel is for. */
  protected abstract readonly purpose: string;
  /** Whether it is unfolded until the user says otherwise. */
  protected startsOpen = true;
  private readonly designState = new StoreController(this, ['design']);

  protected abstract renderBody(design: Design): TemplateResult;

  protected override render(): TemplateResult {
    return html`<details ?open=${this.startsOpen}>
      <summary class="row">
        <h2>${this.heading}</h2>
        <span class="muted">${this.purpose}</span>${icon('chevron')}
      </summary>
      <div class="body">${this.renderBody(this.designState.state.design)}</div>
    </details>`;
  }
}
