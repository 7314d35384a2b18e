import * as z from 'zod';
import { withEarsSwapped } from '../../acoustics/checks/head-checks.ts';
import { HrirHead } from '../../acoustics/heads/hrir-head.ts';
import { SimulatedScene } from '../../acoustics/simulated-scene.ts';
import { baseName } from '../../numeric/format.ts';
import { filePath, swapEars } from '../schema-fields.ts';
import { headModel } from './head-model.ts';

export const SOFA = headModel({
  schema: z.strictObject({
    model: z.literal('sofa'),
    file: filePath,
    equalise: z.boolean().default(true),
    blendLows: z.boolean().default(true),
    swapEars,
  }),
  source: 'directions',
  name: ({ file }) => baseName(file),
  describe: ({ file }) => `the measurements in ${baseName(file)}`,
  load: (spec, files) =>
    files.sofa(
      spec.file,
      `${spec.equalise} ${spec.blendLows} ${spec.swapEars}`,
      (set) => new SimulatedScene(new HrirHead(spec.swapEars ? withEarsSwapped(set) : set, spec)),
    ),
});
