// The chna chunk of an ADM file (ITU-R BS.2088), for the common definitions of ITU-R BS.2094.
import type { ChannelName } from '../design/inputs.ts';
import { InputError } from '../numeric/input-error.ts';
import { viewOf } from './wav-header.ts';

/** After two counts come entries: a track's number from 1, its UID, its format's ID, its pack's ID and a pad byte. */
const ENTRY = { first: 4, bytes: 40, ids: 14 };
/** An ID such as AT_00010003_01 holds a type and an index, both in hexadecimal. The pack has the surer type. */
const IDS = /^A[TC]_([\da-f]{4})([\da-f]{4})...(?:AP_([\da-f]{4}))?/i;
const [LOUDSPEAKERS, BINAURAL] = ['0001', '0005'];
const UNPLAYABLE: Partial<Record<string, string>> = {
  '0002': 'matrixed channels',
  '0003': 'objects',
  '0004': 'Ambisonics',
};

/** By index, from 1. */
// prettier-ignore
const POLAR: ChannelName[] = [
  'FL', 'FR', 'FC', 'LFE', 'M+110', 'M-110', 'FLC', 'FRC', 'BC', 'SL', 'SR', 'TC', 'U+030', 'TFC', 'U-030', 'U+110',
  'TBC', 'U-110', 'U+090', 'U-090', 'B+000', 'B+045', 'B-045', 'M+060', 'M-060', 'BL', 'BR', 'BL', 'BR', 'TBL', 'TBR', 'LFE',
  'LFE', 'TFL', 'TFR', 'M+SC', 'M-SC', 'M+045', 'M-045', 'UH+180', 'M+150', 'M-150', 'B+030', 'B-030',
];
/** The same loudspeakers on a cube count from here. Its corners differ from their polar twins. */
const CARTESIAN = 0x800;
const CORNERS: Partial<Record<number, ChannelName>> = {
  0x805: 'BL',
  0x806: 'BR',
  0x80d: 'TFL',
  0x80f: 'TFR',
  0x810: 'TBL',
  0x812: 'TBR',
};

/** Undefined unless every track has a common definition. Refuses what is no set of loudspeaker feeds. */
export function admChannels(chna: Uint8Array, channels: number): ChannelName[] | 'binaural' | undefined {
  const names = new Array<ChannelName | undefined>(channels).fill(undefined);
  for (let at = ENTRY.first; at + ENTRY.bytes <= chna.length; at += ENTRY.bytes) {
    const track = viewOf(chna).getUint16(at, true);
    const ids = IDS.exec(String.fromCharCode(...chna.subarray(at + ENTRY.ids, at + ENTRY.bytes)));
    if (!ids || track < 1 || track > channels) continue;
    const [type, index] = [ids.at(3) ?? ids[1], parseInt(ids[2], 16)];
    if (UNPLAYABLE[type])
      throw new InputError(
        `it is an ADM file with ${UNPLAYABLE[type]} (track ${track}). Render it to loudspeaker channels first, such as 7.1.4.`,
      );
    if (type === BINAURAL && channels === 2) return 'binaural';
    if (type === LOUDSPEAKERS)
      names[track - 1] = CORNERS[index] ?? POLAR[index - (index > CARTESIAN ? CARTESIAN : 0) - 1];
  }
  return names.every((name) => name !== undefined) ? names : undefined;
}
