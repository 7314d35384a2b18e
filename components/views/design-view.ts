import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { loadPart } from '../../src/app/load-part.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { runJob } from '../../src/app/jobs/worker-bridge.ts';
import '../headline/headline.ts';
import '../panels/band-panel.ts';
import '../panels/bass-panel.ts';
import '../panels/drivers-panel.ts';
import '../panels/filter-panel.ts';
import '../panels/head-panel.ts';
import '../panels/inverse-panel.ts';
import '../panels/listener-panel.ts';
import '../panels/room-panel.ts';
import '../panels/ways-panel.ts';
import '../plots/plot-tabs.ts';
import '../plots/span-map.ts';
import { shared } from '../styles.ts';

/** The panels that edit a design, beside its scene, map, figures and plots. */
@customElement('osd-design-view')
export class DesignView extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: grid;
        grid-template:
          'panels headline headline' auto
          'panels scene map' minmax(var(--least-scene-height, 20.25rem), 1.4fr)
          'panels plots plots' minmax(var(--least-plot-height, 13.75rem), 1fr)
          / 22rem minmax(0, 1.2fr) minmax(0, 1fr);
        gap: 0.5rem;
        height: 100%;
        padding: 0.5rem;
      }
      .panels {
        grid-area: panels;
        position: relative;
        overflow-y: auto;
        contain: strict;
      }
      .panels > :not(:last-child) {
        border-bottom: var(--line-width) solid var(--line);
      }
      /* Seen only by the keyboard, which has the panels' many fields to pass. */
      .skips {
        position: absolute;
        z-index: 5;
        flex-wrap: wrap;
        max-width: 90vw;
        padding: 0.25rem;
      }
      .skips:not(:focus-within) {
        clip-path: inset(50%);
      }
      osd-headline {
        grid-area: headline;
      }
      .scene {
        grid-area: scene;
      }
      .scene.wide {
        grid-column-end: -1;
      }
      .map {
        grid-area: map;
      }
      .plots {
        grid-area: plots;
      }
      .frame {
        position: relative;
        overflow: hidden;
        outline-offset: -0.125rem;
      }
      /* Containment spares a drag from measuring each part again for the grid. */
      .frame > * {
        position: absolute;
        inset: 0;
        contain: strict;
      }
      osd-scene:not(:defined)::before {
        content: 'Loading the scene…';
        display: grid;
        place-items: center;
        height: 100%;
        color: var(--muted);
      }
      /* Of stacked plots, the first fits the frame and the next shows its top. */
      @container (min-width: 70rem) {
        :host {
          --stacked-plot-height: 88%;
        }
      }
      /* The scene's bars no longer wrap. */
      @container (min-width: 84rem) {
        :host {
          --least-scene-height: 19rem;
        }
      }
      /* A narrow plot has its legend below it. */
      @container (max-width: 70rem) {
        :host {
          --least-plot-height: 23rem;
        }
      }
      @container (max-width: 62rem) {
        :host {
          grid-template: 'headline' auto 'scene' 26rem 'panels' auto / minmax(0, 1fr);
          height: auto;
        }
        .panels {
          contain: none;
        }
        .map,
        .plots {
          grid-area: auto;
          min-height: 24rem;
        }
        .frame > osd-plot-tabs {
          position: static;
          contain: none;
          height: auto;
          min-height: 24rem;
        }
      }
    `,
  ];

  private readonly store = new StoreController(this, ['design']);

  private unsubscribe?: () => void;

  override connectedCallback(): void {
    super.connectedCallback();
    this.unsubscribe = store.subscribe(() => this.holdRows());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.unsubscribe?.();
  }

  /** In a drag each row keeps its height, so that a part which grows moves nothing under the pointer. */
  private holdRows(): void {
    if (!store.inGesture) this.style.gridTemplateRows = '';
    else this.style.gridTemplateRows ||= getComputedStyle(this).gridTemplateRows;
  }

  private skipTo(part: string): TemplateResult {
    const skip = (): void => this.renderRoot.querySelector<HTMLElement>(`.${part}`)?.focus();
    return html`<button @click=${skip}>Skip to the ${part}</button>`;
  }

  /** three.js is the largest part of the page, so it waits until the first results are on the screen. */
  private async loadScene(): Promise<void> {
    // The first plot shares the headline's lane. A worker that fails is reported by the headline.
    await Promise.allSettled([runJob('caughtUp', undefined, { lane: 'pointer' })]);
    requestAnimationFrame(() => setTimeout(() => loadPart('The scene', import('../scene/scene.ts'))));
  }

  protected override render(): TemplateResult {
    // An array has no spans, so the scene takes the span map's place.
    const isArray = this.store.state.design.loudspeakers !== undefined;
    return html`
      <div class="skips card row">
        ${this.skipTo('scene')} ${isArray ? nothing : this.skipTo('map')} ${this.skipTo('plots')}
      </div>
      <section class="card panels" aria-label="Design">
        <osd-ways-panel></osd-ways-panel>
        <osd-room-panel></osd-room-panel>
        <osd-drivers-panel></osd-drivers-panel>
        <osd-head-panel></osd-head-panel>
        <osd-listener-panel></osd-listener-panel>
        <osd-band-panel></osd-band-panel>
        <osd-bass-panel></osd-bass-panel>
        <osd-inverse-panel></osd-inverse-panel>
        <osd-filter-panel></osd-filter-panel>
      </section>
      <osd-headline class="card" @solved=${this.loadScene}></osd-headline>
      <div class="card frame scene ${isArray ? 'wide' : ''}" tabindex="-1"><osd-scene></osd-scene></div>
      ${isArray ? nothing : html`<div class="card frame map" tabindex="-1"><osd-span-map></osd-span-map></div>`}
      <div class="card frame plots" tabindex="-1"><osd-plot-tabs></osd-plot-tabs></div>
    `;
  }
}
