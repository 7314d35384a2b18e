import type { ReactiveControllerHost } from 'lit';
import type { MapQuantity } from '../../src/studies/way-map.ts';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import type { JobInput } from '../../src/app/jobs/worker-bridge.ts';
import type { Design } from '../../src/design/schema.ts';
import { clamp } from '../../src/numeric/scalar.ts';
import type { Point } from '../../src/plots/render/readings.ts';

/** In degrees. The axis starts at 0°, where a pair has no inverse. */
const SPANS = [0.1, 180] as const;

/** Reads a map over span and frequency from its model, since one cell of the picture can span many dB. */
export class MapReader {
  private asked: Point | undefined;
  private readonly reading: JobController<'spanMapAt'>;

  constructor(
    private readonly host: ReactiveControllerHost,
    map: () => { design: Design; figure: MapQuantity },
  ) {
    const input = (): JobInput<'spanMapAt'> | undefined => this.asked && { ...map(), ...this.asked };
    this.reading = new JobController(host, 'spanMapAt', 'pool', input);
  }

  /** Answers for the last point that was worked out, and redraws the host when this one is. */
  read({ x, y }: Point): (Point & { z: number }) | undefined {
    const span = clamp(y, ...SPANS);
    if (span !== this.asked?.y || x !== this.asked.x) {
      this.asked = { x, y: span };
      this.host.requestUpdate();
    }
    return this.reading.value;
  }
}
