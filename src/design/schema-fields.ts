// The kinds of field that a design file is made of.
import * as z from 'zod';
import { PARAMETERS, type ParameterName } from './parameters.ts';

export function quantity(name: ParameterName): z.ZodNumber {
  const { min, max, unit, help } = PARAMETERS[name];
  // Each chained call would copy the schema, and every start-up waits for them all.
  const description = unit ? `${help} (${unit})` : help;
  return z.number().check(z.gte(min), z.lte(max)).register(z.globalRegistry, { description });
}

export const pairOf = (name: ParameterName): z.ZodTuple<[z.ZodNumber, z.ZodNumber], null> =>
  z.tuple([quantity(name), quantity(name)]);

export const tripleOf = (name: ParameterName): z.ZodTuple<[z.ZodNumber, z.ZodNumber, z.ZodNumber], null> =>
  z.tuple([quantity(name), quantity(name), quantity(name)]);

export const filePath = z.string().min(1).max(1024).describe('A path, relative to the design file.');
export const swapEars = z
  .boolean()
  .optional()
  .describe('Takes the left ear of the file as the right, and the right as the left.');
export const shortText = z.string().max(500);
