import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { chooseResponses } from '../../src/app/files/design-files.ts';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { earlierDriver } from '../../src/app/state/put-aside.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { unitsOf, type Unit } from '../../src/design/driver-edit.ts';
import { driverModel } from '../../src/design/rules.ts';
import type { Design, DriverSpec } from '../../src/design/schema.ts';
import { baseName } from '../../src/numeric/format.ts';
import { groupNames } from '../../src/plots/design-frame.ts';
import { setModel } from './driver-edits.ts';
import { limitRows, modelRows, trimRow } from './driver-fields.ts';
import { Panel } from './panel.ts';

const MODELS = [
  ['ideal', 'Ideal'],
  ['piston', 'Piston'],
  ['measured', 'Measured'],
] as const;

function describe(driver: DriverSpec): string {
  const stepped = driver.baffleWidth !== undefined;
  switch (driverModel(driver)) {
    case 'ideal':
      return 'A point source: flat, the same in every direction, and without a baffle step.';
    case 'piston':
      return `A rigid disc that beams as the frequency rises, ${stepped ? 'with the baffle step of its cabinet' : 'in an endless wall: no baffle step'}.`;
    case 'measured':
      return `${stepped ? 'A baffle step is added to the files.' : 'It has a baffle step only if it was measured in its cabinet.'} Past a file’s ends it falls 12 dB per octave. Several files named by angle make an off-axis set.`;
  }
}

@customElement('osd-drivers-panel')
export class DriversPanel extends Panel {
  static override styles = [
    Panel.styles,
    css`
      .optional {
        display: grid;
        grid-template-columns: 6.25rem minmax(0, 1fr);
        align-items: end;
        gap: 0.375rem;
      }
      .optional .check {
        min-height: var(--control);
      }
      .files {
        display: flex;
        flex-wrap: wrap;
        gap: 0.375rem;
        font-size: 0.75rem;
      }
      .files button {
        flex: 1;
        padding: 0 0.375rem;
      }
      ul {
        display: grid;
        gap: 0.25rem;
        margin: 0;
        padding: 0;
        list-style: none;
        overflow-wrap: anywhere;
      }
      li b {
        color: var(--text);
        font-weight: 500;
      }
      .error {
        color: var(--danger);
      }
    `,
  ];

  protected readonly heading = 'Drivers';
  protected readonly purpose = 'What each loudspeaker is';
  protected override readonly startsOpen = false;
  private readonly selection = new StoreController(this, ['selected', 'design']);
  private readonly readings = new JobController(this, 'driverReadings', 'pointer', () => {
    const driver = unitsOf(store.state.design).at(this.index)?.driver;
    return driver && driverModel(driver) === 'measured' ? { driver } : undefined;
  });

  /** The unit for which "Measured" is chosen. The design changes only once there is a file. */
  @state() private awaitingFiles: Unit | undefined;

  private get index(): number {
    const { selected = 0, design } = this.selection.state;
    return selected < unitsOf(design).length ? selected : 0;
  }

  private chooseModel({ detail }: CustomEvent<(typeof MODELS)[number][0]>): void {
    const needsFiles = detail === 'measured' && !earlierDriver(this.index, detail);
    this.awaitingFiles = needsFiles ? unitsOf(store.state.design)[this.index] : undefined;
    if (!needsFiles) setModel(this.index, detail);
  }

  private renderFiles(unit: Unit): TemplateResult {
    const { value = [], error } =
      driverModel(unit.driver) === 'measured' ? this.readings : { value: [], error: undefined };
    const sides = 'centre' in unit && !unit.centre ? (['left', 'right'] as const) : [];
    return html`
      <ul class="note" aria-label="Files, as they were read">
        ${value.map(({ file, reading }) => html`<li><b>${baseName(file)}</b><br />${reading}</li>`)}
        ${error ? html`<li class="error">${error}</li>` : nothing}
      </ul>
      <div class="files">
        <button @click=${() => chooseResponses({ use: 'driver', unit: this.index, slot: 'both' })}>
          Choose files…
        </button>
        ${sides.map((side) => html`<button @click=${() => chooseResponses({ use: 'driver', unit: this.index, slot: side })}>${side === 'left' ? 'Left' : 'Right'} file…</button>`)}
      </div>
    `;
  }

  protected renderBody(design: Design): TemplateResult {
    const { index } = this;
    const units = unitsOf(design);
    const unit = units.at(index);
    if (!unit) return html`<p class="note">The continuous layout is made of ideal sources.</p>`;
    const { driver = {} } = unit;
    const model = unit === this.awaitingFiles ? 'measured' : driverModel(driver);
    const names = groupNames(design).slice(0, units.length);
    const inPlant = design.head.model === 'measured';
    return html`
      <div class="fields">
        <osd-select
          label=${design.ways ? 'Drivers of way' : 'Driver of'}
          .choices=${names.map((name, i) => [String(i), name] as const)}
          .value=${String(index)}
          @change=${({ detail }: CustomEvent<string>) => store.set({ selected: Number(detail) })}
        ></osd-select>
        <osd-select
          label="Driver model"
          .choices=${MODELS}
          .value=${model}
          @change=${this.chooseModel}
        ></osd-select>
      </div>
      <p class="note">
        ${inPlant ? 'A measured plant holds its drivers already, so the model is not used.' : describe({ ...driver, model })}
      </p>
      ${model === 'measured' ? this.renderFiles(unit) : nothing}
      ${model === driverModel(driver) ? modelRows(design, index, driver) : nothing}
      ${limitRows(design, index, unit)} ${'polarity' in unit ? trimRow(index, unit) : nothing}
    `;
  }
}
