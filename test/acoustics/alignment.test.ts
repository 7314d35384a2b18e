import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fromSpherical } from '../../src/acoustics/geometry.ts';
import { HrirHead } from '../../src/acoustics/heads/hrir-head.ts';
import { readSofa } from '../../src/formats/sofa.ts';
import { emptySpectrum } from '../../src/numeric/spectrum.ts';
import { sharedFile } from '../support/outside.ts';

/** The left ear over the right at 3 kHz. */
function interaural(head, azimuth, elevation = 0) {
  const [left, right] = [emptySpectrum(1), emptySpectrum(1)];
  const source = fromSpherical(azimuth, elevation, 1.2);
  head.respond({ source, frequencies: Float64Array.of(3000), speedOfSound: 343, advance: 1.2 }, [
    left,
    right,
  ]);
  const re = left.re[0] * right.re[0] + left.im[0] * right.im[0];
  const im = left.im[0] * right.re[0] - left.re[0] * right.im[0];
  return (Math.atan2(im, re) * 180) / Math.PI;
}

it('lines up directions whose onsets slip, all the way between them', () => {
  // The left ear leads by a sample for each 10°. Its ringing 0.5 ms earlier passes for the onset in every other direction.
  const azimuths = Array.from({ length: 36 }, (_, i) => 10 * i - 180);
  const responses = azimuths.map((azimuth, i) => {
    const [left, right] = [new Float32Array(256), new Float32Array(256)];
    left[100 - azimuth / 10] = right[100] = 1;
    left[76 - azimuth / 10] = i % 2 ? 0.21 : 0.19;
    return [left, right];
  });
  const positions = azimuths.map((azimuth) => fromSpherical(azimuth, 0, 1.2));
  const head = new HrirHead(
    { sampleRate: 48000, positions, responses },
    { equalise: false, blendLows: false },
  );
  // A sample is 22.5° at 3 kHz. The ringing is one and a half periods early, so it moves no phase.
  for (const azimuth of [0, 2, 5, 9, 10, 13.5])
    expect(interaural(head, azimuth)).toBeCloseTo(2.25 * azimuth, 0);
});

const ARI = sharedFile('data/outside/ARI_dtf_nh2.sofa');

it.skipIf(!ARI)('puts a real head’s phase between those of its neighbours', async () => {
  const head = new HrirHead(await readSofa(readFileSync(ARI)), { equalise: true, blendLows: true });
  expect(interaural(head, -5, -15)).toBeCloseTo(-60, 0);
  expect(interaural(head, -7.5, -15)).toBeCloseTo(-86, 0);
  expect(Math.abs(interaural(head, -6.25, -15) + 73)).toBeLessThan(4);
});
