import {
  Group,
  LatheGeometry,
  Mesh,
  MeshPhongMaterial,
  SphereGeometry,
  TorusGeometry,
  Vector2,
  type BufferGeometry,
  type Material,
} from 'three';
import { mergeVertices } from 'three/addons/utils/BufferGeometryUtils.js';
import type { Pose } from '../../src/acoustics/geometry.ts';
import { smoothStep, toRadians } from '../../src/numeric/scalar.ts';

/** The model is sculpted in metres, with its ear canals this far from the centre. */
export const SCULPTED_HALF_WIDTH = 0.075;
/** From the ears down to the foot of the neck, in half-widths. */
export const NECK_DEPTH = 2.4;

// prettier-ignore
const FEATURES = [
  // y, z, width, height, relief
  [0, 0.004, 0.008, 0.024, 0.012], // bridge of the nose
  [0, -0.019, 0.012, 0.013, 0.026], // its tip
  [0.03, 0.015, 0.017, 0.011, -0.009], // eye socket
  [0.026, 0.033, 0.028, 0.008, 0.004], // brow
  [0.044, -0.012, 0.018, 0.016, 0.005], // cheek
  [0, -0.046, 0.02, 0.005, 0.007], // upper lip
  [0, -0.057, 0.017, 0.005, 0.007], // lower lip
  [0, -0.083, 0.022, 0.014, 0.008], // chin
];

/** A sphere drawn out into a skull and jaw, with the face raised on it. */
function skull(): BufferGeometry {
  const geometry = new SphereGeometry(1, 56, 56).rotateX(Math.PI / 2);
  const points = geometry.getAttribute('position');
  for (let i = 0; i < points.count; i++) {
    const up = points.getZ(i);
    const across = Math.hypot(points.getX(i), points.getY(i)) ** 0.8;
    const even = Math.atan2(points.getY(i), points.getX(i));
    // Most of the vertices go to the face, where the detail is.
    const azimuth = even - 0.65 * Math.sin(even);
    const jaw = smoothStep(-up);
    const y = SCULPTED_HALF_WIDTH * across * Math.sin(azimuth) * (1 - 0.2 * jaw);
    const z = up * 0.108;
    let x = 0.092 * across * Math.cos(azimuth) * (1 - 0.27 * jaw) + 0.036 * jaw - 0.006 * smoothStep(up);
    if (Math.cos(azimuth) > 0)
      for (const [atY, atZ, width, height, relief] of FEATURES)
        x += relief * Math.exp(-(((Math.abs(y) - atY) / width) ** 2) - ((z - atZ) / height) ** 2);
    points.setXYZ(i, x, y, z);
  }
  const smooth = mergeVertices(geometry.deleteAttribute('normal').deleteAttribute('uv'), 1e-5);
  smooth.computeVertexNormals();
  return smooth;
}

function ear(side: number): BufferGeometry[] {
  const rim = new TorusGeometry(0.015, 0.0042, 8, 20);
  const bowl = new SphereGeometry(0.015, 12, 8).scale(1, 1, 0.25);
  return [rim, bowl].map((part) =>
    part
      .scale(0.95, 1.6, 1)
      .rotateX(Math.PI / 2)
      .rotateY(-0.25)
      .rotateZ(-0.55 * side)
      .translate(-0.008, side * (SCULPTED_HALF_WIDTH + 0.005), 0.003),
  );
}

function neck(): BufferGeometry {
  const foot = -NECK_DEPTH * SCULPTED_HALF_WIDTH;
  // prettier-ignore
  const profile = [[0, foot], [0.072, foot], [0.072, foot + 0.008], [0.056, -0.155], [0.047, -0.13], [0.045, -0.09], [0.052, -0.03]];
  const outline = profile.map(([radius, z]) => new Vector2(radius, z));
  return new LatheGeometry(outline, 24).rotateX(Math.PI / 2).translate(-0.008, 0, 0);
}

/** A dummy head that faces +x. */
export class HeadModel extends Group {
  private readonly skin = new MeshPhongMaterial({ color: '#e9e2d8', specular: '#222222', shininess: 24 });
  private readonly parts = [skull(), neck(), ...ear(1), ...ear(-1)];

  constructor() {
    super();
    this.add(...this.parts.map((part) => new Mesh(part, this.skin)));
  }

  /** The same shape, sharing its geometry. */
  copyIn(material: Material): Group {
    return new Group().add(...this.parts.map((part) => new Mesh(part, material)));
  }
}

/** For anything that is drawn to the sculpted head's scale. */
export function placeHead(model: Group, { offset, yaw }: Pose, halfWidth: number): void {
  model.position.set(...offset);
  model.rotation.z = toRadians(yaw);
  model.scale.setScalar(halfWidth / SCULPTED_HALF_WIDTH);
}
