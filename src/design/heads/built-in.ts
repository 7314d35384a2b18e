// The single heads that need no file.
import * as z from 'zod';
import { FreeFieldHead } from '../../acoustics/heads/free-field.ts';
import { loadKemar } from '../../acoustics/heads/kemar.ts';
import { SphereHead } from '../../acoustics/heads/sphere.ts';
import { SimulatedScene } from '../../acoustics/simulated-scene.ts';
import { formatLength } from '../../numeric/format.ts';
import { quantity } from '../schema-fields.ts';
import { headModel } from './head-model.ts';

export const FREE_FIELD = headModel({
  schema: z.strictObject({
    model: z.literal('free-field'),
    earSpacing: quantity('earSpacing').default(0.13),
    spanCorrection: z.boolean().default(true),
  }),
  source: 'formula',
  name: () => 'Free field',
  describe: ({ earSpacing }) => `two points in free air, ${formatLength(earSpacing)} apart`,
  load: async ({ earSpacing, spanCorrection }) =>
    new SimulatedScene(new FreeFieldHead(earSpacing, spanCorrection)),
});

export const SPHERE = headModel({
  schema: z.strictObject({ model: z.literal('sphere'), radius: quantity('radius').default(0.0875) }),
  source: 'formula',
  name: () => 'Sphere',
  describe: ({ radius }) => `a rigid sphere of radius ${formatLength(radius)}`,
  load: async ({ radius }) => new SimulatedScene(new SphereHead(radius)),
});

export const KEMAR = headModel({
  schema: z.strictObject({ model: z.literal('kemar') }),
  source: 'directions',
  name: () => 'KEMAR',
  describe: () => 'the KEMAR dummy head',
  load: async () => new SimulatedScene(await loadKemar()),
});
