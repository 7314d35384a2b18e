import * as z from 'zod';
import { checkedPlant } from '../../acoustics/checks/plant-checks.ts';
import { loadKemar } from '../../acoustics/heads/kemar.ts';
import { MeasuredScene } from '../../acoustics/measured-scene.ts';
import { windowedPlant } from '../../acoustics/windowed-plant.ts';
import { baseName, formatHz } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';
import { staleMeasurement, type PlantFile } from '../measured-layout.ts';
import { MAX_LOUDSPEAKERS } from '../parameters.ts';
import { filePath, quantity, swapEars } from '../schema-fields.ts';
import { headModel } from './head-model.ts';

export const MEASURED = headModel({
  schema: z.strictObject({
    model: z.literal('measured'),
    file: filePath,
    swapEars,
    cycles: quantity('cycles').optional(),
    layout: z
      .array(z.tuple([z.number(), z.number(), z.number()]))
      .max(MAX_LOUDSPEAKERS + 1)
      .optional(),
  }),
  source: 'loudspeakers',
  name: ({ file }) => baseName(file),
  describe: ({ file }) => `the measurements in ${baseName(file)}`,
  async load({ file, layout, swapEars: swapped = false }, files, { loudspeakers, band }) {
    const standIn = await loadKemar();
    const { scene, recorded } = await files.plant(file, String(swapped), (read: PlantFile) => {
      const { plant, findings } = checkedPlant(read, file, swapped);
      return { scene: new MeasuredScene(plant, standIn, findings), recorded: read.layout };
    });
    const { sampleRate, responses } = scene.filters;
    if (responses[0].length !== loudspeakers.length)
      throw new InputError(
        `${file}: it holds ${responses[0].length} loudspeakers, but the design has ${loudspeakers.length}.`,
      );
    for (const measured of [recorded, layout]) {
      const stale = measured && staleMeasurement(file, measured, loudspeakers);
      if (stale) throw new InputError(stale);
    }
    if (band[1] >= sampleRate / 2) {
      throw new InputError(
        `${file}: at ${sampleRate} Hz it ends below the top of the band, ${formatHz(band[1])}. Lower the band.`,
      );
    }
    return scene;
  },
  inverted: ({ cycles }, scene) =>
    cycles && scene instanceof MeasuredScene ? windowedPlant(scene, cycles) : scene,
});
