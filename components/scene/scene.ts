import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { repeat } from 'lit/directives/repeat.js';
import { styleMap } from 'lit/directives/style-map.js';
import type { SoundField } from '../../src/studies/field/sound-field.ts';
import { length } from '../../src/acoustics/geometry.ts';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { backToSeat, SeatSeparations } from '../../src/app/state/seats.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { formatLength } from '../../src/numeric/format.ts';
import { focusPressed, leaveFocus, nearestHandle } from '../fields/pressing.ts';
import { shared } from '../styles.ts';
import { groupProperty } from '../theme.ts';
import type { CameraRig, ViewName } from './camera-rig.ts';
import { CloudMarks, LABEL_REACH } from './cloud-marks.ts';
import { EchoMarks } from './echo-marks.ts';
import type { FieldMode } from './field-scales.ts';
import { FloorMaps } from './floor-maps.ts';
import { drag, pressKey } from './gestures.ts';
import type { Handle } from './handle.ts';
import { handlesOf } from './handles.ts';
import { halfWidthOf, layoutOf } from './layout.ts';
import { sceneStyles } from './scene-styles.ts';
import {
  colourBar,
  earMarks,
  fieldCaption,
  fieldSummary,
  pairButtons,
  percent,
  segmented,
  shareMarks,
} from './scene-templates.ts';
import { seatButtons, seatHandles } from './seat-handles.ts';
import type { Stage } from './stage.ts';
import { surfaceHandles } from './surface-handles.ts';

type Mode = 'level' | 'waves' | 'heard' | 'sweet' | 'off';

const MODES: [Mode, string][] = [
  ['level', 'Level'],
  ['waves', 'Waves'],
  ['heard', 'Heard'],
  ['sweet', 'Sweet spot'],
  ['off', 'Off'],
];
/** The clouds' distance from the head, as a share of the loudspeakers'. */
const CLOUD_SHARE = 0.7;
const ZOOM_STEP = 1.4;
/** From the nose to the knob that turns the head, in pixels. */
const TURN_GAP = 44;

/** The head, the loudspeakers and the sound field in 3D, with a focusable handle over whatever can be dragged. */
@customElement('osd-scene')
export class OsdScene extends LitElement {
  static override styles = [shared, sceneStyles];

  @state() private stage: Stage | undefined;
  @state() private failure: string | undefined;
  @state() private view: ViewName = 'orbit';
  @state() private mode: Mode = 'level';
  @state() private input = 0;
  /** The handle under the pointer or the keyboard's focus. */
  @state() private attended: string | undefined;
  /** The seat or the surface that was last touched. */
  @state() private chosen: Pick<Handle, 'seat' | 'surface'> = {};
  @state() private dragged: { id: string; cancel(): void } | undefined;

  private readonly watched = new StoreController(this, [
    'design',
    'pose',
    'listener',
    'panel',
    'cursorHz',
    'selected',
    'litOutput',
  ]);
  private readonly job = new JobController(this, 'earPlaneField', 'pool', () => {
    const { design, pose, listener, cursorHz } = this.watched.state;
    if (!this.stage || !this.showsField) return undefined;
    return { design, pose, listener, frequency: cursorHz, input: this.input, close: this.view === 'close' };
  });
  private readonly trackJob = new JobController(this, 'sceneTrack', 'pointer', () => {
    const { design } = this.watched.state;
    return design.continuous && { design };
  });
  private readonly sharesJob = new JobController(this, 'scenePowerShares', 'pool', () => {
    const { design } = this.watched.state;
    return this.stage && design.loudspeakers && !this.dragged ? { design } : undefined;
  });
  private readonly separations = new SeatSeparations(this);
  private readonly floor = new FloorMaps(this, () => this.stage !== undefined && this.mode === 'sweet');
  private readonly clouds = new CloudMarks(this, () => this.stage !== undefined && this.mode === 'heard');
  private readonly echoes = new EchoMarks(this);
  private handles: Handle[] = [];
  private laidOut: unknown[] = [];
  private layout = layoutOf(store.state.design);

  override connectedCallback(): void {
    super.connectedCallback();
    void this.openStage();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.dragged?.cancel();
    this.stage?.dispose();
    this.stage = undefined;
  }

  private async openStage(): Promise<void> {
    const module = await import('./stage.ts').catch(() => undefined);
    if (!this.isConnected || this.stage) return;
    const canvas = document.createElement('canvas');
    // Asked for here, since three.js logs an error when it is refused.
    const context = module && canvas.getContext('webgl2', { antialias: true, alpha: false });
    if (context) this.stage = new module.Stage(canvas, context, () => this.requestUpdate());
    else if (module) this.failure = 'The 3D view needs WebGL, which this browser does not offer.';
    else this.failure = 'The 3D view could not be loaded. Reload the page to try again.';
  }

  private get showsField(): boolean {
    return this.mode === 'level' || this.mode === 'waves';
  }

  private get field(): SoundField | undefined {
    return this.showsField ? this.job.value : undefined;
  }

  private get scale(): FieldMode {
    return this.mode === 'sweet' ? this.floor.chosen : this.mode === 'waves' ? 'waves' : 'level';
  }

  /** An array's shares of the power, while they are those of the design as it stands. */
  private get shares(): number[] | undefined {
    const { value, busy } = this.sharesJob;
    return store.state.design.loudspeakers && !busy && !this.dragged ? value : undefined;
  }

  /** A sweet spot is a few centimetres wide, and only the close-up shows that. */
  private chooseMode(mode: Mode): void {
    if (mode === 'sweet') this.view = ['sweet', 'direction'].includes(this.floor.chosen) ? 'close' : 'top';
    else if (this.mode === 'sweet' && this.view === 'close') this.view = 'orbit';
    this.mode = mode;
  }

  private get cloudRadius(): number {
    return CLOUD_SHARE * Math.max(...this.layout.cabinets.map(({ position }) => length(position)));
  }

  private get halfWidth(): number {
    return halfWidthOf(store.state.listener ?? store.state.design.head);
  }

  override willUpdate(): void {
    const { pose, selected, litOutput, cursorHz } = this.watched.state;
    const { design } = this.clouds;
    const basis = [design, this.trackJob.value, design.continuous && cursorHz] as const;
    if (basis.some((part, i) => part !== this.laidOut[i])) this.layout = layoutOf(...basis);
    this.laidOut = [...basis];
    const { layout, halfWidth, field, scale: mode, view } = this;
    this.stage?.show({
      layout,
      pose,
      halfWidth,
      selected,
      litOutput,
      field,
      sweet: this.floor.sweet,
      disc: this.floor.disc,
      halo: this.mode === 'heard' ? 1.1 * LABEL_REACH * this.cloudRadius : undefined,
      mode,
      view,
      dragging: !!this.dragged,
    });
  }

  private reset(): void {
    backToSeat();
    store.set({ selected: undefined });
    this.chosen = {};
    this.stage?.reframe();
  }

  private handleUnder(event: MouseEvent): Handle | undefined {
    const { handle } = nearestHandle(event).dataset;
    return this.handles.find(({ id }) => id === handle);
  }

  private grab(event: PointerEvent, rig: CameraRig): void {
    const handle = this.handleUnder(event);
    if (!handle || event.button !== 0 || store.inGesture) return;
    focusPressed(nearestHandle(event));
    if (handle.group !== undefined) store.set({ selected: handle.group });
    this.chosen = handle;
    this.dragged = { id: handle.id, cancel: drag(handle, event, rig, () => (this.dragged = undefined)) };
  }

  /** A key may remove the handle that has the focus, which then goes to the head. */
  private async keepFocus(pressed: Element): Promise<void> {
    await this.updateComplete;
    if (!pressed.isConnected) this.renderRoot.querySelector<HTMLElement>('[data-handle="head"]')?.focus();
  }

  private renderHandle(handle: Handle, rig: CameraRig): TemplateResult {
    const { id, kind, group, seat, tag } = handle;
    const { x, y, pixelsPerMetre, inView } = rig.spotOf(handle.position);
    const size = handle.size * pixelsPerMetre;
    const active = id === this.dragged?.id;
    const selected =
      seat === undefined ? group !== undefined && group === store.state.selected : seat === this.chosen.seat;
    const leave = (): void => void (this.attended = this.attended === id ? undefined : this.attended);
    const focus = (event: FocusEvent): void => {
      if ((event.target as Element).matches(':focus-visible')) this.attended = id;
      if (group !== undefined) store.set({ selected: group });
      this.chosen = handle;
    };
    return html`<div
      class=${classMap({ handle: true, [kind]: true, active, selected, attended: id === this.attended })}
      data-handle=${id}
      role="application"
      aria-roledescription="handle"
      aria-label="${handle.name}: ${handle.readout}. ${handle.help}"
      tabindex="0"
      ?hidden=${!inView && !active && id !== this.attended}
      style=${styleMap({
        left: `${x}px`,
        top: `${y}px`,
        // Where handles overlap, the smaller is on top.
        zIndex: Math.max(1, 999 - Math.round(size)),
        '--size': `${size}px`,
        '--colour': `var(${group !== undefined ? groupProperty(group) : seat === undefined ? '--muted' : '--accent'})`,
      })}
      @pointerdown=${(event: PointerEvent) => this.grab(event, rig)}
      @mousedown=${leaveFocus}
      @keydown=${(event: KeyboardEvent) => {
        this.attended = id;
        pressKey(handle, event);
        void this.keepFocus(event.currentTarget as Element);
      }}
      @dblclick=${(event: MouseEvent) => this.handleUnder(event)?.use?.()}
      @pointermove=${(event: PointerEvent) => this.dragged ?? (this.attended = this.handleUnder(event)?.id)}
      @pointerleave=${() => (this.attended = undefined)}
      @focus=${focus}
      @blur=${leave}
    >
      ${handle.clash ? html`<i class="clash" style=${styleMap({ '--clash': `${handle.clash * pixelsPerMetre}px` })}></i>` : nothing}
      ${handle.sign ? html`<span aria-hidden="true">${handle.sign}</span>` : nothing}
      ${tag ? html`<span class=${classMap({ tag: true, stale: tag.stale })} aria-hidden="true"><b>${handle.name}</b> ${tag.figure}</span>` : nothing}
    </div>`;
  }

  private renderStage({ canvas, rig }: Stage): TemplateResult {
    const { field, floor, clouds, mode, halfWidth, layout, shares } = this;
    const { sweet } = floor;
    const job = mode === 'sweet' ? floor.job : mode === 'heard' ? clouds.job : this.job;
    const turnArm = 1.6 * halfWidth + TURN_GAP / rig.spotOf(store.state.pose.offset).pixelsPerMetre;
    const {
      chosen: { seat: chosen, surface },
      separations,
    } = this;
    const handles = [
      // Stereo's loudspeakers are only shown.
      ...handlesOf(
        clouds.design === store.state.design ? layout : { ...layout, cabinets: [] },
        halfWidth,
        turnArm,
      ),
      ...seatHandles({ halfWidth, turnArm, reach: layout.reach, chosen, separations }),
      ...(sweet ? [] : surfaceHandles(surface)),
    ];
    this.handles = handles;
    for (const handle of handles)
      if (shares && handle.group !== undefined)
        handle.readout += ` · ${percent(shares[handle.group])} of the power`;
    const shown = handles.find(({ id }) => id === (this.dragged?.id ?? this.attended));
    const problem = this.mode === 'off' ? undefined : job.error;
    const onFloor = floor.caption() ?? clouds.caption();
    const caption = problem ?? onFloor ?? (field && fieldCaption(field, this.view === 'close'));
    const key = [`Grid ${formatLength(layout.gridStep)}`, shares && '% is the share of the power'];
    const seatKey =
      !sweet && separations.at(0) !== undefined && 'A typical person’s separation in each seat.';
    const summary = `${layout.cabinets.length} loudspeakers around a head. ${field ? fieldSummary(field, this.input) : (onFloor ?? '')}`;
    return html`
      <div role="img" aria-label=${summary} aria-busy=${job.busy}>${canvas}</div>
      ${sweet || mode === 'heard' || this.view === 'close' ? nothing : this.echoes.paths(layout.cabinets, rig)}
      ${clouds.marks(rig, this.cloudRadius)}
      ${this.view === 'close' ? nothing : html`<p class="note scale muted">${key.filter(Boolean).join(' · ')}</p>`}
      ${shares ? shareMarks(layout.cabinets, shares, rig) : nothing} ${field ? earMarks(field, rig) : nothing}
      ${repeat(
        handles,
        ({ id }) => id,
        (handle) => this.renderHandle(handle, rig),
      )}
      <div role="status">
        ${
          shown
            ? html`<p class="readout">
                <b>${shown.name}</b> ${shown.readout}
                <small class="muted" aria-hidden="true"
                  >${this.dragged ? 'Shift for fine control. Esc cancels.' : shown.help}</small
                >
              </p>`
            : nothing
        }
      </div>
      <div class="foot">
        <div>
          ${shown || mode === 'heard' ? nothing : this.echoes.ranking()}
          ${(caption || seatKey) && !shown ? html`<p class="note caption">${[seatKey, caption].filter(Boolean).join(' ')}</p>` : nothing}
        </div>
        ${seatButtons(chosen)}
      </div>
      <div class="zoom">
        <button class="icon" aria-label="Zoom in" @click=${() => rig.zoom(ZOOM_STEP)}>+</button>
        <button class="icon" aria-label="Zoom out" @click=${() => rig.zoom(1 / ZOOM_STEP)}>−</button>
      </div>
    `;
  }

  private renderViewButtons(): TemplateResult {
    return html`
      ${segmented<ViewName>(
        'View',
        [
          ['orbit', '3D'],
          ['top', 'Top'],
          ['close', 'Close-up'],
        ],
        this.view,
        (view) => (this.view = view),
      )}
      <button title="Put the head back in its seat, and the camera too" @click=${this.reset}>Reset</button>
    `;
  }

  private renderFieldBar(): TemplateResult {
    const { mode, floor } = this;
    const inputs: [number, string][] = [
      [0, 'L input'],
      [1, 'R input'],
    ];
    const legend = colourBar(this.scale, this.field?.frequency ?? store.state.cursorHz);
    return html`<div class="bar row">
      ${segmented('Sound field', MODES, mode, (next) => this.chooseMode(next))}
      ${mode === 'heard' ? this.clouds.systemButtons() : nothing}
      ${mode === 'sweet' ? [floor.buttons(() => this.chooseMode('sweet')), legend] : nothing}
      ${this.showsField ? [segmented('Input that is playing', inputs, this.input, (input) => (this.input = input)), legend] : nothing}
    </div>`;
  }

  override render(): TemplateResult {
    const { stage, failure } = this;
    return html`
      <div class="bar row">
        <h2>Layout</h2>
        ${pairButtons()} ${failure ? nothing : this.renderViewButtons()}
      </div>
      <div class="stage ${this.floor.sweet ? 'sweet' : ''}">
        ${stage ? this.renderStage(stage) : nothing}
        ${failure ? html`<p class="absent muted">${failure} Everything else works without it.</p>` : nothing}
      </div>
      ${failure ? nothing : this.renderFieldBar()}
    `;
  }
}
