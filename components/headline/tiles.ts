// The headline's tiles, each beside the same figure of stereo.
import { html, nothing, type TemplateResult } from 'lit';
import { FIGURES, type FigureKey } from '../../src/figures/table.ts';
import { SWEET_DB } from '../../src/judge/sweet-spot.ts';
import { applicable } from '../../src/numeric/format.ts';
import type { Shown } from './figure-job.ts';
import type { Reading } from './figure.ts';
import './figure.ts';

export type Source = (key: FigureKey) => Shown;

interface Details {
  /** Follows the unit. */
  suffix?: string;
  readings?: (Reading | false)[];
  /** In place of stereo's line. */
  beside?: string;
  /** In place of the figure's conditions. */
  explanation?: string;
}

/** `crowded` is the number of seats, if that is more than stereo can separate. */
export function tiles(
  own: Source,
  stereo: Source,
  { measured, crowded, listener }: { measured: boolean; crowded?: number; listener: string },
): TemplateResult[] {
  function tile(name: string, key: FigureKey, details: Details = {}): TemplateResult {
    const { value, text, remark, conditions, stale } = own(key);
    const {
      suffix = '',
      readings = [],
      beside = `Stereo ${stereo(key).text}`,
      explanation = conditions,
    } = details;
    return html`<osd-figure
      data-figure=${name}
      data-value=${value ?? nothing}
      label=${FIGURES[key].label}
      title=${applicable([FIGURES[key].help, conditions, remark]).join('\n')}
      .busy=${stale}
      .value=${typeof value === 'number' ? text + suffix : text}
      .readings=${applicable(readings)}
      .beside=${beside}
      explanation=${explanation ?? ''}
    ></osd-figure>`;
  }
  const reading = (label: string, key: FigureKey): Reading => ({ label, ...own(key) });
  const loudness = (source: Source): string => {
    const [centre, side] = [source('loudnessLostDb'), source('sideLoudnessLostDb')];
    return centre.value === undefined ? '–' : `${centre.text.split(' ')[0]} to ${side.text}`;
  };

  const [loss, typical, head, sweet] = (
    ['lossDb', 'typicalSeparationDb', 'headSeparationDb', 'sweetSpotM'] as const
  ).map(own);
  const lossTile = tile('loss', 'lossDb', {
    readings: [
      (FIGURES.boostDb.shown?.([own('boostDb').value ?? null]) ?? false) && reading('Boost', 'boostDb'),
      {
        ...reading('Loudness lost', 'loudnessLostDb'),
        text: loudness(own),
        title: 'On music, from a sound in the centre to one at the side.',
      },
    ],
    beside: crowded
      ? `Stereo cannot separate ${crowded} seats`
      : `Stereo ${stereo('lossDb').text}, loudness ${loudness(stereo)}`,
    explanation: applicable([loss.conditions, loss.remark]).join('; '),
  });
  // A plant holds one head at one place, so the only other listener to it is one whom the user chooses.
  if (measured) {
    const explanation = head.conditions ?? 'The filters invert this plant. Measure again to check them.';
    return [
      lossTile,
      tile('separation', 'headSeparationDb', { beside: '', explanation }),
      tile('width', 'widthM', { explanation: 'Driver to driver' }),
    ];
  }
  return [
    lossTile,
    tile('separation', 'typicalSeparationDb', {
      readings: [
        reading('Unlucky', 'unluckySeparationDb'),
        head.value !== undefined && { ...reading(listener, 'headSeparationDb'), title: head.conditions },
      ],
      beside: `Stereo ${stereo('typicalSeparationDb').text}, unlucky ${stereo('unluckySeparationDb').text}`,
    }),
    tile('direction', 'directionErrorDeg', { explanation: typical.conditions && 'A model’s prediction' }),
    tile('tone', 'toneErrorDb', { explanation: typical.conditions && 'The same people' }),
    tile('sweet-spot', 'sweetSpotM', {
      suffix: ' across',
      explanation: sweet.conditions
        ? `${sweet.value ? '' : 'Under '}${SWEET_DB} dB for ${sweet.conditions}`
        : sweet.remark,
    }),
  ];
}
