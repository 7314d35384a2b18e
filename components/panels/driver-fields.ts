// The rows of the Drivers panel.
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { discArea, largestCone, type Unit } from '../../src/design/driver-edit.ts';
import { PARAMETERS, type ParameterName } from '../../src/design/parameters.ts';
import { driverModel } from '../../src/design/rules.ts';
import type { Design, DriverSpec, Way } from '../../src/design/schema.ts';
import { formatLength } from '../../src/numeric/format.ts';
import { clamp, round } from '../../src/numeric/scalar.ts';
import { editDriver, editUnit, servedBand } from './driver-edits.ts';

const on =
  <Value>(change: (value: Value) => void) =>
  (event: CustomEvent<Value>): void =>
    change(event.detail);

const number = (
  name: ParameterName,
  value: number,
  change: (value: number) => void,
  label?: string,
): TemplateResult =>
  html`<osd-number
    .parameter=${PARAMETERS[name]}
    .label=${label}
    .value=${value}
    @change=${on(change)}
  ></osd-number>`;

/** What each tick box is for. */
const PURPOSES = {
  Size: 'The driver’s diameter',
  Resonance: 'Where its bass falls away',
  'Baffle step': 'The width of its cabinet',
  'Usable range': 'The frequencies it can safely play',
  'Level limit': 'The most it gives cleanly',
  'Cone travel': 'Its area and how far it can move',
};

/** A tick box, and beside it the fields that it switches on, or until then its purpose. */
function optional(
  label: keyof typeof PURPOSES,
  fields: TemplateResult[] | undefined,
  toggle: (on: boolean) => void,
): TemplateResult {
  return html`<div class="optional">
    <label class="row check">
      <input
        type="checkbox"
        .checked=${live(fields !== undefined)}
        @change=${() => toggle(!fields)}
      />${label}
    </label>
    <div class="fields">${fields ?? html`<p class="note">${PURPOSES[label]}</p>`}</div>
  </div>`;
}

function resonanceRow(
  design: Design,
  index: number,
  { resonance, q = Math.SQRT1_2 }: DriverSpec,
): TemplateResult {
  const octaveBelow = Math.min(PARAMETERS.resonance.max, Math.ceil(servedBand(design, index)[0] / 2));
  return optional(
    'Resonance',
    resonance === undefined
      ? undefined
      : [
          number('resonance', resonance, (value) => editDriver(index, { resonance: value }), 'Frequency'),
          number('q', q, (value) => editDriver(index, { q: value })),
        ],
    (wanted) => editDriver(index, { resonance: wanted ? octaveBelow : undefined, q: undefined }),
  );
}

export function modelRows(design: Design, index: number, driver: DriverSpec): TemplateResult {
  const model = driverModel(driver);
  const { diameter, baffleWidth, aim = design.mount?.type === 'bar' ? 'ahead' : 'head' } = driver;
  const size = optional(
    'Size',
    diameter === undefined
      ? undefined
      : [number('diameter', diameter, (value) => editDriver(index, { model, diameter: value }))],
    (wanted) => editDriver(index, { model, diameter: wanted ? 0.05 : undefined }),
  );
  if (model === 'ideal') return size;
  return html`
    <osd-select
      label="Aim"
      .choices=${
        [
          ['head', 'At the head'],
          ['ahead', 'Straight ahead'],
        ] as const
      }
      .value=${aim}
      @change=${on<DriverSpec['aim']>((value) => editDriver(index, { aim: value }))}
    ></osd-select>
    ${size} ${model === 'piston' ? resonanceRow(design, index, driver) : nothing}
    ${optional(
      'Baffle step',
      baffleWidth === undefined
        ? undefined
        : [number('baffleWidth', baffleWidth, (value) => editDriver(index, { baffleWidth: value }))],
      (wanted) => editDriver(index, { baffleWidth: wanted ? 0.2 : undefined }),
    )}
  `;
}

function coneFields(index: number, driver: DriverSpec, area: number, xmax: number): TemplateResult[] {
  const max = Math.min(PARAMETERS.area.max, round(largestCone(driver), 6));
  const limit = driver.diameter ? ` for a driver ${formatLength(driver.diameter)} across` : '';
  return [
    html`<osd-number
      unit="cm²"
      .parameter=${{ ...PARAMETERS.area, max, limit }}
      .value=${area}
      @change=${on((value: number) => editDriver(index, { area: value }))}
    ></osd-number>`,
    html`<osd-number
      unit="mm"
      .parameter=${{ ...PARAMETERS.xmax, step: 0.0001 }}
      .value=${xmax}
      @change=${on((value: number) => editDriver(index, { xmax: value }))}
    ></osd-number>`,
  ];
}

/** A new cone fills its diameter, and can move a fortieth of that. */
function travelRow(index: number, driver: DriverSpec = {}): TemplateResult {
  const { area, xmax, diameter = 0.1 } = driver;
  const usual = {
    area: clamp(round(discArea(diameter), 6), 1e-6, 1),
    xmax: round(diameter / 40, 6),
  };
  return optional(
    'Cone travel',
    area === undefined || xmax === undefined ? undefined : coneFields(index, driver, area, xmax),
    (wanted) =>
      editDriver(
        index,
        wanted ? { ...usual, area: area ?? usual.area } : { area: undefined, xmax: undefined },
      ),
  );
}

export function limitRows(
  design: Design,
  index: number,
  { range, maxLevelDb, driver }: Unit,
): TemplateResult {
  return html`
    ${optional(
      'Usable range',
      range && [
        number('frequency', range[0], (low) => editUnit(index, { range: [low, range[1]] }), 'Lowest'),
        number('frequency', range[1], (high) => editUnit(index, { range: [range[0], high] }), 'Highest'),
      ],
      (wanted) =>
        editUnit(index, {
          range: wanted
            ? [servedBand(design, index)[0], Math.max(20000, servedBand(design, index)[1])]
            : undefined,
        }),
    )}
    ${optional(
      'Level limit',
      maxLevelDb === undefined
        ? undefined
        : [
            number(
              'maxLevelDb',
              maxLevelDb,
              (value) => editUnit(index, { maxLevelDb: value }),
              'Maximum level at 1 m',
            ),
          ],
      (wanted) => editUnit(index, { maxLevelDb: wanted ? 100 : undefined }),
    )}
    ${travelRow(index, driver)}
  `;
}

export const trimRow = (index: number, { gainDb, delayMs, polarity }: Way): TemplateResult =>
  html`<div class="fields">
    ${number('gainDb', gainDb, (value) => editUnit(index, { gainDb: value }))}
    ${number('delayMs', delayMs, (value) => editUnit(index, { delayMs: value }))}
    <osd-select
      label="Polarity"
      .choices=${
        [
          ['normal', 'Normal'],
          ['inverted', 'Inverted'],
        ] as const
      }
      .value=${polarity}
      @change=${on<Way['polarity']>((value) => editUnit(index, { polarity: value }))}
    ></osd-select>
  </div>`;
