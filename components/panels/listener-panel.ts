import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Pose } from '../../src/acoustics/geometry.ts';
import { headIsFixed, SeatSeparations } from '../../src/app/state/seats.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import type { Design } from '../../src/design/schema.ts';
import { isInSeat, nearestSeat } from '../../src/design/seat-edit.ts';
import { PLANT_IS_FIXED } from './head-choices.ts';
import './listener-select.ts';
import { peopleFields } from './people-fields.ts';
import { Panel } from './panel.ts';
import { AXES, seatFields, seatStyles } from './seat-fields.ts';

const move = (change: Partial<Pose>): void => store.set({ pose: { ...store.state.pose, ...change } });

function shift(axis: number, metres: number): void {
  const [x, y, z] = store.state.pose.offset.with(axis, metres);
  move({ offset: [x, y, z] });
}

/** Who listens and where. That leaves the filters as they are; only the seats below it are part of the design. */
@customElement('osd-listener-panel')
export class ListenerPanel extends Panel {
  static override styles = [
    Panel.styles,
    seatStyles,
    css`
      .who {
        grid-template-columns: minmax(0, 1fr) calc(25% - 0.28125rem);
      }
      .fields .people {
        padding: 0;
        overflow-wrap: anywhere;
      }
      button {
        font-size: 0.75rem;
      }
    `,
  ];

  protected readonly heading = 'Listener';
  protected readonly purpose = 'Leave the seat, or solve for others';
  protected override startsOpen = false;
  private readonly listening = new StoreController(this, ['pose', 'listener', 'panel']);
  private readonly separations = new SeatSeparations(this);

  /** It unfolds once there is something to see, and never folds by itself. */
  protected override willUpdate(): void {
    const { design, pose, listener, panel } = store.state;
    const inUse = !isInSeat(design, pose) || Boolean(listener ?? panel.files ?? design.seats);
    this.startsOpen ||= inUse;
  }

  protected renderBody(design: Design): TemplateResult {
    const { pose, listener, panel } = this.listening.state;
    const fixed = headIsFixed();
    return html`
      <div class="fields">
        ${AXES.map(
          (label, axis) =>
            html`<osd-number
              label=${label}
              .parameter=${PARAMETERS.offset}
              .value=${pose.offset[axis]}
              ?disabled=${fixed}
              @change=${(event: CustomEvent<number>) => shift(axis, event.detail)}
            ></osd-number>`,
        )}
        <osd-number
          label="Turn left"
          .parameter=${PARAMETERS.yaw}
          .value=${pose.yaw}
          ?disabled=${fixed}
          @change=${(event: CustomEvent<number>) => move({ yaw: event.detail })}
        ></osd-number>
      </div>
      ${fixed ? html`<p class="note">${PLANT_IS_FIXED}</p>` : nothing}
      <div class="fields who">
        <osd-listener-select label="Listen with another head"></osd-listener-select>
        <button
          aria-label="Reset the listener"
          title="Put the design’s own head back on the seat"
          ?disabled=${isInSeat(design, pose) && !listener}
          @click=${() => store.set({ pose: nearestSeat(design, pose), listener: undefined })}
        >
          Reset
        </button>
      </div>
      ${peopleFields(panel)} ${seatFields(design, this.separations)}
    `;
  }
}
