import { styleText } from 'node:util';
import { oneLine, pad, safeLines, truncate, widthOf } from './text';

const GAP = '  ';
const NARROWEST = 12;

export type Cell = string | number | boolean | null | undefined;
export type Tone = 'green' | 'yellow' | 'red' | 'dim';

export interface Column<Row> {
  title: string;
  cell(row: Row): Cell;
  /** May be cut to fit the terminal. Ids and states never are. */
  shrinks?: boolean;
  tone?(row: Row): Tone | undefined;
}

const textOf = (cell: Cell): string =>
  typeof cell === 'boolean' ? (cell ? 'yes' : 'no') : String(cell ?? '');
const cellsOf = <Row>(columns: Column<Row>[], row: Row): string[] =>
  columns.map((column) => oneLine(textOf(column.cell(row))));

/** Takes what is too much from the widest of the columns that may shrink. */
function fit(columns: { width: number; shrinks?: boolean }[], room: number): number[] {
  const upTo = (most: number): number[] =>
    columns.map(({ width, shrinks }) => (shrinks ? Math.min(width, most) : width));
  let most = room;
  while (most > NARROWEST && upTo(most).reduce((sum, width) => sum + width) > room) most--;
  return upTo(Math.max(most, NARROWEST));
}

export function table<Row>(columns: Column<Row>[], rows: Row[], terminalWidth: number): string[] {
  const body = rows.map((row) => cellsOf(columns, row));
  const widths = fit(
    columns.map(({ title, shrinks }, index) => ({
      shrinks,
      width: body.reduce((most, cells) => Math.max(most, widthOf(cells[index] ?? '')), title.length),
    })),
    terminalWidth - GAP.length * (columns.length - 1),
  );
  const line = (cells: string[], toneOf: (column: Column<Row>) => Tone | undefined): string =>
    columns
      .map((column, index) => {
        const width = widths[index] ?? 0;
        const text = pad(truncate(cells[index] ?? '', width), index < columns.length - 1 ? width : 0);
        const tone = toneOf(column);
        return tone ? styleText(tone, text) : text;
      })
      .join(GAP)
      .trimEnd();

  const titles = columns.map(({ title }) => title.toUpperCase());
  return [
    line(titles, () => 'dim'),
    ...rows.map((row, index) => line(body[index] ?? [], (column) => column.tone?.(row))),
  ];
}

/** For cut and awk: no heading, and nothing shortened. */
export const tabSeparated = <Row>(columns: Column<Row>[], rows: Row[]): string[] =>
  rows.map((row) => cellsOf(columns, row).join('\t'));

/** One record, with a label before each value. Empty values are left out. */
export function labelled(fields: Record<string, Cell>): string[] {
  const shown = Object.entries(fields).filter(([, cell]) => textOf(cell) !== '');
  const width = Math.max(...shown.map(([label]) => label.length));
  return shown.flatMap(([label, cell]) =>
    safeLines(textOf(cell).trimEnd()).map((line, index) =>
      `${styleText('dim', pad(index === 0 ? label : '', width))}${GAP}${line}`.trimEnd(),
    ),
  );
}
