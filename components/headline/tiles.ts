// The headline's figures, each beside that of stereo. Their names are those of Compare's rows.
import { html, nothing, type TemplateResult } from 'lit';
import { isBoost, ROW, type FigureKey } from '../../src/studies/compare/rows.ts';
import { SWEET_DB } from '../../src/judge/sweet-spot.ts';
import { ASIDE } from '../../src/app/state/seats.ts';
import { store } from '../../src/app/state/store.ts';
import { headName, isMeasuredPlant } from '../../src/design/heads/index.ts';
import { isSolvedFor, listenerName, panelName, whereSeated } from '../../src/design/listener.ts';
import { widthOf } from '../../src/design/placement.ts';
import type { Design } from '../../src/design/schema.ts';
import { formatDb, formatHz } from '../../src/numeric/format.ts';
import type { DesignFigures } from './design-figures.ts';
import type { Reading } from './figure.ts';
import './figure.ts';

interface Tile {
  name: string;
  key: FigureKey;
  /** In place of the row's. */
  label?: string;
  value: number | null | undefined;
  /** Follows the unit. */
  suffix?: string;
  busy: boolean;
  readings?: (Reading | false)[];
  /** Stereo's line. */
  beside: string;
  /** For whom and where it holds. */
  explanation: string;
}

const text = (key: FigureKey, value: number | null | undefined): string | undefined =>
  value === undefined || value === null ? undefined : ROW[key].format(value);
const stereoText = (key: FigureKey, value: number | null | undefined): string =>
  `Stereo ${text(key, value) ?? '–'}`;

const tile = ({
  name,
  key,
  label,
  value,
  suffix = '',
  busy,
  readings = [],
  beside,
  explanation,
}: Tile): TemplateResult =>
  html`<osd-figure
    data-figure=${name}
    data-value=${value ?? nothing}
    label=${label ?? ROW[key].label}
    title=${ROW[key].help}
    .busy=${busy}
    .value=${text(key, value)?.concat(suffix) ?? '–'}
    .readings=${readings.filter((reading) => reading !== false)}
    .beside=${beside}
    explanation=${explanation}
  ></osd-figure>`;

/** A room's figures wait for the end of a drag. */
const waits = (): boolean => store.inGesture && store.state.design.room !== undefined;

export function earlyTile(own: DesignFigures, stereo: DesignFigures, stereoFits: boolean): TemplateResult {
  const { design, pose, listener } = store.state;
  const early = own.early.value;
  const how = design.room?.invert ? ', room ignored' : '';
  const where = early?.aside ? ASIDE : whereSeated(design, pose);
  return tile({
    name: 'early',
    key: 'earlySeparationDb',
    value: early?.separationDb,
    busy: own.early.busy || waits(),
    beside: stereoFits ? stereoText('earlySeparationDb', stereo.early.value?.separationDb) + how : '',
    explanation: `First 5 ms; ${listenerName(design, listener)} ${where}`,
  });
}

function stereoLoss({ loss, costs }: DesignFigures): string {
  const { seats = [], room } = store.state.design;
  const name = room?.invert ? 'Stereo, no room,' : room ? 'Stereo' : 'Stereo ±30°';
  if (seats.length > 1) {
    if (costs.busy || !costs.value) return `${name} –`;
    if (costs.value.failsItsSeats) return `Stereo cannot separate ${seats.length} seats`;
  }
  return [
    `${name} ${text('lossDb', loss.value?.lossDb) ?? '–'}`,
    isBoost(costs.value?.boostDb) && `boost ${text('boostDb', costs.value?.boostDb)}`,
    costs.value?.levelCostDb !== undefined && `cost ${text('levelCostDb', costs.value.levelCostDb)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function lossTile(own: DesignFigures, stereo: DesignFigures): TemplateResult {
  const { design } = store.state;
  const [loss, costs] = [own.loss.value, own.costs.value];
  const reading = (key: FigureKey, value?: number): Reading => ({
    label: ROW[key].label,
    text: text(key, value),
  });
  const filters = `Filters for ${headName(design.head)}`;
  return tile({
    name: 'loss',
    key: 'lossDb',
    value: loss?.lossDb,
    busy: own.loss.busy || waits(),
    readings: [
      design.inverse.response !== 'natural' && reading('boostDb', costs?.boostDb),
      !design.continuous && reading('levelCostDb', costs?.levelCostDb),
    ],
    beside: stereoLoss(stereo),
    explanation: costs?.failsItsSeats
      ? 'Low only because the seats are not separated'
      : `${filters}${loss ? `; worst at ${formatHz(loss.frequency)}` : ''}`,
  });
}

/** A plant holds one head, so the only other listener to it is one whom the user chooses. */
function plantTile({ loss }: DesignFigures): TemplateResult {
  const { design, pose, listener } = store.state;
  const alone = isSolvedFor(design, pose, listener);
  return tile({
    name: 'separation',
    key: 'typicalSeparationDb',
    label: 'Separation',
    value: alone ? undefined : loss.value?.separationDb,
    busy: loss.busy,
    beside: '',
    explanation: alone
      ? 'The filters invert this plant. Measure again to check them.'
      : `${listenerName(design, listener)}, ${whereSeated(design, pose)}`,
  });
}

export function peopleTiles(own: DesignFigures, stereo: DesignFigures): TemplateResult[] {
  const { design, pose, listener } = store.state;
  if (isMeasuredPlant(design.head)) return [plantTile(own)];
  const [people, others] = [own, stereo].map((figures) => figures.people.value?.figures);
  const unlucky = (heard: typeof people): string | undefined =>
    text('unluckySeparationDb', heard?.separationDb.p10);
  const heardDb = design.room ? undefined : own.loss.value?.separationDb;
  const where = design.room ? 'no room' : whereSeated(design, pose);
  const { busy } = own.people;
  return [
    tile({
      name: 'separation',
      key: 'typicalSeparationDb',
      value: people?.separationDb.p50,
      busy,
      readings: [
        { label: 'Unlucky', text: unlucky(people) },
        heardDb !== undefined && { label: listenerName(design, listener), text: formatDb(heardDb) },
      ],
      beside: `${stereoText('typicalSeparationDb', others?.separationDb.p50)}${others ? `, unlucky ${unlucky(others)}` : ''}`,
      explanation: `${people ? panelName(people) : 'The panel'}, ${where}`,
    }),
    tile({
      name: 'tone',
      key: 'toneErrorDb',
      value: people?.toneErrorDb.p50,
      busy,
      beside: stereoText('toneErrorDb', others?.toneErrorDb.p50),
      explanation: 'The panel’s median',
    }),
  ];
}

export function sweetTile({ sweet }: DesignFigures, stereo: DesignFigures): TemplateResult {
  const { design, listener } = store.state;
  const who = `${listenerName(design, listener)}${(design.seats?.length ?? 1) > 1 ? ', seat 1,' : ''}`;
  const kept = sweet.value === 0 ? `${who} never gets ${SWEET_DB} dB` : `${who} keeps ${SWEET_DB} dB`;
  return tile({
    name: 'sweet-spot',
    key: 'sweetSpotM',
    label: design.room && `${ROW.sweetSpotM.label}, no room`,
    value: sweet.value,
    suffix: ' across',
    busy: sweet.busy,
    beside: sweet.value === null ? '' : stereoText('sweetSpotM', stereo.sweet.value),
    explanation: sweet.value === null ? 'A plant cannot be moved' : kept,
  });
}

export const widthTile = (stereo: Design): TemplateResult =>
  tile({
    name: 'width',
    key: 'widthM',
    value: widthOf(store.state.design),
    busy: false,
    beside: stereoText('widthM', widthOf(stereo)),
    explanation: 'Driver to driver',
  });
