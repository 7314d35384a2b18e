// Kaminuma's figure: SNR against taps, for ever more of an array's loudspeakers.
import { firstLoudspeakers, SNR_BAND, snrByTaps } from '../judge/snr.ts';
import { formatDb, formatHz } from '../numeric/format.ts';
import type { Task } from '../numeric/task.ts';
import type { Solution } from '../solve/solution.ts';
import type { PlotGroup, Series } from './plot.ts';
import { decibelAxis } from './render/axes.ts';
import { ceilingDb, linePlot } from './render/readings.ts';

const COUNTS = [2, 3, 4, 8, 16];
const HALVINGS = [32, 16, 8, 4, 2, 1];

export function* snrPlots(solution: Solution): Task<PlotGroup> {
  const { taps } = solution.problem.filter;
  const lengths = HALVINGS.map((share) => Math.floor(taps / share)).filter((n) => n >= Math.min(32, taps));
  const counts = [...COUNTS.filter((count) => count < solution.rig.channels), solution.rig.channels];
  const series: Series[] = [];
  for (const [i, count] of counts.entries()) {
    const task = snrByTaps(firstLoudspeakers(solution, count), lengths);
    const y = yield* task;
    const all = count === solution.rig.channels;
    series.unshift({ label: `${all ? 'All' : 'First'} ${count}`, colour: all ? 'text' : i, x: lengths, y });
  }
  const lowest = Math.min(0, ...series.flatMap(({ y }) => Array.from(y)));
  const axes = {
    x: { label: 'Taps', unit: '', scale: 'log', whole: true, range: [Math.min(lengths[0], taps / 2), taps] },
    y: decibelAxis('SNR', [10 * Math.floor(lowest / 10), ceilingDb(series, 30)]),
  } as const;
  const explanation = `The wanted impulse over the error at both ears, ${SNR_BAND.map(formatHz).join(' to ')}, without emphasis.`;
  return {
    plots: [linePlot({ title: 'SNR against taps', explanation, ...axes, series })],
    facts: series.map(({ label, y }, i) => ({
      label: `${label} loudspeakers`,
      value: formatDb(y[y.length - 1]),
      explanation: i === 0 ? `With ${taps} taps. The rest use the start of the list.` : '',
    })),
  };
}
