import * as z from 'zod';
import { FreeFieldHead } from '../../acoustics/heads/free-field.ts';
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
