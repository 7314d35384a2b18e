import { css } from 'lit';

export const sceneStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    height: 100%;
  }
  .bar {
    flex-wrap: wrap;
    gap: 0.25rem 0.5rem;
    padding: 0.375rem 0.75rem;
  }
  .bar h2 {
    margin-right: auto;
  }
  .bar > button {
    padding: 0 0.5rem;
    font-size: 0.75rem;
  }
  .segmented button {
    padding-inline: 0.375rem;
  }
  .stage {
    position: relative;
    flex: 1;
    min-height: 12rem;
    contain: strict;
    isolation: isolate;
    -webkit-user-select: none;
    user-select: none;
  }
  [role='img'],
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    cursor: move;
  }
  .absent {
    display: grid;
    place-content: center;
    height: 100%;
    padding: 1rem 2rem;
    text-align: center;
  }
  .zoom {
    position: absolute;
    top: 0.25rem;
    right: 0.75rem;
    display: grid;
    gap: 0.25rem;
  }
  /* Behind the head, where no loudspeaker of a pair or a bar stands. */
  .foot {
    position: absolute;
    inset: auto 0.5rem 0.25rem;
    display: flex;
    align-items: end;
    justify-content: space-between;
    gap: 0.25rem;
    pointer-events: none;
  }
  .seating {
    z-index: 1000;
    display: grid;
    flex: none;
    gap: 0.25rem;
    pointer-events: auto;
  }
  .seating [aria-disabled='true'] {
    color: var(--muted);
    cursor: default;
  }
  .paths {
    position: absolute;
    width: 100%;
    height: 100%;
    fill: none;
    stroke: #ff5a36;
    stroke-dasharray: 5 3;
    stroke-width: 1.5;
    pointer-events: none;
  }
  .clouds {
    position: absolute;
    width: 100%;
    height: 100%;
    stroke-linecap: round;
    stroke-width: 0.25rem;
    pointer-events: none;
  }
  .channel[role='img'] {
    z-index: 1;
    width: auto;
    height: auto;
    padding: 0 0.3125rem;
    translate: -50% -50%;
    border: 0.125rem solid var(--colour);
    border-radius: 1rem;
    background: var(--surface);
    font-size: 0.6875rem;
    font-weight: 600;
    cursor: default;
  }
  .echoes[aria-busy='true'] {
    color: var(--muted);
  }
  .seating button {
    height: 1.5rem;
    min-height: 0;
    padding: 0 0.375rem;
    font-size: 0.6875rem;
  }
  .note {
    width: fit-content;
    padding: 0.125rem 0.375rem;
    border-radius: 0.25rem;
    background: color-mix(in srgb, var(--surface) 90%, transparent);
    font-size: 0.6875rem;
    pointer-events: none;
  }
  .note.scale {
    position: absolute;
    top: 0.25rem;
    left: 0.5rem;
  }

  .handle,
  .ear {
    position: absolute;
    translate: -50% -50%;
    border-radius: 50%;
  }
  .handle {
    display: grid;
    place-content: center;
    width: max(var(--size), 1.5rem);
    aspect-ratio: 1;
    cursor: grab;
    touch-action: none;
  }
  .handle.active {
    cursor: grabbing;
  }
  .body:is(.attended, .active, .selected) {
    box-shadow:
      0 0 0 0.09rem #fff,
      0 0 0 0.2rem var(--colour);
  }
  .share {
    position: absolute;
    padding: 0 0.1875rem;
    translate: -50% -50%;
    border-bottom: 0.125rem solid var(--colour);
    border-radius: 0.25rem;
    background: var(--surface);
    font-size: 0.6875rem;
    font-weight: 600;
    pointer-events: none;
  }
  .tag {
    position: absolute;
    top: 100%;
    left: 50%;
    padding: 0.125rem 0.25rem;
    line-height: 1.15;
    text-align: center;
    translate: -50%;
    border-radius: 0.375rem;
    background: var(--surface);
    box-shadow: 0 0.0625rem 0.25rem #0005;
    font-size: 0.6875rem;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  .tag b {
    display: block;
    color: var(--accent);
  }
  .sweet .tag {
    display: none;
  }
  .tag.stale {
    color: var(--muted);
  }
  .clash {
    position: absolute;
    top: 50%;
    left: 50%;
    width: max(var(--clash), 0.75rem);
    aspect-ratio: 1;
    translate: -50% -50%;
    border: 0.125rem dashed var(--danger);
    border-radius: 50%;
    background: color-mix(in srgb, var(--danger) 35%, transparent);
    pointer-events: none;
  }
  /* The head is left out over the sweet spot: a ring stands for it, and a dot for its centre. */
  .sweet [data-handle='head'] {
    border: 1px dashed #fffa;
    background: radial-gradient(circle, #000 0.15rem, #fff 0.2rem 0.28rem, transparent 0.33rem);
  }
  .handle:focus-visible {
    outline-offset: 0.25rem;
  }
  .knob span {
    width: 1.125rem;
    border-radius: 50%;
    background: var(--surface);
    box-shadow: 0 0 0 0.1rem var(--colour);
    font-size: 0.75rem;
    line-height: 1.125rem;
    text-align: center;
  }
  .ear {
    width: 0.75rem;
    height: 0.75rem;
    border: 0.125rem solid #fff;
    box-shadow: 0 0 0 1px #0009;
    pointer-events: none;
  }
  .ear span,
  .readout {
    position: absolute;
    padding: 0.1875rem 0.4375rem;
    border-radius: 0.375rem;
    background: var(--surface);
    box-shadow: 0 0.0625rem 0.375rem #0005;
    font-size: 0.75rem;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
    pointer-events: none;
  }
  .ear span {
    top: 1.75rem;
    left: 0.75rem;
  }
  .ear.left span {
    right: 0.75rem;
    left: auto;
  }
  .ear b,
  .readout small {
    display: block;
  }
  .readout {
    z-index: 1000;
    bottom: 0.375rem;
    left: 50%;
    translate: -50%;
    width: max-content;
    max-width: calc(100% - 1rem);
    text-align: center;
    white-space: normal;
  }

  .legend {
    flex: 1;
    min-width: 11rem;
    /* Clear of the button that enlarges the scene. */
    padding-right: 1.125rem;
    justify-content: flex-end;
    font-size: 0.6875rem;
    line-height: 1.2;
  }
  .legend > span {
    text-align: right;
    white-space: nowrap;
  }
  .legend b {
    display: block;
    color: var(--text);
    font-weight: 600;
  }
  .colours {
    flex: 0 1 9rem;
  }
  .ramp {
    height: 0.5rem;
    margin-bottom: 0.125rem;
    border-radius: 0.125rem;
  }
  .ticks {
    display: flex;
    justify-content: space-between;
    white-space: nowrap;
  }
  /* Boxes of no width, so that each tick stands at its value whatever its length. */
  .ticks span {
    display: flex;
    justify-content: center;
    width: 0;
  }
  .ticks span:first-child {
    justify-content: flex-start;
  }
  .ticks span:last-child {
    justify-content: flex-end;
  }
`;
