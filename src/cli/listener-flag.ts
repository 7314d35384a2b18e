// --head, --offset and --yaw: who hears the filters and where, if not the head that they were made for, in its seat.
import { resolve } from 'node:path';
import type { HeadSpec } from '../design/heads/index.ts';
import { PARAMETERS } from '../design/parameters.ts';
import type { ListenerOptions } from '../library/context.ts';
import { InputError } from '../numeric/input-error.ts';
import { claimInput } from './file-guard.ts';
import { quantityFlag } from './options.ts';
import { offsetOf } from './shared-flags.ts';

export const LISTENER_OPTION = [
  '--head <head>',
  'another listener: a built-in head such as kemar, sphere, free-field or the built-in person cipic-019, FILE.sofa or a measured PLANT.wav',
] as const;

export const OFFSET_OPTION = [
  '--offset <X,Y,Z>',
  'move the head to the front, left and up, in metres',
] as const;
export const YAW_OPTION = ['--yaw <degrees>', 'turn the head to the left'] as const;

export async function listenerOf(text: string | undefined): Promise<HeadSpec | undefined> {
  if (text === undefined) return undefined;
  const model = text.toLowerCase();
  if (/^(cipic|model)-\d+$/.test(model)) return { model: 'people', person: model };
  const { builtInHeads, headSchema } = await import('../design/heads/index.ts');
  const builtIn: string[] = builtInHeads().map((head) => head.model);
  if (!builtIn.includes(model) && !/\.(sofa|wav)$/.test(model)) {
    throw new InputError(
      `--head: "${text}" is not ${builtIn.join(', ')}, a built-in person such as cipic-019, a .sofa file or a .wav plant`,
    );
  }
  // A path typed here starts from the working folder, not from the design's.
  const spec = builtIn.includes(model)
    ? { model }
    : { model: model.endsWith('.wav') ? 'measured' : 'sofa', file: resolve(text) };
  const { data } = headSchema.safeParse(spec);
  if (!data) throw new InputError('--head: the path is too long');
  if ('file' in data) claimInput(text);
  return data;
}

export interface ListenerFlags {
  offset?: string;
  yaw?: string;
  head?: string;
}

/** The three flags, as the library takes them. */
export const listenerOptions = async (
  flags: ListenerFlags,
): Promise<Pick<ListenerOptions, 'offset' | 'yaw'> & { head?: HeadSpec }> => ({
  offset: await offsetOf(flags.offset),
  yaw: await quantityFlag('--yaw', flags.yaw, PARAMETERS.yaw),
  head: await listenerOf(flags.head),
});
