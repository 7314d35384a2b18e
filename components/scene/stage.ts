import { DirectionalLight, HemisphereLight, LineSegments, Mesh, Scene, WebGLRenderer } from 'three';
import { add, fromSpherical, type Pose, type Vec3 } from '../../src/acoustics/geometry.ts';
import type { SoundField } from '../../src/studies/field/sound-field.ts';
import type { SweetSpotMap } from '../../src/judge/sweet-spot-map.ts';
import { TAU } from '../../src/numeric/scalar.ts';
import { cssColour, onThemeChange } from '../theme.ts';
import { CameraRig, type ViewName } from './camera-rig.ts';
import { FieldPlane } from './field-plane.ts';
import type { FieldMode } from './field-scales.ts';
import { FloorGrid } from './floor-grid.ts';
import { HeadModel, NECK_DEPTH, placeHead } from './head-model.ts';
import type { Layout } from './layout.ts';
import { LoudspeakerModels } from './loudspeaker-models.ts';
import { MountModel } from './mount-model.ts';
import { RoomModel } from './room-model.ts';
import { SeatModels } from './seat-models.ts';
import { DiscPlane } from './disc-plane.ts';
import type { Disc } from './floor-maps.ts';
import { SurfaceModels } from './surface-models.ts';
import { SweetPlane } from './sweet-plane.ts';

/** Everything that the picture depends on. */
export interface Picture {
  layout: Layout;
  pose: Pose;
  halfWidth: number;
  selected: number | undefined;
  litOutput: number | undefined;
  field: SoundField | undefined;
  sweet: SweetSpotMap | undefined;
  /** Drawn under the outline of `sweet`. */
  disc?: Disc;
  /** Metres round the head that must be in the picture. */
  halo?: number;
  mode: FieldMode;
  view: ViewName;
  /** The camera holds still during a drag. */
  dragging: boolean;
}

const WAVE_PERIOD_MS = 1400;

/** Owns the WebGL context. It draws when something has changed, and while waves are moving on screen. */
export class Stage {
  readonly rig: CameraRig;
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly head = new HeadModel();
  private readonly seats = new SeatModels(this.head);
  private readonly loudspeakers = new LoudspeakerModels();
  private readonly floor = new FloorGrid();
  private readonly field = new FieldPlane();
  private readonly sweet = new SweetPlane();
  private readonly disc = new DiscPlane();
  private readonly mount = new MountModel();
  private readonly room = new RoomModel();
  private readonly surfaces = new SurfaceModels();
  private readonly reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  private readonly resizes = new ResizeObserver(([{ contentRect }]) => this.resize(contentRect));
  private readonly sightings = new IntersectionObserver((entries) => {
    this.onScreen = entries[entries.length - 1].isIntersecting;
    this.invalidate();
  });
  private readonly stopWatchingTheme = onThemeChange(() => this.arrange());
  private picture: Picture | undefined;
  private framed = '';
  private onScreen = true;
  private nextFrame = 0;

  /** `onMove` is called when the room has moved on the canvas. */
  constructor(
    readonly canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
    private readonly onMove: () => void,
  ) {
    this.renderer = new WebGLRenderer({ canvas, context });
    this.rig = new CameraRig(canvas, () => {
      this.invalidate();
      onMove();
    });
    const sky = new HemisphereLight('#ffffff', '#59606e', 1.7);
    const sun = new DirectionalLight('#fff6ea', 1.7);
    sky.position.set(0, 0, 1);
    sun.position.set(-1, 0.9, 1.3);
    this.scene.add(
      sky,
      sun,
      this.room,
      this.floor,
      this.field,
      this.disc,
      this.sweet,
      this.surfaces,
      this.mount,
      this.head,
      this.seats,
      this.loudspeakers,
    );
    this.resizes.observe(canvas);
    this.sightings.observe(canvas);
    this.reducedMotion.addEventListener('change', this.invalidate);
    canvas.addEventListener('webglcontextrestored', () => this.arrange());
  }

  show(picture: Picture): void {
    const before = this.picture;
    if (before && (Object.keys(picture) as (keyof Picture)[]).every((key) => picture[key] === before[key]))
      return;
    this.picture = picture;
    this.arrange();
    if (picture.view !== before?.view || !picture.halo !== !before.halo) this.reframe();
    else if (!picture.dragging && !this.rig.steered && this.extent() !== this.framed) this.reframe();
  }

  reframe(): void {
    if (!this.picture) return;
    const { view, layout, pose, halfWidth, sweet, disc, halo } = this.picture;
    const ring = (centre: Vec3, radius: number, elevation = 0): Vec3[] =>
      [0, 45, 90, 135, 180, 225, 270, 315].map((azimuth) =>
        add(centre, fromSpherical(azimuth, elevation, radius)),
      );
    const close = sweet
      ? [-1, 1].map((side): Vec3 => add(sweet.centre, [side * sweet.halfDepth, side * sweet.halfWidth, 0]))
      : ring(pose.offset, 2.9 * halfWidth);
    const rim = disc
      ? ring(disc.centre, disc.halfSize)
      : halo
        ? [...ring(pose.offset, halo), ...ring(pose.offset, halo, 35)]
        : [];
    // A room's far corners would leave the clouds too small to read.
    const outline = halo ? layout.cabinets.map(({ position }) => position) : layout.outline;
    this.rig.frame(
      halo && view === 'orbit' ? 'dome' : view,
      view === 'close' ? [...close, ...rim] : [...outline, ...rim],
    );
    this.framed = this.extent();
    this.invalidate();
  }

  dispose(): void {
    cancelAnimationFrame(this.nextFrame);
    this.resizes.disconnect();
    this.sightings.disconnect();
    this.reducedMotion.removeEventListener('change', this.invalidate);
    this.stopWatchingTheme();
    this.rig.dispose();
    this.field.releaseTextures();
    this.sweet.releaseTextures();
    this.disc.releaseTextures();
    this.scene.traverse((part) => {
      if (!(part instanceof Mesh || part instanceof LineSegments)) return;
      part.geometry.dispose();
      part.material.dispose();
    });
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  /** Changes when the framing should. */
  private extent(): string {
    if (!this.picture) return '';
    const { view, layout, pose, halfWidth, sweet } = this.picture;
    if (view === 'close')
      return (sweet ? [...sweet.centre, sweet.halfDepth] : [...pose.offset, halfWidth]).join();
    const heights = layout.cabinets.map(({ position }) => position[2]);
    const rear = Math.min(0, ...layout.cabinets.map(({ position }) => position[0]));
    const room = layout.room ? [...layout.room.size, ...layout.room.listener] : [];
    const seats = layout.seats.flatMap(({ offset }) => offset);
    return [
      ...room,
      ...seats,
      ...layout.corners.flat(),
      this.picture.disc?.halfSize ?? 0,
      this.picture.halo ?? 0,
      layout.reach,
      layout.bar?.width ?? 0,
      rear,
      Math.min(...heights),
      Math.max(...heights),
    ]
      .map((x) => x.toFixed(2))
      .join();
  }

  private arrange(): void {
    if (!this.picture) return;
    const { layout, pose, halfWidth, selected, litOutput, field, sweet, disc, mode } = this.picture;
    const undersides = layout.cabinets.map(({ position, height }) => position[2] - 0.6 * height);
    const floor = layout.room
      ? -layout.room.listener[2]
      : Math.min(-NECK_DEPTH * halfWidth, ...undersides, ...layout.corners.map(([, , z]) => z));
    this.renderer.setClearColor(cssColour('--surface'));
    this.floor.show(layout.gridStep, floor, cssColour('--muted'));
    this.room.show(layout.room, cssColour('--muted'));
    this.surfaces.show(sweet ? [] : layout.surfaces);
    placeHead(this.head, pose, halfWidth);
    // The head is wider than most sweet spots, and would hide them. Its handle marks its place.
    this.head.visible = this.seats.visible = !sweet;
    this.seats.show(layout.seats, halfWidth, pose);
    this.sweet.show(sweet, mode !== 'sweet');
    this.disc.show(disc, mode);
    this.mount.show(layout);
    this.loudspeakers.show(layout.cabinets, floor, selected, litOutput);
    this.field.show(field, mode);
    this.invalidate();
  }

  private resize({ width, height }: DOMRectReadOnly): void {
    if (width === 0 || height === 0) return;
    this.renderer.setDrawingBufferSize(width, height, Math.min(2, devicePixelRatio));
    this.rig.resize(width, height);
    if (!this.rig.steered) this.reframe();
    // Resizing clears the canvas, so waiting for the next frame would flicker.
    this.renderer.render(this.scene, this.rig.camera);
    this.onMove();
  }

  private readonly invalidate = (): void => {
    this.nextFrame ||= requestAnimationFrame((time) => this.draw(time));
  };

  private draw(time: number): void {
    this.nextFrame = 0;
    if (!this.onScreen) return;
    const moving = this.field.visible && this.picture?.mode === 'waves' && !this.reducedMotion.matches;
    this.field.setPhase(moving ? (TAU * time) / WAVE_PERIOD_MS : 0);
    this.renderer.render(this.scene, this.rig.camera);
    if (moving) this.invalidate();
  }
}
