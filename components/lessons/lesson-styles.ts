import { css } from 'lit';

export const lessonStyles = css`
  :host {
    display: block;
    padding: 0;
    font-size: 0.875rem;
  }
  article {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: start;
    gap: 0.75rem 1.25rem;
  }
  .introduction {
    display: grid;
    gap: 0.5rem;
    line-height: 1.5;
  }
  h2 {
    font-size: 1.5rem;
    letter-spacing: -0.02em;
    line-height: 1.2;
  }
  osd-lesson-question p {
    line-height: 1.5;
  }
  math {
    font-family: 'Cambria Math', 'STIX Two Math', 'Noto Sans Math', 'DejaVu Math TeX Gyre', math;
  }
  .equation {
    text-align: center;
  }
  .equation math {
    math-style: normal;
  }
  .experiment {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.875rem;
    padding: 1rem;
  }
  .controls {
    display: grid;
    gap: 0.375rem;
  }
  .slider,
  .choice {
    display: grid;
    grid-template-columns: 5.5rem minmax(0, 1fr) auto;
    align-items: center;
    gap: 0.5rem;
  }
  .slider .figure {
    width: 4rem;
    font-weight: 600;
  }
  .choice .segmented {
    grid-column: 2 / -1;
  }
  .choice button {
    white-space: normal;
  }
  .picture {
    display: grid;
    grid-auto-rows: minmax(min-content, 1fr);
    gap: 0.5rem;
    min-height: clamp(20rem, 100dvh - 27rem, 32rem);
  }
  .picture:has(.diagram) {
    min-height: 0;
  }
  .picture > [role] {
    place-self: center;
  }
  .picture > osd-plot {
    min-height: 15rem;
  }
  /* Two plots and their readings should fit a projector's screen together. */
  @container (min-width: 48rem) {
    .picture > osd-plot {
      min-height: 10rem;
    }
  }
  [aria-busy='true'] .picture {
    filter: grayscale(1);
    transition: filter 0s 0.4s;
  }
  .readings {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr));
    gap: 0.75rem 1.25rem;
    padding-top: 0.75rem;
    border-top: var(--line-width) solid var(--line);
  }
  footer {
    justify-content: space-between;
  }
  @container (min-width: 48rem) {
    article {
      grid-template: repeat(3, auto) 1fr / clamp(19rem, 36%, 30rem) minmax(0, 1fr);
    }
    .experiment {
      grid-area: 1 / 2 / -1;
    }
  }
  /* On a projector there is no height for the readings under the picture. */
  @media (max-height: 960px) {
    @container (48rem <= width < 74rem) {
      .experiment {
        grid-template-columns: minmax(0, 1fr) 9.5rem;
      }
      .readings {
        grid-area: 1 / 2 / 3;
        align-content: start;
        padding: 0 0 0 0.75rem;
        border-top: 0;
        border-left: var(--line-width) solid var(--line);
        grid-template-columns: minmax(0, 1fr);
      }
      .controls,
      .picture {
        grid-column: 1;
      }
      .picture {
        min-height: 18rem;
      }
    }
  }
`;
