import { parseDesign } from '../design/parse.ts';
import { at } from '../numeric/input-error.ts';
import type { CompareOptions } from './compare.ts';
import { contextFor, type AnyDesign } from './context.ts';
import { reportPage, type Report } from './report-page.ts';

export interface ReportOptions extends CompareOptions {
  /** The page's heading. By default it comes from the designs. */
  title?: string;
}

/** One self-contained HTML page on up to four designs. One alone stands beside ±30° stereo. */
export async function report(designs: readonly AnyDesign[], options: ReportOptions = {}): Promise<Report> {
  const { head, band, title } = options;
  const parsed = designs.map((design, i) => at(`designs[${i}]`, () => parseDesign(design)));
  return reportPage({ designs: parsed, head, band, title }, contextFor(options));
}
