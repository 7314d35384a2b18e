import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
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

type Part = 'scene' | 'map' | 'plots';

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
          'panels plots plots' minmax(min-content, 1fr)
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
        min-height: 17.25rem;
      }
      .frame {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        position: relative;
        overflow: hidden;
        outline-offset: -0.125rem;
      }
      /* Containment spares a drag from measuring each part again for the grid. */
      osd-scene,
      osd-span-map {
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
      .frame.enlarged {
        grid-area: scene / scene / plots / plots;
      }
      .enlarge {
        position: absolute;
        right: 0.125rem;
        bottom: 0.125rem;
        --control: 1.5rem;
      }
      @media (hover: hover) {
        .frame:not(:hover, .enlarged) .enlarge:not(:focus-visible) {
          opacity: 0;
        }
      }
      /* The scene's bars no longer wrap. */
      @container (min-width: 84rem) {
        :host {
          --least-scene-height: 19rem;
        }
      }
      @container (max-width: 62rem) {
        :host {
          grid-template: 'headline' auto 'scene' auto 'panels' auto / minmax(0, 1fr);
          height: auto;
        }
        .panels {
          contain: none;
        }
        .frame {
          min-height: 26rem;
        }
        .map,
        .plots {
          grid-area: auto;
          min-height: 24rem;
        }
        .frame.enlarged {
          grid-area: scene;
          min-height: 85dvh;
        }
      }
    `,
  ];

  private readonly store = new StoreController(this, ['design']);

  /** The part that takes the others' place too. */
  @state() private enlarged: Part | undefined;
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

  private skipTo(part: Part): TemplateResult {
    const skip = async (): Promise<void> => {
      if (this.enlarged !== part) this.enlarged = undefined;
      await this.updateComplete;
      this.renderRoot.querySelector<HTMLElement>(`.${part}`)?.focus();
    };
    return html`<button @click=${skip}>Skip to the ${part}</button>`;
  }

  private async toggle(part: Part, button: HTMLElement): Promise<void> {
    this.enlarged = this.enlarged === part ? undefined : part;
    await this.updateComplete;
    button.parentElement?.scrollIntoView({ block: 'nearest' });
  }

  private frame(part: Part, content: TemplateResult, kind = ''): TemplateResult {
    const large = this.enlarged === part;
    const name = `${large ? 'Shrink' : 'Enlarge'} the ${part}`;
    return html`<div
      class="card frame ${part} ${large ? 'enlarged' : kind}"
      tabindex="-1"
      ?hidden=${!large && !!this.enlarged}
    >
      ${content}
      <button
        class="icon enlarge"
        title=${name}
        aria-label=${name}
        @click=${(event: Event) => this.toggle(part, event.currentTarget as HTMLElement)}
      >
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
          <path d=${large ? 'M13 7H9V3M3 9h4v4' : 'M9 3h4v4M7 13H3V9'} />
        </svg>
      </button>
    </div>`;
  }

  protected override willUpdate(): void {
    if (this.enlarged === 'map' && this.store.state.design.loudspeakers) this.enlarged = undefined;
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
      ${this.frame('scene', html`<osd-scene></osd-scene>`, isArray ? 'wide' : '')}
      ${isArray ? nothing : this.frame('map', html`<osd-span-map></osd-span-map>`)}
      ${this.frame('plots', html`<osd-plot-tabs></osd-plot-tabs>`)}
    `;
  }
}
