import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { adoptDesign } from '../../src/app/state/adopt-design.ts';
import { store } from '../../src/app/state/store.ts';
import { runJob } from '../../src/app/jobs/worker-bridge.ts';
import { MAX_WAYS, PARAMETERS } from '../../src/design/parameters.ts';
import '../fields/number-field.ts';
import '../fields/select-field.ts';
import type { Choice } from '../fields/select-field.ts';
import { shared } from '../styles.ts';

type Target = 'maxLossDb' | 'nu';

const WAY_COUNTS = Array.from({ length: MAX_WAYS }, (_, i): Choice => [`${i + 1}`, `${i + 1}`]);
const TARGETS: Choice[] = [
  ['maxLossDb', 'Loss budget'],
  ['nu', 'ν'],
];

/** Makes a new design by the paper's discretisation. */
@customElement('osd-paper-form')
export class PaperForm extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: grid;
        gap: 0.5rem;
        padding: 0.625rem;
        border: var(--line-width) solid var(--line);
        border-radius: var(--radius);
      }
      div {
        display: grid;
        grid-template-columns: 3.25rem minmax(0, 1fr) 4.5rem;
        align-items: end;
        gap: 0.375rem;
      }
      p {
        font-size: 0.75rem;
      }
    `,
  ];

  @state() private ways = 3;
  @state() private target: Target = 'maxLossDb';
  @state() private values: Record<Target, number> = { maxLossDb: 7, nu: 0.7 };

  private async make(): Promise<void> {
    try {
      const design = await runJob('paperDesign', {
        ways: this.ways,
        [this.target]: this.values[this.target],
      });
      adoptDesign({ ...design, filter: store.state.design.filter });
    } catch (error) {
      store.report(error);
    }
  }

  protected override render(): TemplateResult {
    const { target } = this;
    return html`
      <p class="muted">
        Takeuchi and Nelson’s rule picks the spans, crossovers and band, on the free-field head.
      </p>
      <div>
        <osd-select
          label="Ways"
          .choices=${WAY_COUNTS}
          .value=${`${this.ways}`}
          @change=${(event: CustomEvent<string>) => (this.ways = Number(event.detail))}
        ></osd-select>
        <osd-select
          label="Set by"
          .choices=${TARGETS}
          .value=${target}
          @change=${(event: CustomEvent<Target>) => (this.target = event.detail)}
        ></osd-select>
        <osd-number
          compact
          .parameter=${PARAMETERS[target]}
          .value=${this.values[target]}
          @change=${(event: CustomEvent<number>) => (this.values = { ...this.values, [target]: event.detail })}
        ></osd-number>
      </div>
      <p class="muted">${PARAMETERS[target].help}</p>
      <button class="primary" @click=${this.make}>Replace the design</button>
    `;
  }
}
