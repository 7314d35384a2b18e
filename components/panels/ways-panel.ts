import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { addWay, removeWay, setCrossover, setSpan } from '../../src/design/edit.ts';
import { spacingOf, spanForSpacing, widestSpan } from '../../src/design/mount.ts';
import { MAX_WAYS, PARAMETERS, type Parameter } from '../../src/design/parameters.ts';
import { wayName } from '../../src/design/placement.ts';
import type { Design, Way } from '../../src/design/schema.ts';
import { formatDegrees, formatHz, formatLength } from '../../src/numeric/format.ts';
import { round } from '../../src/numeric/scalar.ts';
import { icon } from '../icons.ts';
import '../optimiser/optimise-button.ts';
import { groupProperty } from '../theme.ts';
import { smallLabel } from '../styles.ts';
import { arrayFields, arrayStyles } from './array-fields.ts';
import { crossoverSelect } from './crossover-select.ts';
import { layoutFields } from './layout-fields.ts';
import { editing, editingWithin, Panel } from './panel.ts';
import './paper-form.ts';
import { lockToggle, wayDetails, wayDetailStyles } from './way-details.ts';

/** A spacing that the mount cannot reach is refused, and never quietly shortened. */
const spacingWithinReach = ({ mount }: Design, way: Way): Parameter => ({
  ...PARAMETERS.spacing,
  max: round(spacingOf(mount, way, widestSpan(mount)), 3),
});

const FROM_MIDDLE: Parameter = {
  ...PARAMETERS.spacing,
  help: 'From the middle of the bar to the centre of each driver.',
};

function remove(index: number): void {
  if (store.edit((draft) => removeWay(draft, index))) store.set({ selected: undefined });
}

/** The pairs of loudspeakers, lowest first, with the crossovers between them. */
@customElement('osd-ways-panel')
export class WaysPanel extends Panel {
  static override styles = [
    Panel.styles,
    wayDetailStyles,
    css`
      .line {
        display: grid;
        grid-template-columns: 4.75rem minmax(0, 1fr) minmax(0, 1fr) minmax(0, 0.9fr) 1.5rem;
        align-items: center;
        gap: 0.25rem;
        margin: 0 -0.5rem;
        padding: 0.1875rem 0.125rem 0.1875rem 0.25rem;
        border-radius: var(--radius);
      }
      .columns {
        padding-block: 0;
        ${smallLabel}
      }
      .columns span {
        white-space: nowrap;
      }
      .more {
        justify-content: start;
        gap: 0.125rem;
        min-height: 1.5rem;
        padding: 0;
      }
      .more[aria-expanded='false'] svg {
        rotate: -90deg;
      }
      .selected {
        background: color-mix(in srgb, var(--way) 14%, transparent);
      }
      .name {
        justify-content: start;
        padding: 0 0 0 0.25rem;
      }
      .name::before {
        content: '';
        flex: none;
        width: 0.625rem;
        height: 0.625rem;
        border-radius: 50%;
        background: var(--way);
      }
      .name span {
        overflow: hidden;
        text-overflow: ellipsis;
      }
      .line button.icon {
        width: 1.5rem;
        color: var(--muted);
      }
      .crossover {
        font-size: 0.75rem;
      }
      .crossover > span {
        gap: 0.1875rem;
        padding-left: 0.0625rem;
        font-size: 0.6875rem;
      }
      .crossover select {
        grid-column: span 2;
      }
      .actions {
        flex-wrap: wrap;
        gap: 0.375rem;
      }
      .actions button {
        gap: 0.25rem;
        padding-inline: 0.4375rem;
        font-size: 0.75rem;
      }
      .actions button[aria-expanded='true'] {
        background: var(--surface-2);
      }
    `,
    arrayStyles,
  ];

  protected readonly heading = 'Loudspeakers';
  protected readonly purpose = 'Where each one stands';
  private readonly selection = new StoreController(this, ['selected']);
  @state() private showPaperForm = false;
  @state() private showDetails: boolean | undefined;

  private renderWay(design: Design, way: Way, index: number): TemplateResult {
    const name = wayName(design, index);
    const selected = this.selection.state.selected === index;
    const select = (): void => store.set({ selected: index });
    const spacing = spacingOf(design.mount, way, way.span);
    const spanIn = ({ ways }: Design): number => ways?.[index].span ?? way.span;
    /** Edits the span through a length: the spacing, or with `drivers` = 2 its half. */
    const editLength = (drivers: number): ReturnType<typeof editingWithin> =>
      editingWithin(
        (draft, metres) => setSpan(draft, index, spanForSpacing(draft.mount, way, drivers * metres)),
        (edited) => spacingOf(edited.mount, way, spanIn(edited)) / drivers,
        (metres) =>
          `The ${name} spacing is set to ${formatLength(drivers * metres)}, the nearest that this mount allows.`,
      );
    return html`<div class="line ${selected ? 'selected' : ''}" style="--way: var(${groupProperty(index)})">
      <button
        class="quiet name"
        title=${name}
        aria-pressed=${selected}
        @click=${() => store.set({ selected: selected ? undefined : index })}
      >
        <span>${name}</span>
      </button>
      <osd-number
        compact
        label="${name} span"
        .parameter=${PARAMETERS.span}
        .value=${way.span}
        @focusin=${select}
        @change=${editingWithin(
          (draft, span) => setSpan(draft, index, span),
          spanIn,
          (span) => `The ${name} span is set to ${formatDegrees(span)}, the nearest that this mount allows.`,
        )}
      ></osd-number>
      <osd-number
        compact
        label="${name} spacing"
        .parameter=${spacingWithinReach(design, way)}
        .value=${spacing}
        @focusin=${select}
        @change=${editLength(1)}
      ></osd-number>
      ${
        way.distance === undefined
          ? html`<osd-number
              compact
              label="${name} position from the middle"
              .parameter=${FROM_MIDDLE}
              .value=${spacing / 2}
              @focusin=${select}
              @change=${editLength(2)}
            ></osd-number>`
          : html`<osd-number
              compact
              label="${name} distance"
              .parameter=${PARAMETERS.distance}
              .value=${way.distance}
              @focusin=${select}
              @change=${editing((draft, distance) => draft.ways?.splice(index, 1, { ...way, distance }))}
            ></osd-number>`
      }
      <button
        class="quiet icon"
        aria-label="Remove the ${name} way"
        title="Remove this way"
        ?disabled=${design.crossovers.length === 0}
        @click=${() => remove(index)}
      >
        ${icon('close')}
      </button>
    </div>`;
  }

  private renderCrossover(design: Design, index: number): TemplateResult {
    const { frequency, type, locked } = design.crossovers[index];
    const name = `${wayName(design, index)} to ${wayName(design, index + 1)} crossover`;
    return html`<div class="line crossover">
      <span class="row muted">${icon('crossover')}Crossover</span>
      <osd-number
        compact
        label=${name}
        .parameter=${PARAMETERS.crossover}
        .value=${frequency}
        @change=${editingWithin(
          (draft, hertz) => setCrossover(draft, index, hertz),
          ({ crossovers }) => crossovers[index].frequency,
          (hertz) =>
            `The ${name} is set to ${formatHz(hertz)}: crossovers stay in order, 5% apart, and above 10 Hz.`,
        )}
      ></osd-number>
      ${crossoverSelect(`${name} type`, type, (chosen) => store.edit((draft) => (draft.crossovers[index].type = chosen)))}
      ${this.detailed(design) ? lockToggle(`Lock the ${name}`, locked, (draft) => draft.crossovers[index]) : nothing}
    </div>`;
  }

  /** Unless the user has chosen, details show when there is a lock or a centre driver that would be hidden. */
  private detailed({ ways = [], crossovers }: Design): boolean {
    return (
      this.showDetails ??
      (ways.some(({ centre }) => centre) || [...ways, ...crossovers].some(({ locked }) => locked))
    );
  }

  private renderWays(design: Design, ways: Way[]): TemplateResult {
    const detailed = this.detailed(design);
    return html`<div @focusin=${() => (this.showDetails = detailed || this.showDetails)}>
      <div class="line columns">
        <button
          class="quiet more"
          title="Elevation, centre drivers, and locks for the optimiser"
          aria-expanded=${detailed}
          @click=${() => (this.showDetails = !detailed)}
        >
          ${icon('chevron')}Details
        </button>
        ${['Span', 'Spacing', design.mount?.type === 'bar' ? 'From middle' : 'Distance'].map((title) => html`<span aria-hidden="true">${title}</span>`)}
      </div>
      ${ways.map((way, index) => [
        index > 0 ? this.renderCrossover(design, index - 1) : nothing,
        this.renderWay(design, way, index),
        detailed ? wayDetails(wayName(design, index), way, index) : nothing,
      ])}
    </div>`;
  }

  protected renderBody(design: Design): TemplateResult {
    const { ways, loudspeakers } = design;
    // One template for every layout, so that the Layout menu keeps the focus.
    return html`${layoutFields(design)} ${loudspeakers ? arrayFields(design, loudspeakers) : nothing}
    ${ways ? this.renderWaysAndActions(design, ways) : nothing}`;
  }

  private renderWaysAndActions(design: Design, ways: Way[]): TemplateResult {
    return html`
      ${this.renderWays(design, ways)}
      <div class="row actions">
        <button ?disabled=${ways.length >= MAX_WAYS} @click=${() => store.edit(addWay)}>
          ${icon('plus')}Add a way
        </button>
        <osd-optimise-button></osd-optimise-button>
        <button
          aria-expanded=${this.showPaperForm}
          @click=${() => (this.showPaperForm = !this.showPaperForm)}
        >
          From the paper…
        </button>
      </div>
      ${this.showPaperForm ? html`<osd-paper-form></osd-paper-form>` : nothing}
    `;
  }
}
