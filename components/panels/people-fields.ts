// The panel that judges every design.
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { chooseFiles } from '../../src/app/files/design-files.ts';
import { judgeOn } from '../../src/app/state/own-panel.ts';
import { modelOf } from '../../src/design/heads/index.ts';
import { BUILT_IN_PANEL, PEOPLE_CREDIT, type PanelSpec } from '../../src/design/heads/people.ts';

/** Only measured people have a rig to correct. */
export function timingField(
  panel: PanelSpec,
  set: (panel: PanelSpec) => void,
): TemplateResult | typeof nothing {
  if (!panel.files) return nothing;
  const toggle = (): void => set({ ...panel, correctTiming: panel.correctTiming ? undefined : true });
  return html`<label class="row check">
    <input type="checkbox" .checked=${live(panel.correctTiming === true)} @change=${toggle} />
    Correct the timing <span class="muted">of the measuring rig</span>
  </label>`;
}

export const peopleFields = (panel: PanelSpec): TemplateResult =>
  html`<div class="fields who">
      <p class="note people">Judged on ${modelOf(panel).describe(panel)}.</p>
      <button
        title=${panel.files ? 'Judge on the built-in people again' : 'Judge on your own people: choose several SOFA files, or a zip of them'}
        @click=${() => (panel.files ? judgeOn(BUILT_IN_PANEL) : chooseFiles())}
      >
        ${panel.files ? 'Built-in' : 'Others…'}
      </button>
    </div>
    ${panel.files ? timingField(panel, judgeOn) : html`<p class="note">${PEOPLE_CREDIT}</p>`}`;
