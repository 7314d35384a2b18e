import { expect, it } from 'vitest';
import { curvePath } from '../../src/plots/render/draw-lines.ts';
import { Frame } from '../../src/plots/render/shapes.ts';

// One pixel for each unit, with y upward from 100.
const axis = { label: '', unit: '', scale: 'linear', range: [0, 100] } as const;
const frame = new Frame({ x: axis, y: axis }, { left: 0, top: 0, width: 100, height: 100 });

it('leaves a gap where a curve has no value', () => {
  const curve = { x: [0, 10, 20, 30, 40, 50], y: [NaN, 10, 20, NaN, 40, 50] };
  expect(curvePath(frame, curve)).toBe('M10 90L20 80M40 60L50 50');
  expect(curvePath(frame, { x: [], y: [] })).toBe('');
});

it('thins a long filter, and keeps its spikes of one tap', () => {
  const x = Array.from({ length: 100_000 }, (_, i) => i / 100 - 200);
  const y = x.map(() => 50);
  [y[23_020], y[23_030]] = [90, 5];
  const path = curvePath(frame, { x, y });
  expect(path).toContain('L30.2 10L30.3 95');
  expect(path.split('L').length).toBeLessThan(500);
});
