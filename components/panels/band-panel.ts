import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { PARAMETERS } from '../../src/design/parameters.ts';
import type { Design } from '../../src/design/schema.ts';
import { editing, Panel } from './panel.ts';

const TREBLE_MODES = Object.entries({ cancel: 'Cancel', bypass: 'Bypass' });

@customElement('osd-band-panel')
export class BandPanel extends Panel {
  protected readonly heading = 'Band';
  protected readonly purpose = 'Where crosstalk is cancelled';

  protected renderBody({ band, treble }: Design): TemplateResult {
    return html`<div class="fields">
      ${['From', 'To'].map(
        (label, end) =>
          html`<osd-number
            label=${label}
            .parameter=${PARAMETERS.band}
            .value=${band[end]}
            @change=${editing((draft, hertz) => (draft.band[end] = hertz))}
          ></osd-number>`,
      )}
      <osd-select
        label="Above it"
        .choices=${TREBLE_MODES}
        .value=${treble?.mode ?? 'cancel'}
        @change=${editing<'cancel' | 'bypass'>((draft, mode) => (draft.treble = { mode }))}
      ></osd-select>
    </div>`;
  }
}
