// A report: what goes on its page.
import { basisOf, namesOf, onBasis } from '../studies/compare/basis.ts';
import { filesOf, withPaths } from '../design/files.ts';
import { checkOptions } from '../design/options.ts';
import { placeLoudspeakers } from '../design/placement.ts';
import { stereoLike } from '../design/presets.ts';
import type { Design } from '../design/schema.ts';
import { reportToHtml, type Chapter } from '../formats/report/page.ts';
import { assumptions, plainVerdict } from '../formats/report/words.ts';
import { applicable, baseName } from '../numeric/format.ts';
import { atAsync } from '../numeric/input-error.ts';
import {
  compareDesigns,
  parseEach,
  type Compared,
  type CompareOptions,
  type JudgedBasis,
} from './compare.ts';
import { contextFor, type AnyDesign, type Context } from './context.ts';
import { panelOf } from './people.ts';
import { namedPlot, unmetNeed, type PlotName } from './plots/index.ts';

export interface Report {
  html: string;
  /** The sentences that the page opens with. */
  verdict: string[];
  warnings: string[];
}

interface Asked extends JudgedBasis {
  designs: readonly Design[];
  title?: string;
  /** To stand among the warnings. */
  notes?: readonly string[];
}

/** Of the time, that the table takes. */
const TABLE_SHARE = 0.4;

function plotsFor(design: Design): PlotName[] {
  const { loudspeakers, emphasis, room } = design;
  const rated = placeLoudspeakers(design).some(
    ({ maxLevelDb, driver }) => (maxLevelDb ?? driver?.xmax) !== undefined,
  );
  const wanted = applicable<PlotName>([
    !loudspeakers && 'span-map',
    'track',
    'room-early',
    emphasis !== undefined && emphasis.mode !== 'hybrid' && 'emphasis-share',
    rated ? 'max-level' : 'drive',
    // In a room each pose costs a new set of echoes, and the table already gives the width.
    !room && 'sweet-spot',
    'tolerance',
    emphasis?.mode !== 'hybrid' && 'filter-gain',
  ]);
  return wanted.filter((name) => !unmetNeed(name, design));
}

async function chapterOn(
  { name, design }: Compared,
  context: Context,
): Promise<Chapter & { warnings: string[] }> {
  const plots = await atAsync(name, () =>
    context.each(plotsFor(design), (plot, part) => namedPlot(plot, { design }, part)),
  );
  const warnings = plots.flatMap(({ warnings = [] }) => warnings.map((warning) => `${name}: ${warning}`));
  const figures = plots.map((plot) => ({ plot, facts: plot.facts ?? [] }));
  return { name, design: withPaths(design, baseName), figures, warnings };
}

/** Stereo goes first, since the verdict measures the others against the first. */
function withYardstick(asked: Asked): Design[] {
  const [design] = asked.designs;
  const stereo = stereoLike(onBasis(design, basisOf([design], asked)));
  const [name, stereoName] = namesOf([design, stereo]);
  return [
    { ...stereo, name: stereoName },
    { ...design, name },
  ];
}

/** A page that is sent on must not tell where its writer keeps their files. */
const withoutFolders = (text: string, paths: string[]): string =>
  paths.reduce((rest, path) => rest.split(path).join(baseName(path)), text);

export async function reportPage(asked: Asked, context: Context): Promise<Report> {
  const alone = asked.designs.length === 1;
  const designs = alone ? withYardstick(asked) : asked.designs;
  const comparison = await compareDesigns(designs, asked, context.part(0, TABLE_SHARE));
  const own = comparison.designs.slice(alone ? 1 : 0);
  const chapters = await context.part(TABLE_SHARE, 1).each(own, chapterOn);

  const paths = [...own.flatMap(({ design }) => filesOf(design)), ...(comparison.panel.files ?? [])];
  const all = [
    ...(asked.notes ?? []),
    ...comparison.warnings,
    ...chapters.flatMap(({ warnings }) => warnings),
  ];
  const warnings = [...new Set(all.map((warning) => withoutFolders(warning, paths)))];
  const verdict = [...plainVerdict(comparison.designs), ...comparison.verdict];
  const html = reportToHtml({
    title: asked.title?.trim() || (alone ? own[0].name : `${own.length} designs compared`),
    basis: comparison,
    columns: comparison.designs,
    verdict,
    warnings,
    assumptions: assumptions(
      comparison,
      own.map(({ design }) => design),
      alone,
    ),
    chapters,
  });
  return { html, verdict, warnings };
}

export interface ReportOptions extends CompareOptions {
  /** The page's heading. By default it comes from the designs. */
  title?: string;
}

/** One self-contained HTML page on up to four designs. One alone stands beside ±30° stereo. */
export async function report(designs: readonly AnyDesign[], options: ReportOptions = {}): Promise<Report> {
  checkOptions(options, ['head', 'band', 'people', 'title']);
  const { head, band, title } = options;
  const asked = { designs: parseEach(designs), head, band, title, panel: panelOf(options.people) };
  return reportPage(asked, contextFor(options));
}
