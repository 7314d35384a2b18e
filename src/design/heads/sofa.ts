import * as z from 'zod';
import { HrirHead } from '../../acoustics/heads/hrir-head.ts';
import { SimulatedScene } from '../../acoustics/simulated-scene.ts';
import { baseName } from '../../numeric/format.ts';
import { filePath } from '../schema-fields.ts';
import { headModel } from './head-model.ts';

export const SOFA = headModel({
  schema: z.strictObject({
    model: z.literal('sofa'),
    file: filePath,
    equalise: z.boolean().default(true),
    blendLows: z.boolean().default(true),
  }),
  source: 'directions',
  name: ({ file }) => baseName(file),
  describe: ({ file }) => `the measurements in ${baseName(file)}`,
  load: (spec, files) =>
    files.sofa(
      spec.file,
      `${spec.equalise} ${spec.blendLows}`,
      (set) => new SimulatedScene(new HrirHead(set, spec)),
    ),
});
