// The parts of <osd-scene> that hold no state.
import { html, nothing, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import { hasField } from '../../src/studies/field/field-head.ts';
import type { SoundField } from '../../src/studies/field/sound-field.ts';
import type { SweetSpotMap } from '../../src/judge/sweet-spot-map.ts';
import { SWEET_DB } from '../../src/judge/sweet-spot.ts';
import { store } from '../../src/app/state/store.ts';
import { addWay, removeWay } from '../../src/design/edit.ts';
import { headName } from '../../src/design/heads/index.ts';
import { MAX_WAYS } from '../../src/design/parameters.ts';
import { wayName } from '../../src/design/placement.ts';
import { hasSurroundings } from '../../src/design/surroundings.ts';
import { formatDb, formatHz, formatLength } from '../../src/numeric/format.ts';
import { groupProperty } from '../theme.ts';
import type { CameraRig } from './camera-rig.ts';
import { coloursOf, FIELD_SCALES, type FieldMode } from './field-scales.ts';
import type { Cabinet } from './layout.ts';

const SIDES = ['Left', 'Right'];
/** Ears closer on the canvas than this many pixels are not marked: the marks would hide the head. */
const EAR_MARK_ROOM = 70;
/** An exact null is only as deep as the arithmetic. */
const DEEPEST_DB = -60;

/** Pixels from a cabinet to the mark of its share. */
const SHARE_GAP = 10;

export const percent = (share: number): string => `${Math.round(100 * share)}%`;

export function segmented<Value>(
  label: string,
  choices: [Value, string][],
  current: Value,
  choose: (value: Value) => void,
): TemplateResult {
  const button = ([value, text]: [Value, string]): TemplateResult =>
    html`<button aria-pressed=${value === current} @click=${() => choose(value)}>${text}</button>`;
  return html`<div class="segmented" role="group" aria-label=${label}>${choices.map(button)}</div>`;
}

/** Removal takes the selected pair, or else the highest. */
export function pairButtons(): TemplateResult | typeof nothing {
  const { design, selected } = store.state;
  if (!design.ways) return nothing;
  const count = design.ways.length;
  const target = Math.min(selected ?? count, count - 1);
  const remove = (): void => {
    if (store.edit((draft) => removeWay(draft, target))) store.set({ selected: undefined });
  };
  return html`
    <button ?disabled=${count >= MAX_WAYS} @click=${() => store.edit(addWay)}>Add pair</button>
    <button ?disabled=${count < 2} title="Remove the pair “${wayName(design, target)}”" @click=${remove}>
      Remove pair
    </button>
  `;
}

export function colourBar(mode: FieldMode, frequency: number): TemplateResult {
  const { ticks, unit } = FIELD_SCALES[mode];
  const title = {
    level: `Level at ${formatHz(frequency)}`,
    waves: `Pressure at ${formatHz(frequency)}`,
    sweet: 'Mean separation',
    following: 'Mean separation',
    followingLoss: 'Worst loss',
    direction: 'Direction error',
  }[mode];
  const stops = coloursOf(mode, 17).map((rgb) => `rgb(${rgb.join()})`);
  return html`<div class="legend row muted">
    <span><b>${title}</b>${unit}</span>
    <div class="colours">
      <div class="ramp" style=${styleMap({ background: `linear-gradient(to right, ${stops.join()})` })}></div>
      <div class="ticks">${ticks.map((tick) => html`<span>${tick}</span>`)}</div>
    </div>
  </div>`;
}

const earLevel = (db: number): string => (db < DEEPEST_DB ? `under −${-DEEPEST_DB} dB` : formatDb(db));

export function earMarks({ ears }: SoundField, rig: CameraRig): TemplateResult[] {
  const spots = ears.map(({ position }) => rig.spotOf(position));
  if (Math.hypot(spots[0].x - spots[1].x, spots[0].y - spots[1].y) < EAR_MARK_ROOM) return [];
  return spots.map(
    ({ x, y }, ear) =>
      html`<div
        class="ear ${x < spots[1 - ear].x ? 'left' : ''}"
        data-ear=${ear}
        style=${styleMap({ left: `${x}px`, top: `${y}px` })}
      >
        <span>${SIDES[ear]} ear <b>${earLevel(ears[ear].levelDb)}</b></span>
      </div>`,
  );
}

export function fieldSummary({ frequency, ears }: SoundField, input: number): string {
  const levels = ears.map(({ levelDb }, ear) => `${SIDES[ear]} ear: ${earLevel(levelDb)}.`);
  return `${SIDES[input]} input at ${formatHz(frequency)}. ${levels.join(' ')}`;
}

/** Says where the picture is not simply the design's own field. */
export function fieldCaption(field: SoundField, close: boolean): string {
  const { design, listener } = store.state;
  const heard = listener ?? design.head;
  const notes = [
    !hasField(design.head) &&
      `${headName(design.head)} has no field of its own: this is the same layout solved for the sphere.`,
    listener && !hasField(listener) && `The sphere stands in for ${headName(listener)} as the listener.`,
    close && heard.model === 'free-field' && 'Sound passes through a free-field head.',
    close &&
      heard.model === 'free-field' &&
      heard.spanCorrection &&
      'Rings: its span-corrected ears, for the loudest pair.',
    hasSurroundings(design) && 'The field is the direct sound alone.',
    !close && field.cropped && 'Waves this short are drawn near the head only.',
  ];
  return notes.filter(Boolean).join(' ');
}

export function sweetCaption({ lateral, forward, halfWidth, halfDepth }: SweetSpotMap): string {
  const [width, depth] = [lateral, forward].map(([low, high]) => formatLength(high - low));
  const spot =
    lateral[1] > lateral[0]
      ? `White outline: ${SWEET_DB} dB, ${width} wide and ${depth} long.`
      : `Even the seat has under ${SWEET_DB} dB.`;
  return `${spot} Map: ${formatLength(2 * halfWidth)} × ${formatLength(2 * halfDepth)}.`;
}

/** Each loudspeaker's share of the power, beyond it as seen from the seat. A mark that would cover a larger one is left out. */
export function shareMarks(cabinets: Cabinet[], shares: number[], rig: CameraRig): TemplateResult[] {
  const seat = rig.spotOf([0, 0, 0]);
  const marks = cabinets.map(({ position, height, group }, m) => {
    const { x, y, pixelsPerMetre, inView } = rig.spotOf(position);
    const outward = (SHARE_GAP + height * pixelsPerMetre) / Math.max(1, Math.hypot(x - seat.x, y - seat.y));
    return {
      x: x + 1.3 * outward * (x - seat.x),
      y: Math.max(10, y + outward * (y - seat.y)),
      inView,
      group,
      share: shares[m],
    };
  });
  const shown: typeof marks = [];
  for (const mark of marks.toSorted((a, b) => b.share - a.share)) {
    const covers = shown.some(({ x, y }) => Math.abs(x - mark.x) < 32 && Math.abs(y - mark.y) < 18);
    if (mark.inView && !covers) shown.push(mark);
  }
  return marks.map(
    (mark) =>
      html`<span
        class="share"
        aria-hidden="true"
        data-share=${mark.share}
        ?hidden=${!shown.includes(mark)}
        style=${styleMap({ left: `${mark.x}px`, top: `${mark.y}px`, '--colour': `var(${groupProperty(mark.group)})` })}
        >${percent(mark.share)}</span
      >`,
  );
}
