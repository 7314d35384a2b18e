import { describe, expect, it } from 'vitest';
import { atEars } from '../../src/acoustics/plant.ts';
import { testRoom } from '../../src/design/array-presets.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { responseOf } from '../../src/dsp/filter-matrix.ts';
import { linearAxis, mean } from '../../src/numeric/axis.ts';
import { applyDelay, powerAt } from '../../src/numeric/spectrum.ts';
import { finish } from '../../src/numeric/task.ts';
import type { TransferMatrix } from '../../src/numeric/transfer-matrix.ts';
import { standaloneFilters } from '../../src/realise/filters.ts';
import { drive } from '../../src/solve/drive.ts';
import type { Solution } from '../../src/solve/solution.ts';
import { loaderOf } from '../support/designs.ts';

const axis = linearAxis(150, 4000, 2001);
const CHOSEN = 2;
const solutionOf = (mode?: string, fields = {}) =>
  loaderOf().solution(
    makeDesign({ ...testRoom(8), emphasis: mode && { mode, loudspeaker: CHOSEN }, ...fields }),
  );
const energy = (entries: TransferMatrix['entries']) =>
  entries.reduce((sum, entry) => sum + mean(axis.map((_, i) => powerAt(entry, i))), 0);

function changeDb(a: TransferMatrix, b: TransferMatrix) {
  const difference = a.entries.map(({ re, im }, e) => ({
    re: re.map((v, i) => v - b.entries[e].re[i]),
    im: im.map((v, i) => v - b.entries[e].im[i]),
  }));
  return 10 * Math.log10(energy(difference) / energy(b.entries));
}

const ideal = (solution: Solution) => atEars(solution.rig, solution.seat, drive(solution, axis));

function written(solution: Solution) {
  const bank = finish(standaloneFilters(solution));
  const ears = atEars(solution.rig, solution.seat, responseOf(bank, axis));
  for (const entry of ears.entries) applyDelay(entry, axis, -bank.latency / 48000, 1 / bank.gain);
  return ears;
}

const chosenRow = (filters: TransferMatrix) => [filters.at(CHOSEN, 0), filters.at(CHOSEN, 1)];

describe.each(['matched', 'flat'])('%s emphasis', (mode) => {
  it.each([{ method: 'exact' }, { method: 'tikhonov', beta: 0.1 }])(
    'leaves the ears alone, with the $method inverse',
    async (inverse) => {
      expect(
        changeDb(ideal(await solutionOf(mode, { inverse })), ideal(await solutionOf(undefined, { inverse }))),
      ).toBeLessThan(-100);
    },
  );

  it('leaves them alone through written filters, without a room', async () => {
    const open = { room: undefined };
    expect(
      changeDb(written(await solutionOf(mode, open)), written(await solutionOf(undefined, open))),
    ).toBeLessThan(-30);
  });

  it("at least doubles the loudspeaker's share of the power", async () => {
    const [plain, emphasised] = [await solutionOf(), await solutionOf(mode)].map((solution) =>
      drive(solution, axis),
    );
    const share = (filters: TransferMatrix) => energy(chosenRow(filters)) / energy(filters.entries);
    expect(share(emphasised)).toBeGreaterThan(2 * share(plain));
  });
});

it('is flatter with `flat` than with `matched`, in the room', async () => {
  const ripple = async (mode: string) => {
    const row = chosenRow(drive(await solutionOf(mode), axis));
    const levels = axis.map((_, i) => 10 * Math.log10(powerAt(row[0], i) + powerAt(row[1], i)));
    const average = mean(levels);
    return mean(levels.map((level) => (level - average) ** 2));
  };
  expect(await ripple('flat')).toBeLessThan(await ripple('matched'));
});
