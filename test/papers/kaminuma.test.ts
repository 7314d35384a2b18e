import { expect, it } from 'vitest';
import { snrByTaps } from '../../src/judge/snr.ts';
import { testRoom } from '../../src/design/array-presets.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { analyse, filters, plant } from '../../src/index.ts';
import { finish } from '../../src/numeric/task.ts';
import { loaderOf } from '../support/designs.ts';
import { dtft } from '../support/heads.ts';

it('SNR rises with loudspeakers and taps in the test room', async () => {
  const table: number[][] = [];
  for (const count of [2, 3, 4, 8]) {
    table.push(finish(snrByTaps(await loaderOf().solution(makeDesign(testRoom(count))), [512, 2048, 8192])));
  }
  const longest = table.map((row) => row[2]);
  expect(longest).toEqual([...longest].sort((a, b) => a - b));
  for (const row of table) expect(row).toEqual([...row].sort((a, b) => a - b));
  expect(longest[0]).toBeLessThan(10);
  expect(longest[3]).toBeGreaterThan(longest[0] + 15);
});

it('reports the SNR that the written filters give through the written plant', async () => {
  const design = makeDesign(testRoom(3));
  const [bank, heard, { snrDb }] = await Promise.all([filters(design), plant(design), analyse(design)]);
  // The wanted impulse has one size and one delay, so the error is what is left beside the best fit of those.
  const ears = [];
  for (let f = 150; f <= 4000; f += 7.3) {
    const [G, F] = [heard, bank].map(({ responses }) =>
      responses.map((row) => row.map((taps) => dtft(taps, f, 48000))),
    );
    const at = (ear: number, input: number) =>
      G[ear].reduce((sum, g, m) => sum.add(g.mul(F[m][input])), G[0][0].mul(0));
    ears.push({ f, wanted: [at(0, 0), at(1, 1)], crosstalk: at(0, 1).abs() ** 2 + at(1, 0).abs() ** 2 });
  }
  const total = ears.reduce(
    (sum, { wanted, crosstalk }) => sum + crosstalk + wanted[0].abs() ** 2 + wanted[1].abs() ** 2,
    0,
  );
  let fitted = 0;
  for (let delay = bank.latency; delay < bank.latency + 1000; delay++) {
    const turned = ears.flatMap(({ f, wanted }) =>
      wanted.map((r) => r.abs() * Math.cos(r.arg() + (2 * Math.PI * f * delay) / 48000)),
    );
    fitted = Math.max(fitted, turned.reduce((a, b) => a + b) ** 2 / turned.length);
  }
  expect(Math.abs(10 * Math.log10(fitted / (total - fitted)) - (snrDb ?? NaN))).toBeLessThan(1.5);
});
