import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { FIGURE_NUMBERS } from '../../src/plots/paper-captions.ts';
import { shared } from '../styles.ts';
import './paper-figure.ts';

/** The computed figures of Takeuchi and Nelson's paper, worked out afresh. */
@customElement('osd-gallery')
export class Gallery extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        align-content: start;
        gap: 0.75rem;
      }
      p {
        max-width: 48rem;
        font-size: 0.875rem;
      }
    `,
  ];

  override render(): TemplateResult {
    return html`<p>
        The computed figures of Takeuchi and Nelson, “Optimal source distribution for binaural synthesis over
        loudspeakers” (2002), worked out in your browser by the code that judges your designs. Beside ours
        stand the numbers that the paper’s text states. The ears are 13 cm apart, as in the paper. It gives no
        distance to the loudspeakers, so we take 1.4 m.
      </p>
      ${FIGURE_NUMBERS.map((figure) => html`<osd-paper-figure class="card" .figure=${figure}></osd-paper-figure>`)}`;
  }
}
