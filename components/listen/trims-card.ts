import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { presentMap, updateMap } from '../../src/audio/saved-wiring.ts';
import { MAX_TRIM_MS, MIN_TRIM_DB, NO_TRIM, type Trim } from '../../src/audio/trims.ts';
import type { WiredDriver } from '../../src/audio/wiring.ts';
import { PARAMETERS, type Parameter } from '../../src/design/parameters.ts';
import '../fields/number-field.ts';
import { cardStyles } from './card.ts';
import { PlaybackController } from './playback-controller.ts';

const NUMBERS: ['gainDb' | 'delayMs', Parameter][] = [
  [
    'gainDb',
    {
      ...PARAMETERS.gainDb,
      label: 'Trim',
      min: MIN_TRIM_DB,
      max: 0,
      help: 'Turns this output down, to match the others.',
    },
  ],
  [
    'delayMs',
    {
      ...PARAMETERS.delayMs,
      label: 'Delay',
      min: 0,
      max: MAX_TRIM_MS,
      help: 'Delays this output, to the nearest sample.',
    },
  ],
];
const SWITCHES = [
  ['inverted', 'Invert'],
  ['muted', 'Mute'],
  ['solo', 'Solo'],
] as const;

/** Level, delay, polarity, mute and solo for each output. They are kept with the device's map. */
@customElement('osd-trims-card')
export class TrimsCard extends LitElement {
  static override styles = [
    cardStyles,
    css`
      .trims {
        display: grid;
        grid-template-columns: minmax(0, 1fr) 4.25rem 4.25rem repeat(3, 2rem);
        align-items: center;
        gap: 0.375rem 0.25rem;
      }
      .heading {
        font-size: 0.6875rem;
        text-align: center;
      }
      label {
        display: grid;
        place-items: center;
        height: var(--control);
      }
    `,
  ];
  protected readonly store = new StoreController(this, ['design']);
  protected readonly playback = new PlaybackController(this, ['wiring']);

  private adjust(change: Partial<Trim>, output?: number): void {
    updateMap(
      presentMap().map((driver, m) =>
        m === (output ?? m) ? { ...driver, trim: { ...NO_TRIM, ...driver.trim, ...change } } : driver,
      ),
    );
  }

  private row({ name, trim = NO_TRIM }: WiredDriver, output: number): TemplateResult {
    return html`<span>${name}</span>
      ${NUMBERS.map(([key, parameter]) => html`<osd-number compact label="${parameter.label} ${name}" .parameter=${parameter} .value=${trim[key]} @change=${({ detail }: CustomEvent<number>) => this.adjust({ [key]: detail }, output)}></osd-number>`)}
      ${SWITCHES.map(([key, label]) => html`<label><input type="checkbox" aria-label="${label} ${name}" .checked=${trim[key]} @change=${() => this.adjust({ [key]: !trim[key] }, output)} /></label>`)}`;
  }

  protected override render(): TemplateResult {
    const headings = ['', ...NUMBERS.map(([, { label }]) => label), ...SWITCHES.map(([, label]) => label)];
    return html`
      <header>
        <h2>Trims</h2>
        <button class="quiet" @click=${() => this.adjust(NO_TRIM)}>Reset the trims</button>
      </header>
      <div class="trims">
        ${headings.map((text) => html`<span class="heading muted" aria-hidden="true">${text}</span>`)}
        ${presentMap().map((driver, m) => this.row(driver, m))}
      </div>
      <p class="muted">For this device only. Predictions and exports leave them out.</p>
    `;
  }
}
