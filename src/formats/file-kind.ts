import { isHdf5 } from './hdf5.ts';
import { otherAudioFormat } from './other-audio.ts';
import { isPir } from './pir.ts';
import { isRewImpulse } from './rew-impulse.ts';

/** An `impulse` is in a measuring program's own format: ARTA's PIR, or REW's text. */
export type FileKind = 'head' | 'audio' | 'impulse' | 'bundle' | 'design' | 'response';

/** Enough of a file's start to tell its kind. */
export const SNIFFED_BYTES = 4096;

/** What a file is, by its first bytes; its name settles only what they leave open. Other text is taken as a response. */
export function kindOf(start: Uint8Array, name = ''): FileKind {
  const text = String.fromCharCode(
    ...start.subarray(0, SNIFFED_BYTES).filter((byte) => byte > 0 && byte < 0x80),
  );
  if (isHdf5(start)) return 'head';
  if (/^(RIFF|RIFX|RF64|BW64)/.test(text) || otherAudioFormat(start)) return 'audio';
  if (text.startsWith('PK\x03\x04')) return 'bundle';
  if (isPir(start) || (isRewImpulse(text) && !text.includes('osd-design'))) return 'impulse';
  if (/\.sofa$/i.test(name)) return 'head';
  if (/\.wav$/i.test(name)) return 'audio';
  return /^\s*\{/.test(text) || text.includes('osd-design') || /\.jsonc?$/i.test(name)
    ? 'design'
    : 'response';
}
