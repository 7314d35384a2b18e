import { css, html, svg, type TemplateResult } from 'lit';
import type { LocalisationRun } from '../../src/studies/blind-tests/trials.ts';
import { responseCircles } from '../../src/plots/blind-results.ts';
import { directionName } from './direction-name.ts';

const TICKS = [-180, -90, 0, 90, 180];
/** The drawing's unit is the degree. */
const LARGEST_RADIUS = 13;
/** A rarer predicted answer would be a speck. */
const LEAST_CHANCE = 0.03;

export const responseChartStyles = css`
  figure {
    margin: 0;
  }
  figure svg {
    display: block;
    width: min(100%, 23rem);
    margin: 0 auto 0.5rem;
    fill: var(--muted);
    font-size: 15px;
    text-anchor: middle;
  }
  figure path {
    fill: none;
    stroke: var(--muted);
  }
  figure .grid {
    stroke: var(--line);
  }
  figure circle {
    fill: var(--accent);
    fill-opacity: 0.55;
    stroke: var(--accent);
  }
  figure circle.predicted {
    fill: none;
    stroke: var(--way-1);
    stroke-width: 1.5;
  }
`;

/** The listener's left is on the left and at the bottom. */
export function responseChart(run: LocalisationRun): TemplateResult {
  const circles = responseCircles(run);
  const words = circles.map(
    ({ presented, perceived, count }) =>
      `${directionName(presented)} heard as ${directionName(perceived)}: ${count}`,
  );
  return html`<figure>
    <svg
      viewBox="-262 -198 464 446"
      role="img"
      aria-label="Perceived against presented direction. ${words.join('; ')}."
    >
      ${TICKS.map((tick) => {
        const name = directionName(tick === -180 ? 180 : tick);
        return svg`<path class="grid" d="M${tick} -180v360M-180 ${tick}h360" />
          <text x=${-tick} y="212">${name}</text>
          <text x="-197" y=${tick + 5} text-anchor="end">${name}</text>`;
      })}
      <path d="M-180 180L180 -180" stroke-dasharray="8 5" />
      <path d="M-180 0L0 180M0 -180L180 0" stroke-dasharray="2 4" />
      <text y="238">Presented direction</text>
      <text transform="rotate(-90)" y="-248">Perceived direction</text>
      ${run.predicted?.flatMap((chances, presented) =>
        chances.map(
          (chance, perceived) =>
            svg`<circle class="predicted" cx=${-run.azimuths[presented]} cy=${run.azimuths[perceived]} r=${chance < LEAST_CHANCE ? 0 : LARGEST_RADIUS * Math.sqrt(chance)} />`,
        ),
      )}
      ${circles.map(
        ({ presented, perceived, radius }, i) =>
          svg`<circle cx=${-presented} cy=${perceived} r=${LARGEST_RADIUS * radius}><title>${words[i]}</title></circle>`,
      )}
    </svg>
    <figcaption class="muted">
      A circle's area is the number of answers. The dashed line is correct; the dotted ones swap front and
      back. ${run.predicted ? 'Orange rings are a model’s prediction for a still head.' : ''}
    </figcaption>
  </figure>`;
}
