import { html, nothing, type TemplateResult } from 'lit';
import { dangersOf, HEADPHONES, isLowered, type Wiring } from '../../src/audio/wiring.ts';
import { playback } from '../../src/audio/playback-state.ts';
import { forgetOutputs, proposeMap } from '../../src/audio/saved-wiring.ts';
import { formatFew } from '../../src/numeric/format.ts';
import { singleClick } from '../fields/pressing.ts';

/** The way past a refusal, if `map` would send any output sound that is too low for its driver. */
export function rewiredButton(map: Wiring): TemplateResult | typeof nothing {
  const dangers = dangersOf(map, playback.state.wiring);
  if (dangers.length === 0) return nothing;
  const channels = [...new Set(dangers.map(({ wired }) => wired.channel))];
  const label = dangers.every(isLowered)
    ? `${formatFew(dangers.map(({ sent }) => sent.name))} can take that`
    : `I have rewired output${channels.length > 1 ? 's' : ''} ${formatFew(channels.map((channel) => `${channel + 1}`))}`;
  const forget = (): void => {
    // A proposal follows the outputs' names, and must not shift as they go.
    if (map !== HEADPHONES) proposeMap(map);
    forgetOutputs(channels);
  };
  return html`<button style="white-space: normal" @click=${singleClick(forget)}>${label}</button>`;
}
