import { expect, it } from 'vitest';
import { mapInput } from '../../src/formats/channel-mask.ts';

// The masks are Microsoft's KSAUDIO_SPEAKER values.
const [QUAD, BACK_5_1, SIDE_5_1, WIDE_7_1, SURROUND_7_1, SURROUND_7_1_4] = [
  0x33, 0x3f, 0x60f, 0xff, 0x63f, 0x2d63f,
];
const _ = undefined;
const map = (channels, channelMask, choice = {}) =>
  mapInput({ channels, channelMask }, choice, (inputs) => `Ask for ${inputs.join(' or ')}.`);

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
  [8, SIDE_5_1 | 0x5000, {}, '7.1.4', [0, 1, 2, 3, _, _, 4, 5, 6, 7, _, _]],
  [12, 0xfff, { usual: '7.1.4' }, '7.1.4', [...Array(12).keys()]],
  [12, SURROUND_7_1_4, {}, '7.1.4', [...Array(12).keys()]],
])('reads %i channels with mask %i and %o as %s', (channels, mask, choice, input, sources) => {
  expect(map(channels, mask, choice)).toMatchObject({ input, sources });
});

it.each([
  [6, 0, {}, /6 channels, and no channel mask.*Ask for 5\.1\./],
  [6, 3, {}, /no channel mask/],
  [2, 0, { usual: '5.1' }, /5\.1 has 6\. Ask for binaural or stereo\./],
  [8, SURROUND_7_1, { asked: '5.1' }, /5\.1 has 6\. Ask for 7\.1\./],
  [8, WIDE_7_1, {}, /mask, 0xff, has positions that no input has/],
  [3, 0, {}, /must be mono, stereo, 5\.1/],
])('refuses %i channels with mask %i and %o', (channels, mask, choice, message) => {
  expect(() => map(channels, mask, choice)).toThrow(message);
});

it('says when the mask overrules the design, or is overruled', () => {
  expect(map(6, SIDE_5_1, { usual: '7.1' }).notes.join()).toContain('not played as 7.1');
  expect(map(8, WIDE_7_1, { asked: '7.1' }).notes.join()).toContain('taken in order');
  expect(map(6, SIDE_5_1, { usual: '5.1' }).notes).toEqual([]);
});
