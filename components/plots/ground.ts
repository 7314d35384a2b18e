import type { Shape } from '../../src/plots/render/shapes.ts';
import { paint, type Look } from './paint.ts';

/**
 * What lies under a plot's moving parts, painted once and then copied. All words belong here:
 * they are slow to draw, and on a canvas of the page each one makes the browser lay the page out first.
 */
export class Ground {
  private readonly canvas = document.createElement('canvas');
  private basis: unknown[] = [];

  /** Covers `target` with it. `shapes` is called only if the size, the look or a part of `basis` has changed. */
  layOn(target: HTMLCanvasElement, look: Look, basis: unknown[], shapes: () => Shape[]): void {
    const { canvas } = this;
    const { width, height } = target;
    const scale = look.zoom * devicePixelRatio;
    const next = [width, height, scale, look, ...basis];
    if (width === 0 || height === 0) return;
    if (next.some((part, i) => part !== this.basis[i])) {
      this.basis = next;
      Object.assign(canvas, { width, height });
      paint(canvas, shapes(), scale, look.colour);
    }
    target.getContext('2d')?.drawImage(canvas, 0, 0);
  }
}
