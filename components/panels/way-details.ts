// What folds away under each way: its elevation, its centre driver, and the optimiser's locks.
import { css, html, nothing, type TemplateResult } from 'lit';
import { store } from '../../src/app/state/store.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import type { Design, Way } from '../../src/design/schema.ts';
import { editing } from './panel.ts';

export const wayDetailStyles = css`
  .line.details {
    padding-top: 0;
  }
  .details .note {
    padding-left: 1.25rem;
  }
  .details .check {
    grid-column: 3 / span 2;
    min-height: var(--control);
    padding-left: 0.25rem;
  }
  .line button.lock[aria-pressed='true'] {
    background: var(--accent);
    color: var(--surface);
  }
`;

const LOCK_BODY = 'M3.5 7.5h9v6h-9z';

export function lockToggle(
  label: string,
  locked: boolean | undefined,
  find: (draft: Design) => { locked?: boolean } | undefined,
): TemplateResult {
  const toggle = (draft: Design): void => {
    const target = find(draft);
    if (target?.locked) delete target.locked;
    else if (target) target.locked = true;
  };
  return html`<button
    class="quiet icon lock"
    aria-label=${label}
    title="${label}, so that the optimiser leaves it alone"
    aria-pressed=${locked === true}
    @click=${() => store.edit(toggle)}
  >
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d="${LOCK_BODY}M5.5 7.5V5a2.5 2.5 0 0 1 ${locked ? '5 0v2.5' : '4.8-1'}" />
    </svg>
  </button>`;
}

export function wayDetails(name: string, way: Way, index: number): TemplateResult {
  const toggleCentre = (event: Event): void => {
    const accepted = store.edit((draft) => draft.ways?.splice(index, 1, { ...way, centre: !way.centre }));
    if (!accepted) event.preventDefault();
  };
  return html`<div class="line details">
    ${
      way.elevation === undefined
        ? nothing
        : html`<span class="note" aria-hidden="true">Elevation</span>
            <osd-number
              compact
              label="${name} elevation"
              .parameter=${PARAMETERS.elevation}
              .value=${way.elevation}
              @change=${editing((draft, elevation) => draft.ways?.splice(index, 1, { ...way, elevation }))}
            ></osd-number>`
    }
    <label class="row check" title="A third driver between the pair, on a control channel of its own.">
      <input
        type="checkbox"
        aria-label="${name} centre driver"
        .checked=${way.centre}
        @click=${toggleCentre}
      />
      Centre driver
    </label>
    ${lockToggle(`Lock the ${name} span`, way.locked, (draft) => draft.ways?.[index])}
  </div>`;
}
