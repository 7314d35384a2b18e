import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { styleMap } from 'lit/directives/style-map.js';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { fractionOf, valueAt } from '../../src/plots/render/axes.ts';
import type { Axis } from '../../src/plots/plot.ts';
import { focusPressed, leaveFocus, nearestHandle } from '../fields/pressing.ts';
import { cssOf, stepsOf } from './placing.ts';
import { stairHandles, type StairHandle } from './stair-handles.ts';

/** How far a drag goes with Shift held. */
const FINE = 0.15;

interface Drag {
  handle: StairHandle;
  pointer: number;
  /** The handle's place along its axis, and the pointer's, as fractions of the map. */
  at: number;
  pointerAt: number;
}

/** The handles of the design's staircase. It lies over the span map, which draws the steps themselves. */
@customElement('osd-staircase')
export class Staircase extends LitElement {
  static override styles = css`
    :host {
      position: absolute;
      inset: 0;
      pointer-events: none;
      --grip: 1.5rem;
    }
    .handle {
      position: absolute;
      display: grid;
      place-items: center;
      min-width: var(--grip);
      min-height: var(--grip);
      translate: -50% 50%;
      outline: none;
      pointer-events: auto;
      touch-action: none;
      -webkit-user-select: none;
      user-select: none;
      cursor: ew-resize;
    }
    .riser {
      z-index: 1;
    }
    .tread {
      cursor: ns-resize;
    }
    .knob {
      width: 0.5rem;
      height: 0.5rem;
      border: 0.125rem solid #fff;
      background: #0b1020;
      box-shadow: 0 0 0 1px #0b1020;
      rotate: 45deg;
    }
    .tread .knob {
      width: 0.7rem;
      height: 0.7rem;
      border-radius: 50%;
    }
    :is(:hover, .selected, .dragged) > .knob {
      scale: 1.25;
    }
    :focus-visible > .knob {
      outline: 0.125rem solid #fff;
      outline-offset: 0.125rem;
    }
    .tip {
      position: absolute;
      top: calc(50% + 0.9rem);
      display: none;
      padding: 0.1rem 0.4rem;
      border-radius: 0.25rem;
      background: var(--surface);
      color: var(--text);
      font-weight: 600;
      white-space: nowrap;
      pointer-events: none;
    }
    :is(:hover, :focus-visible, .dragged) > .tip {
      display: block;
    }
    @media (pointer: coarse) {
      :host {
        --grip: 2.25rem;
      }
      .tip {
        top: calc(50% - 3rem);
      }
    }
  `;

  /** The map's frequency axis. */
  @property({ attribute: false }) axis?: Axis;
  @state() private drag: Drag | undefined;
  private readonly shared = new StoreController(this, ['design', 'selected']);

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.finish('keep');
  }

  private pointerAt({ kind }: StairHandle, event: PointerEvent): number {
    const box = this.getBoundingClientRect();
    return kind === 'tread'
      ? (box.bottom - event.clientY) / box.height
      : (event.clientX - box.left) / box.width;
  }

  private get handles(): StairHandle[] {
    return this.axis ? stairHandles(this.shared.state.design, this.axis) : [];
  }

  private start(event: PointerEvent): void {
    const element = nearestHandle(event);
    const handle = this.handles.at([...this.renderRoot.querySelectorAll('.handle')].indexOf(element));
    if (!handle || event.button !== 0 || store.inGesture) return;
    focusPressed(element);
    element.setPointerCapture(event.pointerId);
    const at = fractionOf(handle.axis, handle.value);
    this.drag = { handle, pointer: event.pointerId, at, pointerAt: this.pointerAt(handle, event) };
    window.addEventListener('keydown', this.cancelOnEscape, true);
    store.beginGesture();
  }

  private move(event: PointerEvent): void {
    const { drag } = this;
    if (drag?.pointer !== event.pointerId) return;
    const pointerAt = this.pointerAt(drag.handle, event);
    if (pointerAt === drag.pointerAt) return;
    drag.at += (pointerAt - drag.pointerAt) * (event.shiftKey ? FINE : 1);
    drag.pointerAt = pointerAt;
    store.edit((draft) => drag.handle.set(draft, valueAt(drag.handle.axis, drag.at)));
  }

  private finish(outcome: 'keep' | 'cancel'): void {
    if (!this.drag) return;
    this.drag = undefined;
    window.removeEventListener('keydown', this.cancelOnEscape, true);
    if (outcome === 'keep') store.endGesture();
    else store.cancelGesture();
  }

  private readonly cancelOnEscape = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') this.finish('cancel');
  };

  private onKey(handle: StairHandle, event: KeyboardEvent): void {
    const steps = stepsOf(event);
    if (steps !== undefined) store.edit((draft) => handle.set(draft, handle.stepped(steps)));
  }

  private renderHandle(handle: StairHandle): TemplateResult {
    const { kind, way, name, place, axis } = handle;
    const classes = {
      [kind]: true,
      selected: way !== undefined && way === this.shared.state.selected,
      dragged: this.drag?.handle.name === name,
    };
    const size = { [kind === 'tread' ? 'width' : 'height']: `${place.length}%` };
    return html`<div
      class="handle ${classMap(classes)}"
      style=${styleMap({ left: `${place.left}%`, bottom: `${place.bottom}%`, ...size })}
      role="slider"
      tabindex="0"
      aria-label=${name}
      aria-orientation=${kind === 'tread' ? 'vertical' : 'horizontal'}
      aria-valuemin=${axis.range[0]}
      aria-valuemax=${axis.range[1]}
      aria-valuenow=${handle.value}
      aria-valuetext=${handle.reading}
      @focus=${() => way !== undefined && store.set({ selected: way })}
      @keydown=${(event: KeyboardEvent) => this.onKey(handle, event)}
      @pointerdown=${this.start}
      @mousedown=${leaveFocus}
      @pointermove=${this.move}
      @pointercancel=${() => this.finish('cancel')}
      @lostpointercapture=${() => this.finish('keep')}
    >
      <span class="knob" style=${styleMap({ background: way === undefined ? undefined : cssOf(way) })}></span>
      <span class="tip">${handle.reading}</span>
    </div>`;
  }

  override render(): TemplateResult[] {
    return this.handles.map((handle) => this.renderHandle(handle));
  }
}
