// The fields of a design that say what is played, and from where.
import * as z from 'zod';
import {
  INPUT_CHOICES,
  INPUT_NAMES,
  inputNamed,
  PLACED_CHANNELS,
  type InputName,
  type PlacedChannel,
} from './inputs.ts';
import { quantity, shortText } from './schema-fields.ts';

const direction = z.strictObject({
  azimuth: quantity('azimuth').optional(),
  elevation: quantity('elevation').optional(),
});

const directions = Object.fromEntries(PLACED_CHANNELS.map((name) => [name, direction.optional()]));

const input = shortText
  .refine(inputNamed, `must be ${INPUT_CHOICES}`)
  .overwrite((text) => inputNamed(text) ?? text)
  .meta({ examples: [...INPUT_NAMES, 'FL,FR,FC,BC'] }) as z.ZodType<InputName, InputName>;

export const programmeFields = {
  input: input.optional(),
  virtual: z.strictObject(directions as Record<PlacedChannel, (typeof directions)[string]>).optional(),
  stereoWidth: quantity('stereoWidth').optional(),
  frontBack: quantity('frontBack').optional(),
  direct: z
    .array(z.enum(['FC', 'LFE']))
    .max(2)
    .optional(),
};
