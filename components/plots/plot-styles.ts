import { css, type CSSResult } from 'lit';

const legendBeside = (kind: CSSResult, width: CSSResult): CSSResult => css`
  ${kind} {
    grid-template:
      'head head' auto 'canvas legend' minmax(var(--least-canvas, 6rem), 1fr) / minmax(0, 1fr)
      ${width};
  }
  ${kind} .legend {
    gap: 0.15rem;
    max-height: none;
    padding: 0.6rem 0.25rem 0 0;
  }
  /* An array's long legend scrolls, where a short one may make the plot taller. */
  ${kind} .legend:has(li:nth-child(12)) {
    contain: size;
  }
`;

export const plotStyles = css`
  :host {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    min-width: 0;
    container-type: inline-size;
  }
  figure {
    display: grid;
    /* Holds the hidden summary, which would otherwise stretch a frame outside the box that scrolls. */
    position: relative;
    grid-template: 'head' auto 'canvas' minmax(var(--least-canvas, 6rem), 1fr) 'legend' auto / minmax(0, 1fr);
    margin: 0;
    font-size: 0.75rem;
  }
  figcaption {
    grid-area: head;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 0.5rem;
  }
  .title {
    flex: 1;
    font-size: 0.8125rem;
    font-weight: 600;
  }
  .explanation {
    order: 1;
    flex-basis: 100%;
    line-height: 1.3;
  }
  osd-plot-canvas {
    grid-area: canvas;
  }
  .surface {
    position: absolute;
    inset: 0;
    cursor: crosshair;
    touch-action: pan-y;
    -webkit-user-select: none;
    user-select: none;
  }
  .cursor {
    position: absolute;
    height: 100%;
    border-left: var(--line-width) solid var(--text);
    pointer-events: none;
  }
  .cursor.hover {
    opacity: 0.35;
  }
  .map .cursor {
    border-color: #fff;
    box-shadow: 0 0 0 1px #0005;
  }
  .polar .cursor {
    left: 50%;
    height: 50%;
    transform-origin: bottom;
    opacity: 0.5;
  }
  .legend {
    grid-area: legend;
    /* Fixed columns, so that changing readings do not resize the plot. */
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(8.5rem, 1fr));
    align-content: start;
    gap: 0 0.75rem;
    margin: 0;
    padding: 0;
    max-height: 6.5rem;
    overflow-y: auto;
    list-style: none;
    font-variant-numeric: tabular-nums;
  }
  li {
    display: flex;
    align-items: center;
    gap: 0.3rem;
    min-width: 0;
  }
  /* A spread has two readings. */
  li:has(.area) {
    grid-column: 1 / -1;
    flex-wrap: wrap;
  }
  .name {
    overflow-wrap: anywhere;
  }
  .reading {
    margin-left: auto;
    font-weight: 600;
    white-space: nowrap;
  }
  .map .legend {
    display: flex;
    flex-wrap: wrap;
  }
  .map .place {
    flex-basis: 100%;
  }
  .map .reading {
    margin-left: 0;
  }
  .swatch {
    flex: none;
    width: 1rem;
    border-top: calc(2 * var(--line-width)) solid;
  }
  .swatch.dashed {
    border-top-style: dashed;
  }
  .swatch.dotted {
    border-top-style: dotted;
  }
  .swatch.area {
    border-top-width: 0.6rem;
    opacity: 0.3;
  }
  @container (min-width: 24rem) {
    ${legendBeside(css`.polar`, css`10rem`)}
    ${legendBeside(css`.line`, css`8.5rem`)}
    .line .legend {
      grid-template-columns: minmax(0, 1fr);
    }
  }
  @container (min-width: 26rem) {
    ${legendBeside(css`.line`, css`9.5rem`)}
  }
  @container (min-width: 36rem) {
    ${legendBeside(css`.line`, css`12.5rem`)}
  }
  @container (min-width: 44rem) {
    ${legendBeside(css`.line`, css`14.5rem`)}
    .title {
      flex: none;
    }
    .explanation {
      order: 0;
      flex: 1;
    }
  }
`;
