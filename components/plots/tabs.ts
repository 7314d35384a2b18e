import { html, type TemplateResult } from 'lit';
import type { State } from '../../src/app/state/store.ts';
import type { JobInput, Lane } from '../../src/app/jobs/worker-bridge.ts';
import type { Design } from '../../src/design/schema.ts';
import { NEEDS } from '../../src/plots/catalogue.ts';
import type { PlotGroupJob, PlotGroupSource } from './plot-group.ts';
import './tolerance-tab.ts';

export interface Tab {
  id: string;
  label: string;
  /** Shown side by side. */
  sources?: PlotGroupSource[];
  /** In place of `sources`, for a tab with controls of its own. */
  content?: TemplateResult;
  /** Fetches the code of `content` when the tab is first chosen. */
  load?: () => Promise<unknown>;
  /** Whether it shows the hybrid itself, where other tabs show its plain inverse. */
  showsHybrid?: boolean;
  /** The designs for which it is offered; all, if absent. */
  applies?: (design: Design) => boolean;
}

const source = <Name extends PlotGroupJob>(
  job: Name,
  lane: Lane,
  ...keys: (keyof JobInput<Name> & keyof State)[]
): PlotGroupSource => ({ job, lane, keys });

/** More loudspeakers or seats than this, or any room, cannot be solved between two moves of the pointer. */
const QUICK_LOUDSPEAKERS = 16;
const QUICK_SEATS = 2;

export const isSlow = ({ room, loudspeakers = [], seats = [] }: Design): boolean =>
  room !== undefined || loudspeakers.length > QUICK_LOUDSPEAKERS || seats.length > QUICK_SEATS;

/** Plots that answer one question. */
export interface Question {
  id: string;
  question: string;
  /** In its place on a narrow screen. */
  short: string;
  tabs: Tab[];
}

/** To add a plot, write a group in src/library, name it in src/plots/catalogue.ts, and list it here. */
export const QUESTIONS: Question[] = [
  {
    id: 'cost',
    question: 'What does it cost?',
    short: 'Cost',
    tabs: [
      { id: 'loss', label: 'Loss', sources: [source('lossPlotGroup', 'pointer', 'design')] },
      { id: 'condition', label: 'Condition', sources: [source('conditionPlotGroup', 'pointer', 'design')] },
      { id: 'drive', label: 'Drive', sources: [source('drivePlotGroup', 'pointer', 'design')] },
    ],
  },
  {
    id: 'hearing',
    question: 'What is heard?',
    short: 'Hearing',
    tabs: [
      {
        id: 'separation',
        label: 'Separation',
        sources: [source('separationPlotGroup', 'people', 'design', 'pose', 'listener', 'panel')],
      },
      { id: 'tone', label: 'Tone', sources: [source('tonePlotGroup', 'people', 'design', 'panel')] },
      {
        id: 'room',
        label: 'Room',
        sources: [source('earlyPlotGroup', 'pool', 'design', 'selected')],
        applies: NEEDS.room.met,
      },
      {
        id: 'direction',
        label: 'Direction',
        content: html`<osd-localisation></osd-localisation>`,
        load: () => import('../localisation/localisation.ts'),
        showsHybrid: true,
        applies: NEEDS.oneSeatArray.met,
      },
    ],
  },
  {
    id: 'margin',
    question: 'What upsets it?',
    short: 'Margins',
    tabs: [
      {
        id: 'sweet-spot',
        label: 'Sweet spot',
        sources: [source('sweetSpotPlotGroup', 'pool', 'design', 'listener')],
      },
      { id: 'tolerance', label: 'Tolerance', content: html`<osd-tolerance-tab></osd-tolerance-tab>` },
    ],
  },
  {
    id: 'drivers',
    question: 'What do the drivers do?',
    short: 'Drivers',
    tabs: [
      { id: 'level', label: 'Max level', sources: [source('levelPlotGroup', 'pool', 'design')] },
      {
        id: 'amplifiers',
        label: 'Amplifiers',
        sources: [source('amplifierPlotGroup', 'people', 'design', 'panel')],
        applies: NEEDS.ways.met,
      },
      {
        id: 'radiation',
        label: 'Radiation',
        sources: [
          source('cursorRadiationPlotGroup', 'pointer', 'design', 'cursorHz'),
          source('spillPlotGroup', 'pool', 'design'),
        ],
      },
      {
        id: 'emphasis',
        label: 'Emphasis',
        sources: [source('emphasisPlotGroup', 'pool', 'design', 'selected')],
        applies: NEEDS.array.met,
      },
      {
        id: 'track',
        label: 'Track',
        sources: [source('trackPlotGroup', 'pool', 'design')],
        applies: NEEDS.continuous.met,
      },
    ],
  },
  {
    id: 'filters',
    question: 'Do the filters fit?',
    short: 'Filters',
    tabs: [
      {
        id: 'filters',
        label: 'Filters',
        sources: [source('filterPlotGroup', 'pool', 'design')],
        applies: NEEDS.filters.met,
      },
      {
        id: 'filter-check',
        label: 'Filter check',
        sources: [source('filterCheckPlotGroup', 'pool', 'design')],
        applies: NEEDS.filters.met,
      },
      {
        id: 'snr',
        label: 'SNR',
        sources: [source('snrPlotGroup', 'pool', 'design')],
        applies: NEEDS.centredArray.met,
      },
    ],
  },
];
