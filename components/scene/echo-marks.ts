// The early echoes that cost people most, drawn over the scene and ranked in words.
import { html, nothing, svg, type ReactiveControllerHost, type TemplateResult } from 'lit';
import type { Vec3 } from '../../src/acoustics/geometry.ts';
import { earlyBounce, reflectorsOf } from '../../src/acoustics/room/reflectors.ts';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { headIsFixed } from '../../src/app/state/seats.ts';
import { store } from '../../src/app/state/store.ts';
import { hasIdealDrivers } from '../../src/design/cabinets.ts';
import { hasSurroundings, surroundingsOf } from '../../src/design/surroundings.ts';
import type { EchoCost } from '../../src/judge/echo-costs.ts';
import { formatDb } from '../../src/numeric/format.ts';
import type { CameraRig } from './camera-rig.ts';
import type { Cabinet } from './layout.ts';

/** A cheaper echo is not shown. */
const LEAST_DB = 0.1;
const MOST_SHOWN = 3;

/** For an element that watches `design`, `pose` and `panel`. */
export class EchoMarks {
  private readonly job: JobController<'rankedEchoes'>;

  constructor(host: ReactiveControllerHost) {
    // The paths follow a drag, and the costs wait for its end.
    this.job = new JobController(host, 'rankedEchoes', 'pool', () => {
      const { design, pose, panel } = store.state;
      return this.applies && !store.inGesture ? { design, pose, panel } : undefined;
    });
  }

  private get applies(): boolean {
    const { design } = store.state;
    return hasSurroundings(design) && !design.room?.invert && !headIsFixed();
  }

  private get dearest(): EchoCost[] | undefined {
    return this.applies
      ? this.job.value?.filter(({ costDb }) => costDb >= LEAST_DB).slice(0, MOST_SHOWN)
      : undefined;
  }

  ranking(): TemplateResult | typeof nothing {
    const { dearest } = this;
    if (!dearest) return nothing;
    const costs = dearest.map(
      ({ name, costDb }, i) => html`${i ? ', ' : ''}<b>${name}: ${formatDb(costDb)}</b>`,
    );
    return html`<p class="note echoes" aria-busy=${this.job.busy || store.inGesture}>
      ${costs.length > 0 ? html`Echoes’ cost to a typical listener. ${costs}.` : 'No early echo costs a typical listener anything.'}
      ${hasIdealDrivers(store.state.design) ? 'With ideal drivers.' : nothing}
    </p>`;
  }

  /** From each loudspeaker by way of each dear reflector to the head: the dearer, the bolder. */
  paths(cabinets: Cabinet[], rig: CameraRig): TemplateResult | typeof nothing {
    const { design, pose } = store.state;
    const [dearest, surroundings] = [this.dearest, surroundingsOf(design)];
    if (!dearest || !surroundings) return nothing;
    const pointsOf = (path: Vec3[]): string | undefined => {
      const spots = path.map((point) => rig.spotOf(point));
      // A point behind the camera has no place on the canvas.
      return spots.every(({ pixelsPerMetre }) => pixelsPerMetre > 0)
        ? spots.map(({ x, y }) => `${x},${y}`).join(' ')
        : undefined;
    };
    const lines = reflectorsOf(surroundings).flatMap((reflector) => {
      const cost = dearest.find(({ name }) => name === reflector.name);
      if (!cost) return [];
      return cabinets.flatMap(({ position, role }) => {
        const bounce =
          role !== 'subwoofer' && earlyBounce(reflector, position, pose.offset, design.speedOfSound);
        const points = bounce && pointsOf([position, bounce, pose.offset]);
        const opacity = 0.35 + (0.6 * cost.costDb) / dearest[0].costDb;
        return points ? svg`<polyline points=${points} opacity=${opacity} />` : [];
      });
    });
    return html`<svg class="paths" aria-hidden="true">${lines}</svg>`;
  }
}
