import * as z from 'zod';
import { SphereHead } from '../../acoustics/heads/sphere.ts';
import { SimulatedScene } from '../../acoustics/simulated-scene.ts';
import { formatLength } from '../../numeric/format.ts';
import { quantity } from '../schema-fields.ts';
import { headModel } from './head-model.ts';

export const SPHERE = headModel({
  schema: z.strictObject({ model: z.literal('sphere'), radius: quantity('radius').default(0.0875) }),
  source: 'formula',
  name: () => 'Sphere',
  describe: ({ radius }) => `a rigid sphere of radius ${formatLength(radius)}`,
  load: async ({ radius }) => new SimulatedScene(new SphereHead(radius)),
});
