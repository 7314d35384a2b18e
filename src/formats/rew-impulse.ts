// REW's "Export impulse response as text": lines of `value // label`, then one sample a line.
import { InputError } from '../numeric/input-error.ts';
import { decodeText } from './text.ts';
import type { Audio } from './wav.ts';

export interface TimedAudio extends Audio {
  /** Seconds from the timing reference to the first sample, if the file says. */
  startTime?: number;
  /** What the file says of itself that spoils it for a plant. */
  notes?: string[];
}

const RATES = [1000, 768_000];
const NUMBER = /^[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?$/i;

export const isRewImpulse = (text: string): boolean =>
  /Impulse Response data saved by REW|\/\/ *Sample interval/i.test(text);

export function readRewImpulse(bytes: Uint8Array): TimedAudio {
  const text = decodeText(bytes);
  const fields = new Map<string, number>();
  const written: number[] = [];
  text.split(/\r\n|[\r\n]/).forEach((line, i) => {
    const [value, label] = line.split('//', 2).map((part) => part.trim()) as [string, string?];
    // Older versions put no star before the lines of text at the top.
    if (!value || value.startsWith('*') || (fields.size === 0 && !NUMBER.test(value))) return;
    const number = Number(value.replace(',', '.'));
    if (!NUMBER.test(value) || !(Math.abs(number) < 1e15))
      throw new InputError(`line ${i + 1}, "${line.slice(0, 60)}": expected one number.`);
    if (label === undefined) written.push(number);
    else fields.set(label.replace(/ *\(.*/, '').toLowerCase(), number);
  });
  const field = (label: string): number => {
    const value = fields.get(label.toLowerCase());
    if (value !== undefined) return value;
    throw new InputError(`its header gives no "${label}". Export it again from REW, with the headers.`);
  };
  const sampleRate = Math.round(1 / field('Sample interval'));
  if (!(sampleRate >= RATES[0] && sampleRate <= RATES[1]))
    throw new InputError(`its sample interval, ${field('Sample interval')} s, is not that of an audio rate.`);
  if (written.length === 0 || written.length !== field('Response length'))
    throw new InputError(`it promises ${field('Response length')} samples and holds ${written.length}.`);
  const gain = /IR is normalised/i.test(text) ? field('Peak value before normalisation') : 1;
  return {
    sampleRate,
    channels: [Float32Array.from(written, (sample) => gain * sample)],
    startTime: field('Start time'),
    notes: /IR is (?:the )?min/i.test(text)
      ? [
          'It is the minimum-phase version, which has lost the delay that cancellation needs. Export the measured one.',
        ]
      : [],
  };
}
