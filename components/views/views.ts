import { html, type TemplateResult } from 'lit';

export interface View {
  /** Its name in the address. */
  id: string;
  label: string;
  /** Defines the view's element. */
  load(): Promise<unknown>;
  content: TemplateResult;
  /** It is found as it was left. The others are made anew, and hold nothing in between. */
  kept?: boolean;
}

/** The header's tabs, in order. The first is where the page starts. */
export const VIEWS: View[] = [
  {
    id: 'design',
    label: 'Design',
    load: () => import('./design-view.ts'),
    content: html`<osd-design-view></osd-design-view>`,
  },
  {
    id: 'compare',
    label: 'Compare',
    load: () => import('../compare/compare-view.ts'),
    content: html`<osd-compare-view></osd-compare-view>`,
    kept: true,
  },
  {
    id: 'listen',
    label: 'Listen',
    load: () => import('../listen/listen-view.ts'),
    content: html`<osd-listen-view></osd-listen-view>`,
  },
  {
    id: 'measure',
    label: 'Measure',
    load: () => import('../measure/measure-view.ts'),
    content: html`<osd-measure-view></osd-measure-view>`,
  },
  {
    id: 'learn',
    label: 'Learn',
    load: () => import('../lessons/learn-view.ts'),
    content: html`<osd-learn-view></osd-learn-view>`,
    kept: true,
  },
];
