import {
  BackSide,
  BoxGeometry,
  EdgesGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
} from 'three';
import { byOctave, midOf, type Absorption } from '../../src/acoustics/room/materials.ts';
import { absorptionAt } from '../../src/acoustics/room/shoebox.ts';
import type { Room } from '../../src/design/surroundings-fields.ts';
import { BACKDROP } from './backdrop.ts';

/** In the order of a BoxGeometry's faces: +x, −x, +y, −y, +z, −z. */
const SURFACES = ['front', 'back', 'left', 'right', 'ceiling', 'floor'] as const;
const INDICES_PER_FACE = 6;
const HARD_OPACITY = 0.3;
const EVEN_OPACITY = 0.09;

const opacityOf = (absorption: Absorption): number => HARD_OPACITY * (1 - midOf(byOctave(absorption)));

const unitBox = (): BoxGeometry => new BoxGeometry().translate(0.5, 0.5, 0.5);

/** The room's edges, and its far surfaces: the more one reflects, the more solid it looks. */
export class RoomModel extends Group {
  private readonly edges = new LineSegments(
    new EdgesGeometry(unitBox()),
    new LineBasicMaterial({ ...BACKDROP, opacity: 0.55 }),
  );
  private readonly surfaces = SURFACES.map((_, face) => {
    const geometry = unitBox();
    geometry.setDrawRange(face * INDICES_PER_FACE, INDICES_PER_FACE);
    return new Mesh(geometry, new MeshBasicMaterial({ ...BACKDROP, side: BackSide }));
  });

  constructor() {
    super();
    this.add(this.edges, ...this.surfaces);
    for (const part of this.children) part.renderOrder = -3;
  }

  show(room: Room | undefined, colour: string): void {
    this.visible = room !== undefined;
    if (!room) return;
    this.position.set(...room.listener).negate();
    this.scale.set(...room.size);
    this.edges.material.color.set(colour);
    this.surfaces.forEach(({ material }, face) => {
      material.color.set(colour);
      material.opacity =
        room.absorption === undefined
          ? EVEN_OPACITY
          : opacityOf(absorptionAt(room.absorption, SURFACES[face]));
    });
  }
}
