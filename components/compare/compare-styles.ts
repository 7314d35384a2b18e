import { css } from 'lit';

export const compareStyles = css`
  :host {
    display: grid;
    grid-template: 'table search' auto 'table plots' 1fr / minmax(0, 1.3fr) minmax(0, 1fr);
    gap: 0.5rem;
    min-height: 100%;
    padding: 0.5rem;
  }
  .table {
    grid-area: table;
    position: relative;
    overflow: hidden;
  }
  .bar {
    flex-wrap: wrap;
    padding: 0.625rem 0.75rem 0;
  }
  .bar h2 {
    flex: 1;
    font-size: 0.9375rem;
  }
  .basis {
    align-items: end;
    padding-bottom: 0.625rem;
  }
  .basis osd-number {
    width: 5.5rem;
  }
  .basis p {
    flex: 1 1 14rem;
    font-size: 0.75rem;
  }
  progress {
    position: absolute;
    top: 0;
    width: 100%;
    height: 0.25rem;
    accent-color: var(--accent);
  }
  .verdict {
    display: grid;
    align-content: center;
    gap: 0.125rem;
    min-height: 2.5rem;
    padding: 0.625rem 0.75rem;
    border-top: var(--line-width) solid var(--line);
    background: var(--surface-2);
    font-size: 0.875rem;
    font-weight: 500;
    overflow-wrap: anywhere;
  }
  .error {
    color: var(--danger);
  }
  .notes {
    display: grid;
    gap: 0.25rem;
    margin: 0;
    padding: 0.625rem 0.75rem;
    border-top: var(--line-width) solid var(--line);
    color: var(--warning);
    font-size: 0.75rem;
    overflow-wrap: anywhere;
  }
  .notes li {
    align-items: start;
  }
  osd-how-many-ways {
    grid-area: search;
  }
  .plots {
    grid-area: plots;
    display: grid;
    grid-auto-rows: minmax(13rem, 1fr);
    gap: 0.25rem;
    min-height: 13rem;
    padding: 0.375rem 0.75rem;
  }
  .plots[aria-busy='true'] osd-plot {
    visibility: hidden;
  }
  @container (max-width: 62rem) {
    :host {
      grid-template: 'search' auto 'table' auto 'plots' auto / minmax(0, 1fr);
    }
    .bar {
      column-gap: 0.25rem;
    }
    .bar h2 {
      flex-basis: 100%;
    }
    .plots {
      grid-auto-rows: 19rem;
    }
  }
`;
