import { describe, expect, it } from 'vitest';
import { quantisedTone, toneThroughConverters } from '../../src/studies/lessons/converter-noise.ts';
import { pairDesign, staircaseDesign } from '../../src/studies/lessons/lesson-designs.ts';
import { ResourceLoader } from '../../src/library/resource-loader.ts';
import { finish } from '../../src/numeric/task.ts';
import { closedFormSnrDb, OSD_SPANS } from '../support/converter-noise.ts';

describe.each([
  ['stereo', pairDesign(60), [60]],
  ['OSD', staircaseDesign(3, 0.7), OSD_SPANS],
])('a 150 Hz tone through the converters of %s', (_, design, spans) => {
  it.each([16, 12, 8])('has the closed form’s signal-to-noise ratio at %i bits', async (bits) => {
    const solution = await new ResourceLoader().solution(design);
    const { snrDb } = finish(toneThroughConverters(solution, { frequency: 150, bits, seconds: 0.25 }));
    expect(Math.abs(snrDb - closedFormSnrDb(spans, 150, bits))).toBeLessThan(1);
  });

  it('reaches full scale on whole steps, with dither on every output', async () => {
    const solution = await new ResourceLoader().solution(design);
    const outputs = quantisedTone(solution, { frequency: 150, bits: 8, seconds: 1 }, 48000).map((output) =>
      Array.from(output, (x) => x * 128),
    );
    expect(outputs).toHaveLength(2 * spans.length);
    expect(outputs.flat().every(Number.isInteger)).toBe(true);
    expect(Math.max(...outputs[0])).toBe(127);
    for (const output of outputs) expect(new Set(output).size).toBeGreaterThanOrEqual(3);
  });
});
