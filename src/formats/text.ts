import { legacyHookDecode } from '@exodus/bytes/encoding-lite.js';

/** UTF-8, or UTF-16 with a byte-order mark, which is left out. */
export const decodeText = (bytes: Uint8Array): string => legacyHookDecode(bytes);
