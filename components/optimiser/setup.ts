// What the search aims for, and what it must leave alone.
import { html, type TemplateResult } from 'lit';
import { DEFAULT_ALLOWANCE_DB, type Objective } from '../../src/studies/optimiser/objectives.ts';
import { wayName } from '../../src/design/placement.ts';
import type { Design } from '../../src/design/schema.ts';
import { formatDb, formatDegrees, formatHz, formatLength } from '../../src/numeric/format.ts';

function aims({ limits }: Design): [Objective, name: string, meaning: string][] {
  const budget =
    limits?.maxLossDb === undefined
      ? `up to ${DEFAULT_ALLOWANCE_DB} dB more than the least loss`
      : `a loss of up to ${formatDb(limits.maxLossDb)}`;
  return [
    ['people', 'Real people', 'The most separation for a typical person who sways a little.'],
    [
      'direction',
      'The right directions',
      'The least direction error for people who sway: a model’s prediction.',
    ],
    ['loss', 'The least loss', 'Plays loudest and cleanest, for a head that keeps still.'],
    ['balanced', 'A balance', 'Gives up to 6 dB, of loss and loudness, for each doubling of the sweet spot.'],
    ['sweet-spot', 'The widest sweet spot', `The most room to move sideways, for ${budget}.`],
  ];
}

export const objectiveChoice = (
  design: Design,
  chosen: Objective,
  choose: (objective: Objective) => void,
): TemplateResult =>
  html`<div class="aims" role="radiogroup" aria-label="Aim for">
    ${aims(design).map(
      ([objective, name, meaning]) =>
        html`<label>
          <input
            type="radio"
            name="objective"
            .checked=${objective === chosen}
            @change=${() => choose(objective)}
          />
          <b>${name}</b><span class="note">${meaning}</span>
        </label>`,
    )}
  </div>`;

export const crossoverName = (design: Design, index: number): string =>
  design.crossovers.length > 1 ? `Crossover ${index + 1}` : 'Crossover';

export function keptList(design: Design): TemplateResult {
  const ways = (design.ways ?? []).map(({ locked, span, driver, range }, i) => ({
    name: wayName(design, i),
    rules: [
      locked && `locked at ${formatDegrees(span)}`,
      driver?.diameter && `${formatLength(driver.diameter)} across`,
      range && `${formatHz(range[0])} to ${formatHz(range[1])}`,
    ],
  }));
  const crossovers = design.crossovers.map(({ locked, frequency }, i) => ({
    name: crossoverName(design, i),
    rules: [locked && `locked at ${formatHz(frequency)}`],
  }));
  const kept = [...ways, ...crossovers].filter(({ rules }) => rules.some(Boolean));
  return html`${kept.map(({ name, rules }) => html`<p class="kept"><b>${name}</b> ${rules.filter(Boolean).join(', ')}</p>`)}
    <p class="note">
      ${kept.length === 0 ? 'None: every span and crossover may move.' : ''} Set locks under Loudspeakers, and
      sizes and ranges under Drivers.
    </p>`;
}
