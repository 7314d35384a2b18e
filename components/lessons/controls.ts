import { html, type TemplateResult } from 'lit';
import { SEATED, type Pose } from '../../src/acoustics/geometry.ts';
import { formatDegrees, formatHz } from '../../src/numeric/format.ts';
import { slider } from '../listen/card.ts';
import { choice } from '../listen/choice.ts';

const STEPS_PER_OCTAVE = 12;
const stepAt = (hertz: number): number => Math.round(STEPS_PER_OCTAVE * Math.log2(hertz / 1000));

/** Moves in semitones from 1 kHz. */
export const frequencySlider = (
  value: number,
  [low, high]: readonly [number, number],
  set: (hertz: number) => void,
): TemplateResult =>
  slider({
    label: 'Frequency',
    range: [stepAt(low), stepAt(high), 1],
    value: stepAt(value),
    text: formatHz(value),
    set: (step) => set(Number((1000 * 2 ** (step / STEPS_PER_OCTAVE)).toPrecision(3))),
  });

export const spanSlider = (value: number, least: number, set: (degrees: number) => void): TemplateResult =>
  slider({ label: 'Span', range: [least, 180, 1], value, text: formatDegrees(value), set });

/** A row of buttons with its name beside it, in line with the sliders. */
export const namedChoice: typeof choice = (label, ...rest) =>
  html`<div class="choice"><span aria-hidden="true">${label}</span>${choice(label, ...rest)}</div>`;

export const movedLeft = (centimetres: number): Pose => ({ ...SEATED, offset: [0, centimetres / 100, 0] });

export function headSlider({ offset }: Pose, set: (pose: Pose) => void): TemplateResult {
  const value = 100 * offset[1];
  const text = `${value.toFixed(1)} cm`;
  return slider({
    label: 'Head moved',
    range: [0, 10, 0.5],
    value,
    text,
    set: (moved) => set(movedLeft(moved)),
  });
}
