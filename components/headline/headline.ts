import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { isMeasuredPlant } from '../../src/design/heads/index.ts';
import { parseDesign } from '../../src/design/parse.ts';
import { stereoLike } from '../../src/design/presets.ts';
import type { Design } from '../../src/design/schema.ts';
import { designWarnings } from '../../src/design/warnings.ts';
import { InputError } from '../../src/numeric/input-error.ts';
import { icon } from '../icons.ts';
import { shared } from '../styles.ts';
import { DesignFigures, type Subject } from './design-figures.ts';
import { earlyTile, lossTile, peopleTiles, sweetTile, widthTile } from './tiles.ts';

/** A plant holds its own room. */
const roomOf = ({ room, head }: Design): Design['room'] => (isMeasuredPlant(head) ? undefined : room);

const subjectOf = (design: Design): Subject => ({
  design,
  direct: design.room ? { ...design, room: undefined } : design,
  inRoom: roomOf(design) && design,
});

/** Stereo at ±30°. For the early separation it stands in the design's room, if it fits there. Inverting that would take seconds. */
function yardstickOf(design: Design): Subject {
  const [stereo, room] = [stereoLike(design), roomOf(design)];
  try {
    return {
      design: stereo,
      direct: stereo,
      inRoom: room && parseDesign({ ...stereo, room: { ...room, invert: false } }),
    };
  } catch (error) {
    if (error instanceof InputError) return { design: stereo, direct: stereo };
    throw error;
  }
}

/** The design's figures of merit beside those of stereo, and its warnings. Fires `solved` at its first result. */
@customElement('osd-headline')
export class Headline extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: block;
        container-type: inline-size;
      }
      /* The widths are fixed, so that nothing shifts as the numbers change. The line before each row's first is cut off. */
      .figures {
        display: flex;
        flex-wrap: wrap;
        gap: 0.75rem 0;
        padding: 0.5rem 0;
        overflow: hidden;
      }
      osd-figure {
        flex: var(--rems) 1 calc(var(--rems) * 1rem);
        padding: 0 0.75rem;
        box-shadow: calc(-1 * var(--line-width)) 0 var(--line);
      }
      [data-figure='early'] {
        --rems: 11.5;
      }
      [data-figure='loss'] {
        --rems: 16.75;
      }
      [data-figure='separation'] {
        --rems: 13.5;
      }
      [data-figure='tone'] {
        --rems: 8.5;
      }
      [data-figure='sweet-spot'] {
        --rems: 9;
      }
      [data-figure='width'] {
        --rems: 6.75;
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
      @container (max-width: 36rem) {
        ul {
          max-height: none;
        }
      }
    `,
  ];

  private readonly store = new StoreController(this, ['design', 'pose', 'listener', 'panel']);
  private subject = subjectOf(store.state.design);
  private yardstick = yardstickOf(store.state.design);
  private announced = false;
  private problems: TemplateResult | typeof nothing = nothing;
  private unsubscribe?: () => void;

  private readonly own = new DesignFigures(this, 'pointer', () => this.subject);
  private readonly stereo = new DesignFigures(this, 'pool', () => this.yardstick, this.own);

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
    const { design } = this.store.state;
    if (design !== this.subject.design) {
      this.subject = subjectOf(design);
      // Most edits leave the yardstick as it is, and keeping the same object spares its jobs.
      const next = yardstickOf(design);
      if (JSON.stringify(next) !== JSON.stringify(this.yardstick)) this.yardstick = next;
    }
    // A warning that came or went during a drag would move the picture under the pointer.
    if (!store.inGesture) this.problems = this.renderProblems(design);
  }

  protected override updated(): void {
    const { loss, sweet } = this.own;
    // A room's loss may take seconds, and the figures of its direct sound come first.
    const first = loss.value ?? loss.error ?? (this.subject.inRoom && sweet.value);
    if (this.announced || first === undefined) return;
    this.announced = true;
    this.dispatchEvent(new Event('solved'));
  }

  private renderProblems(design: Design): TemplateResult | typeof nothing {
    const { loss, people } = this.own;
    const judged = isMeasuredPlant(design.head) ? undefined : people;
    const errors = new Set([loss.error, loss.value?.separationError, judged?.error].filter(Boolean));
    const warnings = new Set([
      ...(loss.value?.warnings ?? designWarnings(design)),
      ...(judged?.value?.notes ?? []),
    ]);
    if (errors.size + warnings.size === 0) return nothing;
    return html`<ul aria-label="Warnings" tabindex="0">
      ${[...errors].map((text) => html`<li class="error">${icon('warning')}${text}</li>`)}
      ${[...warnings].map((text) => html`<li>${icon('warning')}${text}</li>`)}
    </ul>`;
  }

  protected override render(): TemplateResult {
    const { own, stereo, subject, yardstick } = this;
    return html`
      <section class="figures" aria-label="Figures of merit, each beside that of ±30° stereo">
        ${subject.inRoom ? earlyTile(own, stereo, yardstick.inRoom !== undefined) : nothing}
        ${lossTile(own, stereo)} ${peopleTiles(own, stereo)} ${sweetTile(own, stereo)}
        ${widthTile(yardstick.design)}
      </section>
      <div role="status">${this.problems}</div>
    `;
  }
}
