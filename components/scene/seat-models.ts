import { CircleGeometry, Group, Mesh, MeshBasicMaterial, MeshPhongMaterial, RingGeometry } from 'three';
import { samePose, type Pose } from '../../src/acoustics/geometry.ts';
import { placeHead, SCULPTED_HALF_WIDTH, type HeadModel } from './head-model.ts';
import { SEAT_RADIUS } from './layout.ts';

const RADIUS = SEAT_RADIUS * SCULPTED_HALF_WIDTH;

/** Each seat as a ring that points where it faces, with a faint head in it unless the listener sits there. */
export class SeatModels extends Group {
  private readonly outline = [
    new RingGeometry(0.92 * RADIUS, RADIUS, 48),
    new CircleGeometry(0.22 * RADIUS, 3).translate(1.07 * RADIUS, 0, 0),
  ];
  private readonly paint = new MeshBasicMaterial({ color: '#ffffff', transparent: true, depthWrite: false });
  private readonly faint = new MeshPhongMaterial({ color: '#e9e2d8', transparent: true, opacity: 0.5 });
  private readonly seats: { whole: Group; head: Group }[] = [];

  constructor(private readonly head: HeadModel) {
    super();
  }

  show(poses: readonly Pose[], halfWidth: number, listener: Pose): void {
    while (this.seats.length < poses.length) {
      const head = this.head.copyIn(this.faint);
      const whole = new Group().add(head, ...this.outline.map((part) => new Mesh(part, this.paint)));
      this.seats.push({ whole, head });
      this.add(whole);
    }
    this.seats.forEach(({ whole, head }, i) => {
      whole.visible = i < poses.length;
      if (!whole.visible) return;
      placeHead(whole, poses[i], halfWidth);
      head.visible = !samePose(poses[i], listener);
    });
  }
}
