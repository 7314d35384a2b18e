import * as z from 'zod';
import { loadKemar } from '../../acoustics/heads/kemar.ts';
import { SimulatedScene } from '../../acoustics/simulated-scene.ts';
import { headModel } from './head-model.ts';

export const KEMAR = headModel({
  schema: z.strictObject({ model: z.literal('kemar') }),
  source: 'directions',
  name: () => 'KEMAR',
  describe: () => 'the KEMAR dummy head',
  load: async () => new SimulatedScene(await loadKemar()),
});
