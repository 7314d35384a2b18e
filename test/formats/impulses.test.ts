import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { makeDesign } from '../../src/design/parse.ts';
import { plantFromImpulses } from '../../src/formats/impulses.ts';
import { readWav, writeWav } from '../../src/formats/wav.ts';
import { importImpulses } from '../../src/library/measure.ts';
import { sharedFile } from '../support/outside.ts';

const click = (frame: number, height: number) =>
  Float32Array.from({ length: 64 }, (_, i) => (i === frame ? height : 0));
const wav = (channels: Float32Array[], name = 'a.wav', sampleRate = 48000) => ({
  name,
  bytes: writeWav({ sampleRate, channels }),
});
const CLICKS = [click(10, 0.5), click(20, 0.25), click(22, 0.2), click(11, 0.4)];
const PLANT = {
  sampleRate: 48000,
  responses: [
    [CLICKS[0], CLICKS[2]],
    [CLICKS[1], CLICKS[3]],
  ],
};

/** Laid out as MATAA's mataa_import_PIR reads it: twenty 4-byte fields, the samples and a comment. */
function pir(samples: Float32Array) {
  const header = Buffer.alloc(80);
  header.write('PIR\0');
  header.writeUInt32LE(0x100, 4);
  header.writeInt32LE(4, 8);
  header.writeFloatLE(48, 20);
  header.writeInt32LE(48000, 24);
  header.writeInt32LE(samples.length, 28);
  return { name: 'a.pir', bytes: Buffer.concat([header, Buffer.from(samples.buffer), Buffer.from('note')]) };
}

it.each([
  ['stereo WAV', [wav(CLICKS.slice(0, 2)), wav(CLICKS.slice(2))]],
  ['mono WAV', CLICKS.map((each) => wav([each]))],
  ['PIR', CLICKS.map(pir)],
])('keeps every level and delay of %s files', (_, files) => {
  expect(plantFromImpulses(files, 2)).toEqual({ plant: PLANT, notes: [] });
});

it.each([
  [/normalised/, [10, 20, 22, 11].map((frame) => click(frame, 1))],
  [/aligned/, [0.5, 0.25, 0.2, 0.4].map((height) => click(10, height))],
  [/differ in length/, CLICKS.with(1, CLICKS[1].slice(0, 30))],
  [/same response/, CLICKS.with(3, CLICKS[0])],
])('warns: %s', (message, clicks) => {
  const { notes } = plantFromImpulses(
    clicks.map((each) => wav([each])),
    2,
  );
  expect(notes).toEqual([expect.stringMatching(message)]);
});

const good = wav(CLICKS.slice(0, 2));
it.each([
  [/2 stereo files or 4 mono ones, not 3/, [good, good, good]],
  [/^b.wav: it is at 44100 Hz, but a.wav is at 48000/, [good, wav(CLICKS.slice(2), 'b.wav', 44100)]],
  [/^b.wav: it is mono/, [good, wav([CLICKS[0]], 'b.wav')]],
  [/^b.wav: it has 4 channels/, [good, wav(CLICKS, 'b.wav')]],
  [/^b.wav: its right channel is silent/, [good, wav([CLICKS[0], click(0, 0)], 'b.wav')]],
  [
    /^b.pir: .* promises 64 samples and holds 5/,
    [good, { name: 'b.pir', bytes: pir(CLICKS[0]).bytes.subarray(0, 100) }],
  ],
  [/^a.pir: .* not a number/, [good, pir(click(3, NaN))]],
])('refuses: %s', (message, files) => expect(() => plantFromImpulses(files, 2)).toThrow(message));

const rew = sharedFile('data/outside/rew_ir_96k_t0_at_256.wav');
it.skipIf(!rew)('reads a file that REW saved', () => {
  const file = { name: 'rew.wav', bytes: readFileSync(rew) };
  const { plant, notes } = plantFromImpulses([file, file, file, file], 2);
  expect([plant.sampleRate, plant.responses[1][1].length]).toEqual([96000, 166859]);
  expect(notes.join()).toMatch(/same response/);
});

const rewText = (samples: number[], startSamples: number, scale = 1) => ({
  name: 'a.txt',
  bytes: Buffer.from(
    [
      '* Impulse Response data saved by REW V5.31',
      scale === 1 ? '* IR is not normalised' : '* IR is normalised',
      '* IR is not the min phase version',
      `${scale} // Peak value before normalisation`,
      `${samples.length} // Response length`,
      '2.0833333333333333E-5 // Sample interval (seconds)',
      `${startSamples / 48000} // Start time (seconds)`,
      '* Data start',
      ...samples.map((sample) => sample / scale),
    ].join('\r\n'),
  ),
});

it('does not take the late ear of very short responses for a wrap', async () => {
  const [near, far] = [rewText([0, 0.1, 0.5, -0.2], 0), rewText([0, 0.05, 0.25, -0.1], 12)];
  const { bytes, faults } = await importImpulses({
    design: makeDesign({ ways: [{ span: 60 }] }),
    files: [near, far, far, near],
  });
  expect(faults).toEqual([]);
  expect(readWav(bytes).channels.map((channel) => channel.indexOf(Math.max(...channel)))).toEqual([
    2, 14, 14, 2,
  ]);
});

it('places REW’s text by its start time, and undoes its normalising', () => {
  const files = [
    rewText([0, 0.5], -2),
    rewText([0, 0.25], 1, 0.25),
    rewText([0.125], 3),
    rewText([0, 0.375], -1),
  ];
  const { plant, notes } = plantFromImpulses(files, 2);
  expect(notes).toEqual([]);
  expect(plant.responses.map((row) => row.map((response) => [...response]))).toEqual([
    [
      [0, 0.5, 0, 0, 0, 0],
      [0, 0, 0, 0, 0, 0.125],
    ],
    [
      [0, 0, 0, 0, 0.25, 0],
      [0, 0, 0.375, 0, 0, 0],
    ],
  ]);
});

it('keeps a start time that falls between samples', () => {
  const files = [0, 2.3, 7, 1].map((start, i) => rewText([0, 1 / (1 + i), 0], start));
  const [[left], [right]] = plantFromImpulses(files, 2).plant.responses;
  const step = (2 * Math.PI * 2000) / 48000;
  const phase = (response: Float32Array) =>
    Math.atan2(
      ...([Math.sin, Math.cos].map((part) =>
        response.reduce((sum, v, i) => sum + v * part(step * (i - 60)), 0),
      ) as [number, number]),
    );
  expect((phase(right) - phase(left)) / step).toBeCloseTo(2.3, 1);
});

it('refuses REW’s text if it is cut short, or mixed with files that have no start time', () => {
  const whole = rewText([0, 0.5, 0.25], 0);
  const cut = { ...whole, bytes: whole.bytes.subarray(0, -4) };
  expect(() => plantFromImpulses([whole, whole, whole, cut], 2)).toThrow(/promises 3 samples and holds 2/);
  expect(() => plantFromImpulses([whole, whole, whole, wav([CLICKS[0]])], 2)).toThrow(
    /a.wav: it gives no start time/,
  );
});

it('says that a file of every path is already a plant', () => {
  expect(() => plantFromImpulses([wav(CLICKS)], 2)).toThrow(/already a plant.*"model": "measured"/);
});
