import { css } from 'lit';
import { smallLabel } from '../styles.ts';

const frame = css`
  dialog[open] {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    width: 78rem;
    max-width: calc(100vw - 1rem);
    height: 46rem;
    max-height: calc(100dvh - 1rem);
    padding: 0;
    overflow: hidden;
    box-shadow: var(--shadow);
    color: var(--text);
  }
  dialog::backdrop {
    background: #0e111680;
  }
  .top,
  .bottom {
    position: relative;
    padding: 0.625rem 1rem;
  }
  .top {
    padding-right: 0.625rem;
    border-bottom: var(--line-width) solid var(--line);
  }
  .bottom {
    border-top: var(--line-width) solid var(--line);
  }
  :is(.top, .bottom) span {
    flex: 1;
    font-size: 0.75rem;
  }
  .bottom button {
    min-width: 5.5rem;
  }
  h2 {
    font-size: 1rem;
  }
  progress {
    appearance: none;
    position: absolute;
    inset: -0.125rem 0 auto;
    width: 100%;
    height: 0.1875rem;
    border: 0;
    background: var(--line);
  }
  progress::-webkit-progress-bar {
    background: none;
  }
  progress::-webkit-progress-value {
    background: var(--accent);
  }
  progress::-moz-progress-bar {
    background: var(--accent);
  }
  .body {
    display: grid;
    grid-template: minmax(0, 1fr) / 18rem minmax(0, 1fr);
    overflow-y: auto;
  }
  .setup,
  .result {
    display: flex;
    flex-direction: column;
    gap: 0.375rem;
    padding: 0.875rem 1rem;
    overflow-y: auto;
  }
  .note {
    ${smallLabel}
    line-height: 0.9375rem;
  }
  b {
    font-weight: 600;
  }
`;

const setup = css`
  .setup {
    border-right: var(--line-width) solid var(--line);
  }
  h3:not(:first-child) {
    margin-top: 0.5rem;
  }
  .aims {
    display: grid;
    gap: 0.25rem;
  }
  .aims label {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    gap: 0 0.5rem;
    padding: 0.375rem 0.5rem;
    border: var(--line-width) solid var(--line);
    border-radius: var(--radius);
    cursor: pointer;
  }
  .aims label:has(:checked) {
    border-color: var(--accent);
    background: color-mix(in srgb, var(--accent) 6%, transparent);
  }
  .aims input {
    margin: 0;
  }
  .aims b {
    font-weight: 500;
  }
  .aims .note {
    grid-column: 2;
  }
  .kept {
    font-size: 0.75rem;
    overflow-wrap: anywhere;
  }
`;

const result = css`
  .result {
    gap: 0.75rem;
    font-variant-numeric: tabular-nums;
  }
  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 19rem), 1fr));
    gap: 0.75rem 1.25rem;
  }
  @media (min-width: 72rem) {
    .pair {
      grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
    }
  }
  .changes {
    align-items: start;
  }
  .plots {
    flex: 1 0 auto;
    grid-auto-rows: minmax(17rem, 1fr);
  }
  .figures {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(6.5rem, 1fr));
    gap: 0.375rem;
    margin: 0;
  }
  .figures div {
    padding: 0.625rem 0.5rem;
    border-radius: var(--radius);
    background: var(--surface-2);
  }
  dd {
    margin: 0;
  }
  .value {
    font-size: 1.375rem;
    font-weight: 600;
    white-space: nowrap;
  }
  .better {
    color: var(--ok);
  }
  .worse {
    color: var(--danger);
  }
  table {
    border-collapse: collapse;
    font-size: 0.75rem;
  }
  th,
  td {
    padding: 0.1875rem 0;
    border-bottom: var(--line-width) solid var(--line);
    font-weight: 400;
    text-align: right;
  }
  th:first-child {
    text-align: left;
    overflow-wrap: anywhere;
  }
  td:last-child {
    font-weight: 600;
  }
  tbody th::before {
    content: '';
    display: inline-block;
    width: 0.5rem;
    height: 0.5rem;
    margin-right: 0.375rem;
    border-radius: 50%;
    background: var(--way);
  }
  .empty {
    display: grid;
    place-items: center;
    padding: 2rem;
    border: var(--line-width) dashed var(--line);
    border-radius: var(--radius);
    text-align: center;
  }
  .message {
    --tone: var(--warning);
    display: flex;
    gap: 0.5rem;
    padding: 0.375rem 0.625rem;
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--tone) 12%, transparent);
    font-size: 0.75rem;
  }
  .message.error {
    --tone: var(--danger);
  }
  .message svg {
    color: var(--tone);
  }
`;

const narrow = css`
  @media (max-width: 48rem) {
    dialog[open] {
      height: 100dvh;
    }
    .top span {
      visibility: hidden;
      height: 0;
    }
    .body {
      display: block;
    }
    .figures {
      grid-template-columns: 1fr 1fr;
    }
    .setup {
      border-right: 0;
      border-bottom: var(--line-width) solid var(--line);
    }
  }
`;

export const dialogStyles = [frame, setup, result, narrow];
