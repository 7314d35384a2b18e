// --head, --offset and --yaw: who hears the filters and where, if not the head that they were made for, in its seat.
import { resolve } from 'node:path';
import type { HeadSpec } from '../design/schema.ts';
import { InputError } from '../numeric/input-error.ts';

const BUILT_IN_HEADS = ['kemar', 'sphere', 'free-field'];

export const LISTENER_OPTION = [
  '--head <head>',
  `another listener: ${BUILT_IN_HEADS.join(', ')}, FILE.sofa or a measured PLANT.wav`,
] as const;

export const OFFSET_OPTION = [
  '--offset <X,Y,Z>',
  'move the head to the front, left and up, in metres',
] as const;
export const YAW_OPTION = ['--yaw <degrees>', 'turn the head to the left'] as const;

export async function listenerOf(text: string | undefined): Promise<HeadSpec | undefined> {
  if (text === undefined) return undefined;
  const model = text.toLowerCase();
  if (!BUILT_IN_HEADS.includes(model) && !/\.(sofa|wav)$/.test(model)) {
    throw new InputError(
      `--head: "${text}" is not ${BUILT_IN_HEADS.join(', ')}, a .sofa file or a .wav plant`,
    );
  }
  const { designSchema } = await import('../design/schema.ts');
  // A path typed here starts from the working folder, not from the design's.
  const spec = BUILT_IN_HEADS.includes(model)
    ? { model }
    : { model: model.endsWith('.wav') ? 'measured' : 'sofa', file: resolve(text) };
  const { data } = designSchema.shape.head.safeParse(spec);
  if (!data) throw new InputError('--head: the path is too long');
  return data;
}
