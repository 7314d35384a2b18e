import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Verdict } from '../../src/studies/optimiser/judge.ts';
import { formatDb } from '../../src/numeric/format.ts';
import { describeTradeOff, tradeOffPlot, tradeOffPoint, unbeaten } from '../../src/plots/optimiser-plots.ts';
import { percentOf } from '../plots/placing.ts';
import { plotStyles } from '../plots/plot-styles.ts';
import { shared } from '../styles.ts';
import '../plots/plot-canvas.ts';
import '../plots/save-menu.ts';

/** A growing curve arrives as copies, so a point is known by its figures. */
const keyOf = ({ lossDb, sweetSpotM }: Verdict): string => `${lossDb} ${sweetSpotM}`;

/** Too close to tell apart, or to press apart. */
const alike = (a: Verdict, b: Verdict): boolean =>
  Math.abs(a.lossDb - b.lossDb) < 0.15 && Math.abs(a.sweetSpotM - b.sweetSpotM) <= 0.03 * b.sweetSpotM;

/** Loss against sweet spot. Its points are radio buttons; it fires `choose` with the Verdict as `detail`. */
@customElement('osd-trade-off')
export class TradeOff extends LitElement {
  static override styles = [
    shared,
    plotStyles,
    css`
      input,
      .present {
        position: absolute;
        translate: -50% 50%;
      }
      input {
        appearance: none;
        display: grid;
        place-content: center;
        width: 1.5rem;
        height: 1.5rem;
        margin: 0;
        border-radius: 50%;
        cursor: pointer;
      }
      input::before {
        content: '';
        width: 0.6875rem;
        height: 0.6875rem;
        box-sizing: border-box;
        border: 0.125rem solid var(--accent);
        border-radius: 50%;
        background: var(--surface);
      }
      input:is(:hover, :checked) {
        background: color-mix(in srgb, var(--accent) 22%, transparent);
      }
      input:checked::before {
        background: var(--accent);
      }
      .present {
        width: 0.625rem;
        height: 0.625rem;
        pointer-events: none;
      }
      .present::before {
        content: '';
        position: absolute;
        inset: 0;
        background: var(--muted);
        rotate: 45deg;
      }
      .present span {
        position: absolute;
        top: 0.875rem;
        right: -0.375rem;
        font-size: 0.6875rem;
        white-space: nowrap;
      }
      .present.low span {
        top: -1.25rem;
      }
    `,
  ];

  @property({ attribute: false }) curve: Verdict[] = [];
  @property({ attribute: false }) present?: Verdict;
  /** The search's own result, which is offered even where the curve passes it by. */
  @property({ attribute: false }) best?: Verdict;
  @property({ attribute: false }) chosen?: Verdict;

  protected override render(): TemplateResult | typeof nothing {
    const { present, best, chosen } = this;
    const others = this.curve.filter((point) => !best || !alike(point, best));
    const curve = unbeaten(best ? [best, ...others] : others);
    if (!present || curve.length === 0) return nothing;
    const plot = tradeOffPlot(curve, present, present.design.limits?.maxLossDb);
    const offered = [...curve, best, chosen].filter((point) => point !== undefined);
    const points = [...new Map(offered.map((point) => [keyOf(point), point])).values()];
    points.sort((a, b) => a.lossDb - b.lossDb);
    const placeOf = (verdict: Verdict): string => {
      const { x, y } = tradeOffPoint(verdict);
      return `left: ${percentOf(plot.x, x)}%; bottom: ${percentOf(plot.y, y)}%`;
    };
    const beyond = present.lossDb > plot.x.range[1];
    const low = percentOf(plot.y, tradeOffPoint(present).y) < 15;
    return html`<figure aria-describedby="summary">
      <figcaption>
        <span class="title">${plot.title}</span>
        <span class="explanation muted">${plot.explanation}</span>
        <osd-plot-save .plot=${plot}></osd-plot-save>
      </figcaption>
      <p id="summary" class="visually-hidden">${plot.summary}</p>
      <osd-plot-canvas .plot=${plot}>
        <div class="present ${low ? 'low' : ''}" style=${placeOf(present)}>
          <span>Now${beyond ? `: ${formatDb(present.lossDb)} →` : ''}</span>
        </div>
        <div role="radiogroup" aria-label="Designs on the curve">
          ${repeat(
            points,
            keyOf,
            (point) =>
              html`<input
                type="radio"
                name="point"
                aria-label=${describeTradeOff(point)}
                title=${describeTradeOff(point)}
                style=${placeOf(point)}
                .checked=${live(point === chosen)}
                @change=${() => this.dispatchEvent(new CustomEvent('choose', { detail: point }))}
              />`,
          )}
        </div>
      </osd-plot-canvas>
    </figure>`;
  }
}
