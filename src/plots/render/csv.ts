import Papa from 'papaparse';
import type { Curve, LinePlot, MapPlot, Plot, PolarPlot } from '../plot.ts';
import { axisTitle, cellCentres } from './axes.ts';

export type Cell = string | number | undefined;

/** A spreadsheet runs text that starts like a formula, and some also start a cell at a semicolon or a tab. */
const FORMULA_START = /(^|[;\t\r\n])(?=\s*[=+\-@])/g;

function cellValue(cell: Cell): Cell {
  if (typeof cell === 'string') return cell.replace(FORMULA_START, "$1'");
  return Number.isFinite(cell) ? Number(cell?.toPrecision(7)) : '';
}

export const writeCsv = (rows: readonly Cell[][]): string =>
  `${Papa.unparse(
    rows.map((row) => row.map(cellValue)),
    { quotes: (cell) => /[;\t]/.test(cell) },
  )}\r\n`;

/** A column for each curve. One that has no point at a row's x leaves its cell empty: nothing is interpolated. */
function curveRows(plot: LinePlot | PolarPlot): Cell[][] {
  const spreads = plot.kind === 'line' ? (plot.spreads ?? []) : [];
  const curves: Curve[] = [
    ...plot.series,
    ...spreads.flatMap(({ label, x, low, high }) => [
      { label: `${label}, low`, x, y: low },
      { label: `${label}, high`, x, y: high },
    ]),
  ];
  const columns = curves.map(({ x, y }) => new Map(Array.from(x, (value, i) => [value, y[i]])));
  const places = [...new Set(columns.flatMap((column) => [...column.keys()]))].sort((a, b) => a - b);
  return [
    [axisTitle(plot.x), ...curves.map(({ label }) => axisTitle({ ...plot.y, label }))],
    ...places.map((x) => [x, ...columns.map((column) => column.get(x))]),
  ];
}

/** A row for each cell of the map. */
function mapRows({ x, y, z, grid }: MapPlot): Cell[][] {
  const across = cellCentres(x, grid.columns);
  const up = cellCentres(y, grid.rows);
  return [
    [x, y, z].map(axisTitle),
    ...Array.from(grid.values, (value, i) => [
      across[i % grid.columns],
      up[Math.floor(i / grid.columns)],
      value,
    ]),
  ];
}

export function plotToCsv(plot: Plot): string {
  return writeCsv(plot.kind === 'map' ? mapRows(plot) : curveRows(plot));
}
