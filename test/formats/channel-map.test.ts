import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { channelsOf, inputNamed, standardDirection } from '../../src/design/inputs.ts';
import { mapInput } from '../../src/formats/channel-map.ts';
import { kindOf } from '../../src/formats/file-kind.ts';
import { taggedMask } from '../../src/formats/other-audio.ts';
import { readWavHeader } from '../../src/formats/wav.ts';
import { sharedFile } from '../support/outside.ts';
import { admWav, maskedWav } from '../support/wav-files.ts';

// The masks are Microsoft's KSAUDIO_SPEAKER values.
const [QUAD, BACK_5_1, SIDE_5_1, WIDE_7_1, SURROUND_7_1, SURROUND_7_1_4] = [
  0x33, 0x3f, 0x60f, 0xff, 0x63f, 0x2d63f,
];
const _ = undefined;
const advice = (inputs) => `Ask for ${inputs.join(' or ')}.`;
const map = (channels, channelMask, choice = {}) => mapInput({ channels, channelMask }, choice, advice);
const mapFile = (bytes) => mapInput(readWavHeader(bytes), {}, advice);

/** For each channel of a file, where it plays: [azimuth, elevation], or the LFE. */
function places(bytes) {
  const { input, sources } = mapFile(bytes);
  return Array.from({ length: readWavHeader(bytes).channels }, (_, channel) => {
    const name = channelsOf(input)[sources.indexOf(channel)];
    return name === 'LFE' ? name : Object.values(standardDirection(input, name));
  });
}

it.each([
  [1, 4, {}, 'binaural', [0, 0]],
  [2, 3, {}, 'binaural', [0, 1]],
  [2, 3, { usual: 'stereo' }, 'stereo', [0, 1]],
  [4, QUAD, {}, '5.1', [0, 1, _, _, 2, 3]],
  [6, BACK_5_1, {}, '5.1', [0, 1, 2, 3, 4, 5]],
  [6, SIDE_5_1, { usual: '7.1.4' }, '5.1', [0, 1, 2, 3, 4, 5]],
  [6, SIDE_5_1, { asked: '7.1' }, '7.1', [0, 1, 2, 3, _, _, 4, 5]],
  [6, BACK_5_1, { asked: '7.1' }, '7.1', [0, 1, 2, 3, 4, 5, _, _]],
  [6, 0, { usual: '5.1' }, '5.1', [0, 1, 2, 3, 4, 5]],
  [8, SURROUND_7_1, {}, '7.1', [0, 1, 2, 3, 4, 5, 6, 7]],
  [8, WIDE_7_1, { asked: '7.1' }, '7.1', [0, 1, 2, 3, 4, 5, 6, 7]],
  [8, WIDE_7_1, { usual: '7.1' }, 'FL,FR,FC,LFE,BL,BR,FLC,FRC', [0, 1, 2, 3, 4, 5, 6, 7]],
  [8, SIDE_5_1 | 0x5000, {}, '7.1.4', [0, 1, 2, 3, _, _, 4, 5, 6, 7, _, _]],
  [12, SURROUND_7_1_4, {}, '7.1.4', [...Array(12).keys()]],
  // L C R Ls Rs LFE, and L R C LFE Lss Rss Lrs Rrs.
  [6, 0, { order: 'pro-tools' }, '5.1', [0, 2, 1, 5, 3, 4]],
  [6, SIDE_5_1, { asked: '5.1', order: 'pro-tools' }, '5.1', [0, 2, 1, 5, 3, 4]],
  [8, 0, { order: 'bs2051' }, '7.1', [0, 1, 2, 3, 6, 7, 4, 5]],
  [4, 0, { order: 'wav' }, 'FL,FR,BL,BR', [0, 1, 2, 3]],
  [3, 0, { asked: 'FC,FR,FL' }, 'FC,FR,FL', [0, 1, 2]],
])('reads %i channels with mask %i and %o as %s', (channels, mask, choice, input, sources) => {
  expect(map(channels, mask, choice)).toMatchObject({ input, sources });
});

it.each([
  [6, 0, {}, /6 channels, and no channel mask.*Ask for 5\.1\./],
  [6, 3, {}, /no channel mask/],
  [2, 0, { usual: '5.1' }, /5\.1 has 6\. Ask for binaural or stereo\./],
  [8, WIDE_7_1, { asked: '5.1' }, /FLC FRC, and 5\.1 lacks some of them\. Name no input/],
  [3, 0, {}, /Ask for FL,FR,FC\./],
  [7, 0, { order: 'bs2051' }, /"bs2051" lacks some/],
])('refuses %i channels with mask %i and %o', (channels, mask, choice, message) => {
  expect(() => map(channels, mask, choice)).toThrow(message);
});

it('says what it assumes, and when the mask overrules the design or is overruled', () => {
  expect(map(6, SIDE_5_1, { usual: '7.1' }).notes.join()).toContain('not played as 7.1');
  expect(map(8, WIDE_7_1, { asked: '7.1' }).notes.join()).toMatch(/FLC FRC, but as 7.1 .* SL SR/);
  expect(map(6, SIDE_5_1, { usual: '5.1' })).toEqual({
    input: '5.1',
    sources: [0, 1, 2, 3, 4, 5],
    notes: [],
  });
  expect(
    [map(6, 0, { usual: '5.1' }), map(2, 3), map(2, 3, { usual: 'binaural' })].map(({ assumed }) => assumed),
  ).toEqual(['order', 'binaural', _]);
});

it('reads a list of channels as people type it', () => {
  expect([' fl, FR  u+030', 'Stereo', 'FL,FL', 'FL,XX', 'FL', 'LFE,LFE'].map(inputNamed)).toEqual([
    'FL,FR,U+030',
    'stereo',
    _,
    _,
    _,
    _,
  ]);
});

it('gives every channel of any mask its own place', () => {
  // prettier-ignore
  const byBit = [
    [30, 0], [-30, 0], [0, 0], 'LFE', [135, 0], [-135, 0], [22.5, 0], [-22.5, 0], [180, 0], [90, 0], [-90, 0],
    [0, 90], [45, 30], [0, 30], [-45, 30], [135, 30], [180, 30], [-135, 30],
  ];
  fc.assert(
    fc.property(fc.subarray([...byBit.keys()], { minLength: 2 }), (bits) => {
      const mask = bits.reduce((sum, bit) => sum + 2 ** bit, 0);
      // With nothing beyond 5.1, and one surround on each side at most, the surrounds stand at ±110°.
      const is51 = !(mask & ~0x63f) && (mask & 0x210) !== 0x210 && (mask & 0x420) !== 0x420;
      const surrounds = is51 ? { 4: [110, 0], 9: [110, 0], 5: [-110, 0], 10: [-110, 0] } : {};
      expect(
        places(
          maskedWav(
            bits.map(() => [0]),
            mask,
          ),
        ),
      ).toEqual(bits.map((bit) => surrounds[bit] ?? byBit[bit]));
    }),
    { numRuns: 2000, seed: 1 },
  );
});

it.each([false, true])('places the tracks of an ADM file, with chna behind the audio: %s', (behind) => {
  const file = (...ids) =>
    admWav(
      ids.map(() => [0]),
      ids,
      behind,
    );
  expect(places(file('00010005', '0001000d', '00010020', '00010021', '00010028', '00010017'))).toEqual([
    [110, 0],
    [30, 30],
    'LFE',
    'LFE',
    [180, 45],
    [-45, -30],
  ]);
  expect(mapFile(file('00010001', '00010003', '00010002', '00010005', '00010006', '00010004'))).toMatchObject(
    { input: '5.1', sources: [0, 2, 1, 5, 3, 4] },
  );
  expect(mapFile(file('00010001', '00010002')).input).toBe('stereo');
  expect(mapFile(file('00050001', '00050002'))).toMatchObject({ input: 'binaural', assumed: _ });
  expect(() => mapFile(file('00011001', '00031002'))).toThrow(/objects \(track 2\)/);
  expect(() => mapFile(file('00040001', '00040002'))).toThrow(/Ambisonics/);
  expect(() => mapFile(file('00010001', '00010002', '00010001', '00010002'))).toThrow(/more than one mix/);
});

it('finds the mask in a FLAC file’s tags, and takes no text for audio', () => {
  expect(taggedMask(Buffer.from('fLaC\0WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x560f\x81'))).toBe(0x560f);
  for (const text of ['FORMAT\n20 5', 'ID3 woofer\n20 5']) expect(kindOf(Buffer.from(text))).toBe('response');
  expect(kindOf(Buffer.from('\ufeff20 5', 'utf16le'))).toBe('response');
});

const audio = sharedFile('data/faults/audio');
it.skipIf(!audio)('places the channels of ADM 7.1.4, 6.0 and 6.1, and names FLAC', () => {
  const open = (name) => readFileSync(`${audio}/${name}`);
  expect(places(open('adm-714.wav')).slice(4, 8)).toEqual([
    [90, 0],
    [-90, 0],
    [135, 0],
    [-135, 0],
  ]);
  expect(places(open('six-zero.wav'))[3]).toEqual([180, 0]);
  expect(places(open('six-one.wav'))[4]).toEqual([180, 0]);
  expect(kindOf(open('clicks.flac'))).toBe('audio');
  expect(() => readWavHeader(open('clicks.flac'))).toThrow(/FLAC audio.*ffmpeg -i/);
});
