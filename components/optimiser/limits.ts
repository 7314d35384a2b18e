import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { PARAMETERS, type Parameter } from '../../src/design/parameters.ts';
import type { Design } from '../../src/design/schema.ts';
import '../fields/number-field.ts';
import { shared } from '../styles.ts';

type LimitName = keyof NonNullable<Design['limits']>;

interface Limit {
  name: LimitName;
  label: string;
  parameter: Parameter;
  /** Its value when it is first switched on. */
  usual: number;
}

const LIMITS: Limit[] = [
  {
    name: 'maxWidth',
    label: 'Greatest width',
    parameter: { ...PARAMETERS.maxWidth, step: 0.01 },
    usual: 1.2,
  },
  { name: 'maxSpan', label: 'Greatest span', parameter: PARAMETERS.span, usual: 90 },
  { name: 'minSpacing', label: 'Least spacing', parameter: PARAMETERS.spacing, usual: 0.05 },
  { name: 'maxLossDb', label: 'Loss budget', parameter: PARAMETERS.maxLossDb, usual: 10 },
];

function setLimit(name: LimitName, value: number | undefined): void {
  store.edit((draft) => {
    const given = Object.entries({ ...draft.limits, [name]: value }).filter(([, set]) => set !== undefined);
    if (given.length > 0) draft.limits = Object.fromEntries(given);
    else delete draft.limits;
  });
}

/** The design's limits, each of which can be switched off. It takes as many columns as its width allows. */
@customElement('osd-limits')
export class Limits extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(100%, 13rem), 1fr));
        gap: 0.375rem 1.25rem;
      }
      .limit {
        display: grid;
        grid-template-columns: minmax(0, 1fr) 5.5rem;
        align-items: center;
        gap: 0.5rem;
      }
      label {
        min-height: var(--control);
        cursor: pointer;
      }
      input {
        margin: 0;
      }
      .none {
        padding-right: 0.5rem;
        font-size: 0.75rem;
        text-align: right;
      }
    `,
  ];

  private readonly designState = new StoreController(this, ['design']);
  /** What each limit was when it was switched off. */
  private readonly remembered = new Map<LimitName, number>();

  private toggle({ name, usual }: Limit, value: number | undefined): void {
    if (value !== undefined) this.remembered.set(name, value);
    setLimit(name, value === undefined ? (this.remembered.get(name) ?? usual) : undefined);
  }

  protected override render(): TemplateResult[] {
    return LIMITS.map((limit) => {
      const { name, label, parameter } = limit;
      const value = this.designState.state.design.limits?.[name];
      return html`<div class="limit">
        <label class="row" title=${parameter.help}>
          <input
            type="checkbox"
            .checked=${live(value !== undefined)}
            @change=${() => this.toggle(limit, value)}
          />
          ${label}
        </label>
        ${
          value === undefined
            ? html`<span class="none muted">No limit</span>`
            : html`<osd-number
                compact
                label=${label}
                .parameter=${parameter}
                .value=${value}
                @change=${({ detail }: CustomEvent<number>) => setLimit(name, detail)}
              ></osd-number>`
        }
      </div>`;
    });
  }
}
