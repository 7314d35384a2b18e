import { Box2, PerspectiveCamera, Plane, Raycaster, Vector2, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { fromSpherical, type Vec3 } from '../../src/acoustics/geometry.ts';
import { clamp, toRadians } from '../../src/numeric/scalar.ts';

export type ViewName = 'orbit' | 'top' | 'close';

/** Where the camera stands, seen from its target, and its field of view. All in degrees. */
const VIEWS: Record<ViewName | 'dome', { azimuth: number; elevation: number; fov: number }> = {
  orbit: { azimuth: 187, elevation: 40, fov: 34 },
  // Steep enough to part the height channels from those at ear level.
  dome: { azimuth: 180, elevation: 60, fov: 20 },
  top: { azimuth: 180, elevation: 89.9, fov: 8 },
  close: { azimuth: 180, elevation: 89.9, fov: 14 },
};
const FILL = 0.93;

/** A point on the canvas in CSS pixels. */
export interface Spot {
  x: number;
  y: number;
  pixelsPerMetre: number;
  inView: boolean;
}

/** The camera, its orbit controls, and the conversions between the room and the canvas. */
export class CameraRig {
  readonly camera = new PerspectiveCamera();
  /** True once the user has moved the camera; framing then leaves it alone. */
  steered = false;
  private readonly controls: OrbitControls;
  private readonly size = new Vector2(1, 1);

  constructor(
    private readonly canvas: HTMLCanvasElement,
    onMove: () => void,
  ) {
    this.camera.up.set(0, 0, 1);
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.maxPolarAngle = toRadians(82);
    this.controls.addEventListener('start', () => (this.steered = true));
    this.controls.addEventListener('change', () => {
      this.camera.updateMatrixWorld();
      onMove();
    });
    // An upward swipe still scrolls the page on a phone.
    canvas.style.touchAction = 'pan-y';
  }

  resize(width: number, height: number): void {
    this.size.set(width, height);
    this.camera.aspect = width / height;
    this.camera.updateProjectionMatrix();
  }

  /** Moves the camera until `points` fill the picture. Perspective makes that an iteration. */
  frame(view: keyof typeof VIEWS, points: Vec3[]): void {
    const { camera, controls } = this;
    const { azimuth, elevation, fov } = VIEWS[view];
    const corners = points.map((point) => new Vector3(...point));
    const target = corners
      .reduce((sum, corner) => sum.add(corner), new Vector3())
      .divideScalar(corners.length);
    const halfHeight = Math.tan(toRadians(fov / 2));
    let distance = (2 * Math.max(...corners.map((corner) => corner.distanceTo(target)))) / halfHeight;
    Object.assign(camera, { fov, near: distance / 200, far: distance * 20 }).updateProjectionMatrix();
    for (let pass = 0; pass < 16; pass++) {
      camera.position.set(...fromSpherical(azimuth, elevation, distance)).add(target);
      camera.lookAt(target);
      camera.updateMatrixWorld();
      const box = new Box2();
      for (const { x, y } of corners.map((corner) => corner.clone().project(camera)))
        box.expandByPoint(new Vector2(x, y));
      const { x, y } = box.getCenter(new Vector2()).multiplyScalar(distance * halfHeight * 0.7);
      target.add(new Vector3(x * camera.aspect, y, 0).applyQuaternion(camera.quaternion));
      distance *= Math.sqrt(Math.max(...box.getSize(new Vector2()).toArray()) / 2 / FILL);
    }
    Object.assign(controls, { minDistance: distance / 12, maxDistance: distance * 6 });
    controls.target.copy(target);
    controls.update();
    camera.updateMatrixWorld();
    this.steered = false;
  }

  zoom(factor: number): void {
    const { target, minDistance, maxDistance } = this.controls;
    const arm = this.camera.position.sub(target);
    arm.setLength(clamp(arm.length() / factor, minDistance, maxDistance)).add(target);
    this.steered = true;
    this.controls.update();
  }

  spotOf(point: Vec3): Spot {
    const depth = -new Vector3(...point).applyMatrix4(this.camera.matrixWorldInverse).z;
    const { x, y } = new Vector3(...point).project(this.camera);
    return {
      x: ((1 + x) * this.size.x) / 2,
      y: ((1 - y) * this.size.y) / 2,
      pixelsPerMetre: this.size.y / (2 * depth * Math.tan(toRadians(this.camera.fov / 2))),
      inView: depth > 0 && Math.abs(x) <= 1 && Math.abs(y) <= 1,
    };
  }

  /** The point under the pointer on the level plane at `height`, unless the pointer is beyond the horizon. */
  pointUnder({ clientX, clientY }: MouseEvent, height: number, box: DOMRect): Vec3 | undefined {
    const caster = new Raycaster();
    const pointer = new Vector2(
      (2 * (clientX - box.x)) / box.width - 1,
      1 - (2 * (clientY - box.y)) / box.height,
    );
    caster.setFromCamera(pointer, this.camera);
    return caster.ray.intersectPlane(new Plane(new Vector3(0, 0, 1), -height), new Vector3())?.toArray();
  }

  /** Where the canvas is in the window. Asking lays the page out. */
  measure(): DOMRect {
    return this.canvas.getBoundingClientRect();
  }

  dispose(): void {
    this.controls.dispose();
  }
}
