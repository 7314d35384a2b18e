import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { JobController } from '../../src/app/job-controller.ts';
import { StoreController } from '../../src/app/store-controller.ts';
import { store } from '../../src/app/store.ts';
import { headName } from '../../src/design/heads/index.ts';
import { widthOf } from '../../src/design/placement.ts';
import { stereoLike } from '../../src/design/presets.ts';
import type { Design } from '../../src/design/schema.ts';
import { seatIndexOf } from '../../src/design/seat-edit.ts';
import { designWarnings } from '../../src/design/warnings.ts';
import { formatDb, formatHz, formatLength } from '../../src/numeric/format.ts';
import { icon } from '../icons.ts';
import { BUILT_IN_HEADS } from '../panels/head-choices.ts';
import { shared } from '../styles.ts';
import type { Reading } from './figure.ts';
import './figure.ts';

const decibels = (db: number | undefined): string | undefined =>
  db === undefined ? undefined : formatDb(db);
function plusMinus(metres: number | null | undefined): string | undefined {
  if (metres === undefined || metres === null) return undefined;
  return metres > 0 ? `±${formatLength(metres)}` : 'none';
}

/** What a design is set beside: ±30° stereo or, if it stands in a room, itself without the room. */
const yardstickOf = (design: Design): Design =>
  design.room ? { ...design, room: undefined } : stereoLike(design);

/** The design's figures of merit beside those of a yardstick, and its warnings. Fires `solved` at its first result. */
@customElement('osd-headline')
export class Headline extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: block;
        container-type: inline-size;
      }
      .figures {
        display: grid;
        grid-template-columns: 1fr 1.15fr 1.1fr 1fr 1fr;
        padding: 0.625rem 0;
      }
      .figures.room {
        grid-template-columns: repeat(auto-fit, minmax(10rem, 1fr));
      }
      osd-figure {
        padding: 0 clamp(0.625rem, 1.3cqw, 0.875rem);
      }
      osd-figure + osd-figure {
        border-left: var(--line-width) solid var(--line);
      }
      ul {
        max-height: 5.5rem;
        margin: 0;
        padding: 0.375rem 0.875rem;
        overflow-y: auto;
        border-top: var(--line-width) solid var(--line);
        color: var(--warning);
        font-size: 0.75rem;
      }
      li {
        display: flex;
        gap: 0.5rem;
        padding: 0.0625rem 0;
        overflow-wrap: anywhere;
      }
      .error {
        color: var(--danger);
      }
      @container (max-width: 54rem) {
        .figures {
          grid-template-columns: 1fr 1.35fr 1fr 1fr 1fr;
        }
      }
      @container (max-width: 46rem) {
        .figures {
          grid-template-columns: repeat(3, 1fr);
          gap: 0.75rem 0;
        }
        osd-figure:nth-child(4) {
          border-left-color: transparent;
        }
      }
      @container (max-width: 36rem) {
        .figures {
          grid-template-columns: 1fr 1fr;
        }
        osd-figure:nth-child(4) {
          border-left-color: var(--line);
        }
        osd-figure:nth-child(odd) {
          border-left: 0;
        }
        ul {
          max-height: none;
        }
      }
    `,
  ];

  private readonly store = new StoreController(this, ['design', 'pose', 'listener']);
  private yardstick = yardstickOf(store.state.design);
  private announced = false;
  private problems: TemplateResult | typeof nothing = nothing;
  private unsubscribe?: () => void;

  private readonly inFreeField = new JobController(this, 'headline', 'pointer', () => {
    const { design, pose, listener } = this.store.state;
    return design.room ? undefined : { design, pose, listener };
  });
  // A room's plant takes up to seconds, so it waits for the end of a drag and leaves the pool to the scene.
  private readonly inRoom = new JobController(this, 'headline', 'pool', () => {
    const { design, pose, listener } = this.store.state;
    return design.room && !store.inGesture ? { design, pose, listener } : undefined;
  });
  private readonly reference = new JobController(this, 'headline', 'pool', () => {
    const { design, pose, listener } = this.store.state;
    return design.room && store.inGesture ? undefined : { design: this.yardstick, pose, listener };
  });

  // These take many plants each, and are not shown in a room.
  private readonly heads = new JobController(this, 'lossOnHeads', 'pool', () => {
    const { design } = this.store.state;
    return design.room ? undefined : { design, heads: BUILT_IN_HEADS };
  });
  private readonly sweet = new JobController(this, 'sweetHalfWidth', 'pool', () => {
    const { design, listener } = this.store.state;
    return design.room ? undefined : { design, listener };
  });
  private readonly stereoSweet = new JobController(this, 'sweetHalfWidth', 'pool', () => {
    const { design, listener } = this.store.state;
    return design.room ? undefined : { design: this.yardstick, listener };
  });

  private get own(): JobController<'headline'> {
    return this.store.state.design.room ? this.inRoom : this.inFreeField;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    let wasInGesture = store.inGesture;
    this.unsubscribe = store.subscribe(() => {
      if (wasInGesture !== store.inGesture) this.requestUpdate();
      wasInGesture = store.inGesture;
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.unsubscribe?.();
  }

  protected override willUpdate(): void {
    // A warning that came or went during a drag would move the picture under the pointer.
    if (!store.inGesture) this.problems = this.renderProblems(this.store.state.design);
    // Most edits leave the yardstick as it is, and keeping the same object spares its job.
    const next = yardstickOf(this.store.state.design);
    if (JSON.stringify(next) !== JSON.stringify(this.yardstick)) this.yardstick = next;
  }

  protected override updated(): void {
    if (this.announced || (this.own.value ?? this.own.error) === undefined) return;
    this.announced = true;
    this.dispatchEvent(new Event('solved'));
  }

  private renderProblems(design: Design): TemplateResult | typeof nothing {
    const errors = new Set([this.own.error, this.own.value?.separationError].filter(Boolean));
    const warnings = this.own.value?.warnings ?? designWarnings(design);
    if (errors.size + warnings.length === 0) return nothing;
    return html`<ul aria-label="Warnings" tabindex="0">
      ${[...errors].map((text) => html`<li class="error">${icon('warning')}${text}</li>`)}
      ${warnings.map((text) => html`<li>${icon('warning')}${text}</li>`)}
    </ul>`;
  }

  protected override render(): TemplateResult {
    const { design, pose, listener } = this.store.state;
    const own = this.own.value;
    const reference = this.reference.value;
    const inRoom = design.room !== undefined;
    const busy = this.own.busy || (inRoom && store.inGesture);
    const label = inRoom ? 'No room' : 'Stereo ±30°';
    const beside = (text: string | undefined): Reading[] => [{ label, text, reference: true }];
    // A plant holds only its own loudspeakers and room, so the yardstick cannot be heard on it.
    const onPlant = (listener ?? design.head).model === 'measured';
    const besideHeard = (text: string | undefined): Reading[] => (onPlant ? [] : beside(text));
    const roomInPlant = inRoom && design.head.model === 'measured';
    const seat = seatIndexOf(design, pose);
    const several = (design.seats?.length ?? 1) > 1;
    const where = seat < 0 ? `off the seat${several ? 's' : ''}` : several && `seat ${seat + 1}`;
    const who = [listener && headName(listener), where].filter(Boolean);
    return html`
      <section
        class="figures ${inRoom ? 'room' : ''}"
        aria-label="Figures of merit, with ${inRoom ? 'those without the room' : '±30° stereo'} in grey"
      >
        <osd-figure
          data-figure="loss"
          data-value=${own?.lossDb ?? nothing}
          label="Loss, ${headName(design.head)}"
          .busy=${busy}
          .value=${decibels(own?.lossDb)}
          .readings=${roomInPlant ? [] : beside(decibels(reference?.lossDb))}
          explanation="Range lost${own ? `; worst at ${formatHz(own.frequency)}` : ''}"
        ></osd-figure>
        <osd-figure
          data-figure="heads"
          ?hidden=${inRoom}
          label="Loss on each head"
          .busy=${this.heads.busy}
          .readings=${BUILT_IN_HEADS.map((head, i) => ({ label: headName(head), text: decibels(this.heads.value?.[i]) }))}
          explanation="They differ: aim low on all"
        ></osd-figure>
        <osd-figure
          data-figure="separation"
          data-value=${own?.separationDb ?? nothing}
          label=${['Separation', ...who].join(', ')}
          .busy=${busy}
          .value=${decibels(own?.separationDb)}
          .readings=${besideHeard(decibels(reference?.separationDb))}
          explanation="Mean, ear to ear; 30 dB is full"
        ></osd-figure>
        <osd-figure
          data-figure="sweet-spot"
          ?hidden=${inRoom}
          data-value=${this.sweet.value ?? nothing}
          label=${['Sweet spot', listener && headName(listener), several && 'seat 1'].filter(Boolean).join(', ')}
          .busy=${this.sweet.busy}
          .value=${plusMinus(this.sweet.value)}
          .readings=${besideHeard(plusMinus(this.stereoSweet.value))}
          explanation=${this.sweet.value === null ? 'A plant cannot be moved' : 'Sideways, keeping 15 dB'}
        ></osd-figure>
        <osd-figure
          data-figure="width"
          data-value=${widthOf(design)}
          label="Width"
          .value=${formatLength(widthOf(design))}
          .readings=${inRoom ? [] : beside(formatLength(widthOf(this.yardstick)))}
          explanation="Between the outermost drivers"
        ></osd-figure>
      </section>
      <div role="status">${this.problems}</div>
    `;
  }
}
