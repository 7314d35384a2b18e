import {
  DoubleSide,
  EdgesGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  Vector3,
} from 'three';
import { byOctave, midOf } from '../../src/acoustics/room/materials.ts';
import { axesAlong, FACINGS } from '../../src/acoustics/room/surface.ts';
import type { SurfaceSpec } from '../../src/design/surroundings-fields.ts';

const COLOUR = '#d9c7a8';
/** Of one that absorbs everything, and one that absorbs nothing. */
const OPACITY = [0.08, 0.4];

const along = (axis: number, metres: number): Vector3 => new Vector3().setComponent(axis, metres);

/** Desks, tables and screens: the more one reflects, the more solid it looks. */
export class SurfaceModels extends Group {
  private readonly square = new PlaneGeometry();
  private readonly rim = new EdgesGeometry(this.square);
  private readonly faces: Mesh<PlaneGeometry, MeshBasicMaterial>[] = [];

  show(surfaces: readonly SurfaceSpec[]): void {
    while (this.faces.length < surfaces.length) {
      const paint = { color: COLOUR, transparent: true, depthWrite: false };
      const face = new Mesh(this.square, new MeshBasicMaterial({ ...paint, side: DoubleSide }));
      face.add(new LineSegments(this.rim, new LineBasicMaterial({ ...paint, color: '#8a7350' })));
      face.matrixAutoUpdate = false;
      this.faces.push(face);
      this.add(face);
    }
    this.faces.forEach((face, i) => {
      face.visible = i < surfaces.length;
      if (!face.visible) return;
      const { centre, size, facing, absorption } = surfaces[i];
      const [first, second] = axesAlong(facing).map((axis, side) => along(axis, size[side]));
      face.matrix.copy(
        new Matrix4().makeBasis(first, second, along(FACINGS[facing].axis, 1)).setPosition(...centre),
      );
      face.matrixWorldNeedsUpdate = true;
      face.material.opacity = OPACITY[1] + (OPACITY[0] - OPACITY[1]) * midOf(byOctave(absorption));
    });
  }
}
