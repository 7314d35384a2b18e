import { html, type TemplateResult } from 'lit';
import type { Lane } from '../../src/app/jobs/worker-bridge.ts';
import type { Design } from '../../src/design/schema.ts';
import type { PlotName } from '../../src/library/plots/index.ts';
import { NEEDS } from '../../src/plots/catalogue.ts';
import type { PlotSource } from './plot-group.ts';
import './tolerance-tab.ts';

export interface Tab {
  id: string;
  label: string;
  /** Shown side by side. */
  sources?: PlotSource[];
  /** In place of `sources`, for a tab with controls of its own. */
  content?: TemplateResult;
  /** Fetches the code of `content` when the tab is first chosen. */
  load?: () => Promise<unknown>;
  /** Whether it shows the hybrid itself, where other tabs show its plain inverse. */
  showsHybrid?: boolean;
  /** The designs for which it is offered; all, if absent. */
  applies?: (design: Design) => boolean;
}

const source = (names: PlotName[], lane: Lane, ...keys: PlotSource['keys']): PlotSource => ({
  names,
  lane,
  keys,
});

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

/** To add a plot, give it an entry in src/library/plots, and name it here. */
export const QUESTIONS: Question[] = [
  {
    id: 'cost',
    question: 'What does it cost?',
    short: 'Cost',
    tabs: [
      { id: 'loss', label: 'Loss', sources: [source(['loss'], 'pointer')] },
      { id: 'condition', label: 'Condition', sources: [source(['condition'], 'pointer')] },
      { id: 'drive', label: 'Drive', sources: [source(['drive'], 'pointer')] },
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
        sources: [source(['separation'], 'people', 'pose', 'listener', 'panel')],
      },
      { id: 'tone', label: 'Tone', sources: [source(['tone'], 'people', 'pose', 'listener', 'panel')] },
      {
        id: 'room',
        label: 'Room',
        sources: [source(['room-early', 'room-response', 'room-decay'], 'pool', 'selected')],
        applies: NEEDS.surroundings.met,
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
        sources: [source(['sweet-spot', 'head-turn'], 'pool', 'listener')],
      },
      { id: 'tolerance', label: 'Tolerance', content: html`<osd-tolerance-tab></osd-tolerance-tab>` },
    ],
  },
  {
    id: 'drivers',
    question: 'What do the drivers do?',
    short: 'Drivers',
    tabs: [
      { id: 'level', label: 'Max level', sources: [source(['max-level', 'cone-travel'], 'pool')] },
      {
        id: 'amplifiers',
        label: 'Amplifiers',
        sources: [source(['amplifiers'], 'people', 'panel')],
        applies: NEEDS.ways.met,
      },
      {
        id: 'radiation',
        label: 'Radiation',
        sources: [source(['radiation'], 'pointer', 'cursorHz'), source(['band-radiation'], 'pool')],
      },
      {
        id: 'emphasis',
        label: 'Emphasis',
        sources: [
          source(['emphasis-share', 'emphasis-response', 'emphasis-colouration'], 'pool', 'selected'),
        ],
        applies: NEEDS.array.met,
      },
      {
        id: 'track',
        label: 'Track',
        sources: [source(['track'], 'pool')],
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
        sources: [source(['filter-impulse', 'filter-gain'], 'pool')],
        applies: NEEDS.filters.met,
      },
      {
        id: 'filter-check',
        label: 'Filter check',
        sources: [source(['filter-decay', 'filter-separation'], 'pool')],
        applies: NEEDS.filters.met,
      },
      {
        id: 'snr',
        label: 'SNR',
        sources: [source(['snr'], 'pool')],
        applies: NEEDS.centredArray.met,
      },
    ],
  },
];
