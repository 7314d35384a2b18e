import type { Design } from '../design/schema.ts';
import { applicable, formatDb } from '../numeric/format.ts';
import type { PassiveStudy } from '../studies/passive.ts';
import { designFrame } from './design-frame.ts';
import type { Fact, LinePlot, Series } from './plot.ts';
import { decibelAxis } from './render/axes.ts';
import { ceilingDb, linePlot } from './render/readings.ts';

export function amplifierPlot({ count, reason, own, passive }: PassiveStudy, design: Design): LinePlot {
  const series = applicable<Series>([
    { label: 'This design', colour: 'accent', x: own.frequencies, y: own.lossDb },
    passive && { label: 'Passive, 2 channels', colour: 'text', x: passive.frequencies, y: passive.lossDb },
  ]);
  const fact = (label: string, key: 'worstLossDb' | 'separationDb', how: string): Fact | false => {
    const [now, then] = [own[key], passive?.[key]];
    return (
      now !== undefined &&
      then !== undefined && { label, value: formatDb(then), explanation: `${how} Now ${formatDb(now)}.` }
    );
  };
  return linePlot({
    ...designFrame(design, own.frequencies),
    title: passive ? 'Loss on two amplifier channels' : 'Loss',
    explanation: reason,
    y: decibelAxis('Loss', [-10, ceilingDb(series, 20, design.band)]),
    series,
    facts: applicable([
      { label: 'Amplifier channels', value: String(count), explanation: 'As designed.' },
      fact('Loss if passive', 'worstLossDb', 'Minimum phase; no delay, boost or centre.'),
      fact('Separation if passive', 'separationDb', 'For the median person, with the inverse solved again.'),
    ]),
  });
}
