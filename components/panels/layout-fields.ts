// The choice of layout, and the fields that belong to a layout as a whole.
import { html, nothing, type TemplateResult } from 'lit';
import { chooseLayout } from '../../src/app/state/put-aside.ts';
import { store } from '../../src/app/state/store.ts';
import { setBarDistance, setMount } from '../../src/design/edit.ts';
import { layoutOf, LAYOUTS, type LayoutKind } from '../../src/design/layouts.ts';
import { widestSpan } from '../../src/design/mount.ts';
import { PARAMETERS, type Parameter } from '../../src/design/parameters.ts';
import type { Design } from '../../src/design/schema.ts';
import type { Choice } from '../fields/select-field.ts';
import { editing } from './panel.ts';

const MOUNTS: Choice[] = [
  ['arc', 'Arc'],
  ['bar', 'Bar'],
];

/** The fine step shows it in centimetres, like the positions along the bar. */
const BAR_DISTANCE: Parameter = { ...PARAMETERS.barDistance, step: 0.01 };

/** Edits, and says so if that pushes a pair to the end of the bar. */
function remount(change: (draft: Design) => void): void {
  const atEnd = ({ ways = [], mount }: Design): number =>
    mount?.type === 'bar' ? ways.filter(({ span }) => span >= widestSpan(mount)).length : 0;
  const before = atEnd(store.state.design);
  if (!store.edit(change) || atEnd(store.state.design) <= before) return;
  store.notify(
    'warning',
    `A span is cut to ${widestSpan(store.state.design.mount)}°, the widest that a bar allows.`,
  );
}

function mountFields({ mount }: Design): TemplateResult {
  return html`<osd-select
      label="Mount"
      .choices=${MOUNTS}
      .value=${mount?.type ?? 'arc'}
      @change=${({ detail }: CustomEvent<'arc' | 'bar'>) => remount((draft) => setMount(draft, detail))}
    ></osd-select>
    ${
      mount?.type === 'bar'
        ? html`<osd-number
              .parameter=${BAR_DISTANCE}
              .value=${mount.distance}
              @change=${({ detail }: CustomEvent<number>) => remount((draft) => setBarDistance(draft, detail))}
            ></osd-number>
            <osd-number
              .parameter=${PARAMETERS.barHeight}
              .value=${mount.height}
              @change=${editing((draft, height) => (draft.mount = { ...mount, height }))}
            ></osd-number>`
        : nothing
    }`;
}

function continuousFields({ continuous }: Design): TemplateResult | typeof nothing {
  if (!continuous) return nothing;
  const orders = [...new Set([1, 3, 5, continuous.n])].map((n): Choice => [`${n}`, `n = ${n}`]);
  return html`<osd-select
      label="Path difference"
      .choices=${orders}
      .value=${`${continuous.n}`}
      @change=${editing<string>((draft, n) => (draft.continuous = { ...continuous, n: Number(n) }))}
    ></osd-select>
    <osd-number
      .parameter=${PARAMETERS.distance}
      .value=${continuous.distance}
      @change=${editing((draft, distance) => (draft.continuous = { ...continuous, distance }))}
    ></osd-number>`;
}

const CONTROLS: Record<LayoutKind, { fields?: (design: Design) => unknown; note?: string }> = {
  ways: { fields: mountFields },
  continuous: {
    fields: continuousFields,
    note: 'One pair that narrows as the frequency rises, so that its paths to the two ears always differ by n quarter wavelengths. It can be heard on headphones.',
  },
  loudspeakers: {},
};

export function layoutFields(design: Design): TemplateResult {
  const present = layoutOf(design);
  const choices = Object.entries(LAYOUTS).map(([kind, { name }]): Choice => [kind, name]);
  const { fields, note } = CONTROLS[present];
  return html`<div class="fields">
      <osd-select
        label="Layout"
        .choices=${choices}
        .value=${present}
        @change=${({ detail }: CustomEvent<LayoutKind>) => chooseLayout(detail)}
      ></osd-select>
      ${fields?.(design)}
    </div>
    ${note ? html`<p class="note">${note}</p>` : nothing}`;
}
