// The filters as they are written to a file: cut to their taps, with their common gain.
import type { FilterReport } from '../judge/filter-report.ts';
import { placeLoudspeakers } from '../design/placement.ts';
import type { Design } from '../design/schema.ts';
import { responseOf } from '../dsp/filter-matrix.ts';
import { peakSize } from '../dsp/window.ts';
import { logAxis } from '../numeric/axis.ts';
import { formatDb } from '../numeric/format.ts';
import { toDb } from '../numeric/scalar.ts';
import type { FilterBank } from '../realise/filter-cut.ts';
import { designFrame, forRoom, groupNames, outputStyles } from './design-frame.ts';
import type { LinePlot, Series } from './plot.ts';
import { decibelAxis, timeAxis } from './render/axes.ts';
import { extremes, linePlot } from './render/readings.ts';

/** The time plot shows where some filter is above this share of its way's peak. */
const VISIBLE_SHARE = 0.05;
const ENVELOPE_POINTS = 256;

export interface Written {
  bank: FilterBank;
  report: FilterReport;
}

const millisecondsOf = (bank: FilterBank, samples: number): number => (1000 * samples) / bank.sampleRate;

/** The filters of each way, from both inputs. */
function filtersByGroup(design: Design, bank: FilterBank): Float32Array[][] {
  const placed = placeLoudspeakers(design);
  return groupNames(design).map((_, group) =>
    bank.responses.filter((_, m) => placed[m].group === group).flat(),
  );
}

export function impulsePlot({ bank }: Written, design: Design): LinePlot {
  const peaks = filtersByGroup(design, bank).map((filters) => Math.max(...filters.map(peakSize)) || 1);
  const scaled = placeLoudspeakers(design).map(({ group }, m) =>
    bank.responses[m][0].map((tap) => tap / peaks[group]),
  );
  const times = Float64Array.from(scaled[0], (_, i) => millisecondsOf(bank, i));
  const visible = times.filter((_, i) => scaled.some((taps) => Math.abs(taps[i]) > VISIBLE_SHARE));
  const all = visible.length > 0 ? visible : times;
  const x = timeAxis([Math.max(0, Math.floor(all[0] - 0.25)), Math.ceil(all[all.length - 1] + 0.25)]);
  return {
    kind: 'line',
    title: 'Filters in time',
    explanation: 'From the left input to each driver. Each way is scaled to its own peak.',
    summary: `The main part of the filters lies between ${x.range[0]} and ${x.range[1]} ms.`,
    x,
    y: { label: 'Share of peak', unit: '', scale: 'linear', range: [-1.05, 1.05] },
    series: outputStyles(design).map((style, m) => ({ ...style, x: times, y: scaled[m] })),
  };
}

export function filterGainPlot({ bank, report }: Written, design: Design): LinePlot {
  const top = Math.min(bank.sampleRate / 2, Math.max(20000, design.band[1]));
  const frequencies = logAxis(Math.min(20, design.band[0]), top, 600);
  const response = responseOf(bank, frequencies);
  const series = outputStyles(design).map((style, m) => {
    const { re, im } = response.at(m, 0);
    return { ...style, x: frequencies, y: re.map((real, i) => toDb(Math.hypot(real, im[i]))) };
  });
  const frame = designFrame(design, frequencies);
  const y = decibelAxis('Gain', [-50, 10]);
  const explanation = 'From the left input to each driver, as written to the file.';
  const plot = linePlot({
    title: 'Filters in frequency',
    explanation,
    x: frame.x,
    y,
    series,
    warnings: report.warnings,
  });
  return forRoom(design.room?.invert ? design.room : undefined, { ...frame, ...plot }, 'highest');
}

export function decayPlot({ bank, report }: Written, design: Design): LinePlot {
  const taps = bank.responses[0][0].length;
  const block = Math.ceil(taps / ENVELOPE_POINTS);
  const starts = Array.from({ length: Math.ceil(taps / block) }, (_, i) => i * block);
  const times = starts.map((start) => millisecondsOf(bank, start));
  const names = groupNames(design);
  const series = filtersByGroup(design, bank).map((filters, group) => ({
    label: names[group],
    colour: group,
    x: times,
    y: starts.map((start) =>
      toDb(Math.max(...filters.map((one) => peakSize(one.subarray(start, start + block))))),
    ),
  }));
  return linePlot({
    title: 'Filter decay',
    explanation: 'A filter that is still loud near its ends needs more taps.',
    x: timeAxis([0, millisecondsOf(bank, taps)]),
    y: decibelAxis('Envelope', [-140, 0]),
    series,
    markers: [{ x: millisecondsOf(bank, bank.latency), label: 'Latency' }],
    facts: [
      {
        label: 'Pre-ringing',
        value: formatDb(report.preRingingDb),
        explanation: 'The share of the energy that comes more than 1 ms ahead of the sound.',
      },
    ],
  });
}

export function achievedPlot({ report }: Written, design: Design): LinePlot {
  const { frequencies, separationDb } = report;
  const frame = designFrame(design, frequencies);
  const series: Series[] = [{ label: 'At the seat', colour: 'accent', x: frequencies, y: separationDb }];
  const y = decibelAxis('Separation', [0, extremes(series[0], design.band).highest.y > 100 ? 200 : 100]);
  const explanation = 'What is left once the filters are cut to their taps.';
  const facts = [
    {
      label: 'Least separation',
      value: formatDb(report.worstSeparationDb),
      explanation: 'A check of the written filters, on the head that they were solved for. People get less.',
    },
  ];
  const plot = {
    ...frame,
    facts,
    title: 'Separation as written',
    explanation,
    y,
    series,
    warnings: report.warnings,
  };
  return forRoom(design.room, linePlot(plot, 'lowest'), 'mean');
}
