import { expect, it } from 'vitest';
import { useFolder } from '../support/cli.ts';

const folder = useFolder();
const json = (line) => JSON.parse(folder.run(`${line} --json`).stdout);

it('designs for two loudspeakers as they stand, and says where their channels are heard', () => {
  folder.run('design --spacing 80cm --distance 80cm -o pair.json');
  const written = JSON.parse(folder.read('pair.json').toString());
  expect(written).toMatchObject({
    version: 2,
    head: { model: 'kemar' },
    inverse: { method: 'auto', response: 'neutral' },
  });
  expect(written.ways).toMatchObject([{ span: expect.closeTo(60, 2), distance: 0.8 }]);

  const { input, channels } = json('locate pair.json --input 5.1');
  expect([input, ...channels.map(({ name }) => name)]).toEqual(['5.1', 'FL', 'FR', 'FC', 'SL', 'SR']);
  expect(channels[3]).toMatchObject({
    azimuth: 110,
    elevation: 0,
    wrongHalf: expect.any(Number),
    toneErrorDb: expect.any(Number),
  });
  expect(channels[3].lateralDeg.p50).toBeGreaterThan(50);
  expect(channels[2].levelDb).toBe(0);
  expect(folder.run('locate pair.json').stdout).toMatch(/TBR[^]*A model’s prediction for a still head/);
  expect(folder.refuse('locate pair.json --head kemar')).toMatch(/--head: is for a recording/);
});

it('says where a head hears a recording', async () => {
  const { readWav, writeWav } = await import('../../src/formats/wav.ts');
  folder.writeDesign('real.json', { head: { model: 'kemar' }, ways: [{ span: 50 }] });
  folder.run('plant real.json -o plant.wav');
  const { sampleRate, channels } = readWav(folder.read('plant.wav'));
  folder.write('ears.wav', writeWav({ sampleRate, channels: channels.slice(0, 2) }));
  const { lateralDeg, behind } = json('locate ears.wav');
  expect(Math.abs(lateralDeg - 25)).toBeLessThan(2);
  expect(behind).toBeLessThan(0.3);
  expect(folder.refuse('locate plant.wav')).toMatch(/it has 4 channels/);
  expect(folder.refuse('locate ears.wav --yaw 5')).toMatch(/--yaw: is for a design/);
});
