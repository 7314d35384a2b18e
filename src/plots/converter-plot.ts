import type { HeardTone } from '../studies/lessons/converter-noise.ts';
import type { LinePlot } from './plot.ts';

const CYCLES = 2;

/** Two cycles of a tone at the left ear: what each side brings, and what is left when they add. */
export function converterPlot(
  title: string,
  frequency: number,
  { sampleRate, ears, sides, amplitude }: HeardTone,
): LinePlot {
  const frames = Math.ceil((CYCLES * sampleRate) / frequency) + 1;
  const x = Float64Array.from({ length: frames }, (_, i) => (1000 * i) / sampleRate);
  const start = (signal: Float32Array): Float32Array => signal.slice(0, frames);
  return {
    kind: 'line',
    title,
    explanation: 'The waves at the left ear.',
    summary: `With the loudest output at full scale, the waves add up to ${Math.round(100 * amplitude)}% of what one loudspeaker gives alone.`,
    x: { label: 'Time', unit: 'ms', scale: 'linear', range: [0, x[frames - 1]] },
    y: { label: 'Pressure', unit: '', scale: 'linear', range: [-2, 2] },
    series: [
      { label: 'Their sum', colour: 'text', x, y: start(ears[0]) },
      { label: 'From the left', colour: 0, thin: true, x, y: start(sides[0]) },
      { label: 'From the right', colour: 1, thin: true, dash: 'dashed', x, y: start(sides[1]) },
    ],
  };
}
