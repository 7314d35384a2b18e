import { css, html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { shared } from '../styles.ts';

/** The look of the Listen view's cards. */
export const cardStyles = [
  shared,
  css`
    :host {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      align-content: start;
      gap: 0.75rem;
      padding: 0.875rem 1rem 1rem;
    }
    header {
      display: flex;
      align-items: center;
      justify-content: space-between;
      gap: 0.5rem;
      min-height: var(--control);
      padding-left: var(--heading-indent, 0);
    }
    .row {
      flex-wrap: wrap;
    }
    .segmented button {
      flex: 1;
    }
    .row > select,
    .row > label {
      flex: 1;
      min-width: 0;
    }
    .figure {
      font-variant-numeric: tabular-nums;
      text-align: right;
      white-space: nowrap;
    }
    .warning {
      color: var(--warning);
    }
    p {
      overflow-wrap: anywhere;
    }
    .slider {
      display: grid;
      grid-template-columns: 4.5rem minmax(0, 1fr) 4.25rem;
      align-items: center;
      gap: 0.5rem;
    }
    .slider input {
      height: var(--control);
      margin: 0;
    }
    .swatch {
      display: inline-block;
      width: 0.5rem;
      height: 0.5rem;
      margin-right: 0.375rem;
      border-radius: 50%;
    }
  `,
];

interface Slider {
  label: string;
  range: [min: number, max: number, step: number];
  value: number;
  /** The value with its unit. */
  text: string;
  disabled?: boolean;
  set(value: number): void;
}

export const slider = ({
  label,
  range: [min, max, step],
  value,
  text,
  disabled,
  set,
}: Slider): TemplateResult =>
  html`<label class="slider">
    <span>${label}</span>
    <input
      type="range"
      min=${min}
      max=${max}
      step=${step}
      ?disabled=${disabled}
      aria-label=${label}
      aria-valuetext=${text}
      .value=${live(String(value))}
      @input=${(event: Event) => set((event.target as HTMLInputElement).valueAsNumber)}
    />
    <span class="figure">${text}</span>
  </label>`;
