import { makeDesign } from '../src/design/parse.ts';
import { defaultDesign } from '../src/design/presets.ts';

/** The first screen's 3-way as every release can solve it, so that `--beside` compares the same work. */
export const PLAIN = makeDesign({ ...defaultDesign(), inverse: { method: 'exact' }, filter: { taps: 4096 } });
