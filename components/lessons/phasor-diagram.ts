// The two waves at each ear as arrows, tip to tail.
import { css, html, nothing, svg, type SVGTemplateResult, type TemplateResult } from 'lit';
import type { Complex } from '../../src/numeric/complex.ts';
import { arrowHead, type Point } from './diagram.ts';

/** Half the side of the square that an ear's arrows stay in. */
const REACH = 100;
/** Arrows that would lie on each other are drawn this far to each side. */
const APART = 3;
const EARS = ['Left ear', 'Right ear'];

export const phasorStyles = css`
  .ears {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: center;
    gap: 0.75rem;
    margin-bottom: 0.75rem;
    text-align: center;
  }
  .ears > div {
    padding: 0.5rem;
    border-radius: var(--radius);
    background: var(--surface-2);
  }
  .ears .diagram {
    max-height: clamp(15rem, 100dvh - 33rem, 26rem);
  }
  .wave {
    --weight: 4;
  }
  .sum {
    --weight: 2;
  }
`;

function arrow(from: Point, to: Point, kind: string, aside = 0): SVGTemplateResult | typeof nothing {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (length < 0.5) return nothing;
  const [x, y] = to.map((value, i) => (value - from[i]) / length);
  const head = Math.min(11, length);
  return svg`<g class=${kind} transform="translate(${-y * aside} ${x * aside})">
    <path class="line" d="M${from} L${to[0] - 0.8 * head * x},${to[1] - 0.8 * head * y}" />${arrowHead(from, to, head)}
  </g>`;
}

/** The first arrow's tip and the second's, with y down as on the page. */
const tipsOf = ([a, b]: Complex[]): Point[] => [
  [a[0], -a[1]],
  [a[0] + b[0], -a[1] - b[1]],
];

/** Across, then down: the ends of the box round the tips and the unit circle. */
const boundsOf = (tips: Point[]): number[][] =>
  [0, 1].map((i) => [Math.min(-1, ...tips.map((tip) => tip[i])), Math.max(1, ...tips.map((tip) => tip[i]))]);

function ear(name: string, phasors: Complex[], unit: number): TemplateResult {
  const tips = tipsOf(phasors);
  const [x, y] = boundsOf(tips).map(([low, high]) => (-unit * (low + high)) / 2);
  const [middle, end] = tips.map((tip): Point => [unit * tip[0], unit * tip[1]]);
  const total = Math.hypot(...tips[1]);
  const silent = total < 0.005;
  const [first, second] = phasors.map((phasor) => Math.hypot(...phasor).toFixed(2));
  const summary = `${name}: ${first} from the left loudspeaker and ${second} from the right add up to ${total.toFixed(2)}.`;
  return html`<div>
    <b>${name}</b>
    <svg class="diagram" viewBox="-112 -112 224 224" role="img" aria-label=${summary}>
      <g transform="translate(${x} ${y})">
        <circle class="guide" r=${unit} />
        ${arrow([0, 0], middle, 'wave first', silent ? APART : 0)}
        ${arrow(middle, end, 'wave second', silent ? APART : 0)} ${arrow([0, 0], end, 'sum')}
        <circle class="solid" r="2.5" />
      </g>
    </svg>
    <p>Sum <b>${total.toFixed(2)}</b>${silent ? ': silence' : ''}</p>
  </div>`;
}

/** `phasors` is [ear][loudspeaker]. Both ears are drawn to one scale. */
export function phasorDiagram(phasors: Complex[][]): TemplateResult {
  const widest = Math.max(
    ...phasors.flatMap((own) => boundsOf(tipsOf(own)).map(([low, high]) => high - low)),
  );
  return html`<div>
    <div class="ears">${EARS.map((name, e) => ear(name, phasors[e], (2 * REACH) / widest))}</div>
    <p class="key">
      <span><span class="swatch first"></span>From the left loudspeaker</span>
      <span><span class="swatch second"></span>From the right</span>
      <span><span class="swatch"></span>Their sum</span>
      <span class="muted">Dotted circle: one loudspeaker alone</span>
    </p>
  </div>`;
}
