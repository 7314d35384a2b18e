// The knobs that move and resize a desk, a table or a screen.
import { add, subtract, type Vec3 } from '../../src/acoustics/geometry.ts';
import { axesAlong, cornersOf, FACINGS } from '../../src/acoustics/room/surface.ts';
import { store } from '../../src/app/state/store.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import { removeSurface } from '../../src/design/room-presets.ts';
import { type SurfaceSpec } from '../../src/design/surroundings-fields.ts';
import { surfaceName } from '../../src/design/surroundings.ts';
import { formatLength } from '../../src/numeric/format.ts';
import { clamp, round } from '../../src/numeric/scalar.ts';
import { placeWords, type Handle } from './handle.ts';

const { surfaceCentre, surfaceSize } = PARAMETERS;

function handlesOfSurface(surface: SurfaceSpec, index: number, chosen: boolean): Handle[] {
  const { centre, size, facing } = surface;
  const edit = (change: Partial<SurfaceSpec>): void =>
    void store.edit(({ surfaces = [] }) => Object.assign(surfaces[index], change));
  const moveBy = (by: Vec3): void => {
    const [x, y, z] = add(centre, by).map((metres) =>
      round(clamp(metres, surfaceCentre.min, surfaceCentre.max), 3),
    );
    edit({ centre: [x, y, z] });
  };
  // A pointer moves on the level, so an upright surface grows taller as its corner is pushed through it.
  const axes = axesAlong(facing).map((axis) => (axis === 2 ? FACINGS[facing].axis : axis));
  const growBy = (by: Vec3): void => {
    const [a, b] = axes.map((axis, side) =>
      round(clamp(size[side] + 2 * by[axis], surfaceSize.min, surfaceSize.max), 3),
    );
    edit({ size: [a, b] });
  };
  const corners = cornersOf(surface);
  // A level surface is moved by its near corner, and an upright one by its top, where the loudspeakers are not.
  const [grip, corner] = [corners[FACINGS[facing].axis === 2 ? 0 : 1], corners[3]];
  const name = surfaceName(surface, index);
  const knob = {
    kind: 'knob',
    size: 0,
    surface: index,
    remove: () => store.edit((draft) => removeSurface(draft, index)),
  } as const;
  const height = `${formatLength(Math.abs(centre[2]))} ${centre[2] > 0 ? 'up' : 'down'}`;
  const move: Handle = {
    ...knob,
    id: `surface-${index}`,
    sign: '+',
    name,
    readout: [placeWords(centre), height].filter(Boolean).join(' · '),
    help: 'Drag or use the arrow keys. Alt-drag for height. Delete removes it.',
    position: grip,
    dragTo(point, alternate) {
      const [x, y] = subtract(point, grip).map((metres) => round(metres, 2));
      moveBy(alternate ? [0, 0, x] : [x, y, 0]);
    },
    nudge: (left, forward) => moveBy([forward * surfaceCentre.step, left * surfaceCentre.step, 0]),
  };
  const resize: Handle = {
    ...knob,
    id: `surface-${index}-size`,
    sign: '↔',
    name: `${name} size`,
    readout: size.map((metres) => formatLength(metres)).join(' × '),
    help: 'Drag or use the arrow keys to resize it.',
    position: corner,
    dragTo: (point) => growBy([round(point[0] - corner[0], 2), round(point[1] - corner[1], 2), 0]),
    nudge: (left, forward) => growBy([forward * surfaceSize.step, left * surfaceSize.step, 0]),
  };
  return chosen ? [move, resize] : [move];
}

/** Only the chosen surface has a knob that resizes it. */
export const surfaceHandles = (chosen: number | undefined): Handle[] =>
  (store.state.design.surfaces ?? []).flatMap((surface, index) =>
    handlesOfSurface(surface, index, index === chosen),
  );
