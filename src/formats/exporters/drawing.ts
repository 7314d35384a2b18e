import { placeLoudspeakers } from '../../design/placement.ts';
import { applicable, formatFew } from '../../numeric/format.ts';
import { baffleDrawing } from '../../plots/baffle-drawing.ts';
import { drawingToSvg } from '../../plots/render/drawing-svg.ts';
import { drawingToDxf } from '../dxf.ts';
import type { Target } from './target.ts';

export const target: Target = function* ({ design }) {
  const drawing = baffleDrawing(design);
  yield;
  const bar = design.mount?.type === 'bar';
  const unsized = placeLoudspeakers(design).filter(
    ({ driver, role }) => !driver?.diameter && role !== 'subwoofer',
  );
  const names = [...new Set(unsized.map(({ groupName }) => groupName))];
  const [width, height] = drawing.max.map((edge, axis) => edge - drawing.min[axis]);
  return {
    files: [
      { name: 'drawing.svg', content: drawingToSvg(drawing) },
      { name: 'drawing.dxf', content: drawingToDxf(drawing) },
    ],
    notes: applicable([
      `${bar ? 'A front view' : 'A plan'} at true scale, ${width} × ${height} mm. Open the DXF in millimetres.`,
      bar && design.bass?.mode === 'subwoofer' && 'The subwoofer stands apart, and is not drawn.',
    ]),
    warnings: applicable([
      bar &&
        names.length > 0 &&
        `No diameter is given for ${formatFew(names)}, so the drawing has centre marks there and no cut-outs.`,
    ]),
  };
};
