// Kaminuma's figure: SNR against taps, for ever more of an array's loudspeakers.
import { SNR_BAND } from '../judge/snr.ts';
import { formatDb, formatHz } from '../numeric/format.ts';
import type { LinePlot, Series } from './plot.ts';
import { decibelAxis } from './render/axes.ts';
import { ceilingDb, linePlot } from './render/readings.ts';

/** `snrDb` is [count][length]. The last count and the last length are the design's own. */
export function snrPlot({
  lengths,
  counts,
  snrDb,
}: {
  lengths: number[];
  counts: number[];
  snrDb: number[][];
}): LinePlot {
  const taps = lengths[lengths.length - 1];
  const series = counts
    .map((count, i): Series => {
      const all = i === counts.length - 1;
      return {
        label: `${all ? 'All' : 'First'} ${count}`,
        colour: all ? 'text' : i,
        x: lengths,
        y: snrDb[i],
      };
    })
    .reverse();
  return linePlot({
    title: 'SNR against taps',
    explanation: `The wanted impulse over the error at both ears, ${SNR_BAND.map(formatHz).join(' to ')}, without emphasis.`,
    x: { label: 'Taps', unit: '', scale: 'log', whole: true, range: [Math.min(lengths[0], taps / 2), taps] },
    y: decibelAxis('SNR', [10 * Math.floor(Math.min(0, ...snrDb.flat()) / 10), ceilingDb(series, 30)]),
    series,
    facts: series.map(({ label, y }, i) => ({
      label: `${label} loudspeakers`,
      value: formatDb(y[y.length - 1]),
      explanation: i === 0 ? `With ${taps} taps. The rest use the start of the list.` : '',
    })),
  });
}
