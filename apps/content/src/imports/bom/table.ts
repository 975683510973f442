import type { BomReadingOptions } from '@countersign/contracts';
import readWorkbook from 'read-excel-file/universal';
import { decode } from '../files/decode';
import { type Findings, quoted, UnreadableFile } from '../files/findings';
import { isCompoundFile, isZip } from '../files/workbook';
import { type Cell, textOf } from './cells';
import { type Column, type Layout, layoutOf, scoreOf, STANDING_COLUMNS } from './columns';
import { allRows, delimitersOf, firstRows } from './delimited';

export interface Table {
  rows: Cell[][];
  /** The index of the header among the rows. */
  headerAt: number;
  layout: Layout;
  format: string;
}

type Header = Pick<Table, 'headerAt' | 'layout'> & { score: number };

const ROWS_SEARCHED = 100;
const DELIMITER_NAMES: Record<string, string> = { ',': 'comma', ';': 'semicolon', '\t': 'tab', '|': 'bar' };

const best = <T extends { score: number }>(candidates: T[]): T | undefined =>
  candidates.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0];

function findHeader(rows: Cell[][], { mapping, moveIn }: BomReadingOptions): Header | undefined {
  const candidates = rows.slice(0, ROWS_SEARCHED).map((row, headerAt) => {
    const layout = layoutOf(row.map(textOf), mapping, moveIn);
    return { headerAt, layout, score: scoreOf(layout) };
  });
  return best(candidates);
}

function noHeader(rows: Cell[][], { mapping }: BomReadingOptions): UnreadableFile {
  const filled = rows.slice(0, ROWS_SEARCHED).map((row) => row.map(textOf).filter(Boolean));
  const [widest = []] = filled.toSorted((a, b) => b.length - a.length);
  if (widest.length === 0) return new UnreadableFile('The file is empty.');
  const remedy = mapping ? 'Check mapping' : 'Name its columns with mapping';
  return new UnreadableFile(
    'No header was found: it needs a quantity or designator column, and one that names the part. ' +
      `Row ${filled.indexOf(widest) + 1} has ${widest.slice(0, 12).map(quoted).join(', ')}. ` +
      `${remedy}, as in mapping={"quantity":"How many","name":"What"}.`,
  );
}

function readText(content: Uint8Array, options: BomReadingOptions, findings: Findings): Table {
  const { text, encoding, doubt } = decode(content, options.encoding);
  if (doubt) findings.warn(doubt);
  const trials = delimitersOf(text).map((delimiter) => {
    const rows = firstRows(text, delimiter, ROWS_SEARCHED);
    return { delimiter, rows, score: findHeader(rows, options)?.score ?? 0 };
  });
  // A heading that is wrapped over two lines shows only when the whole text is parsed.
  const commonest = trials.toSorted((a, b) => b.rows.flat().length - a.rows.flat().length)[0];
  const delimiter = (best(trials) ?? commonest)?.delimiter as string;
  const rows = allRows(text, delimiter);
  const header = findHeader(rows, options);
  if (!header) throw noHeader(rows, options);
  return { ...header, rows, format: `${encoding}, ${DELIMITER_NAMES[delimiter] ?? delimiter}` };
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return Number(value.toPrecision(15));
  if (value instanceof Date) return value.toJSON()?.slice(0, 10) ?? '';
  return String(value ?? '').toWellFormed();
}

async function readXlsx(content: Uint8Array, options: BomReadingOptions): Promise<Table> {
  const sheets = await readWorkbook(new Uint8Array(content).buffer).catch((error: Error) => {
    throw new UnreadableFile(
      `The file is an archive, but not a readable XLSX workbook: ${quoted(error.message)}.`,
    );
  });
  const namesOf = (some: { sheet: string }[]): string => some.map(({ sheet }) => quoted(sheet)).join(', ');
  const wanted = options.sheet?.toLowerCase();
  const chosen = sheets
    .filter(({ sheet }) => !wanted || sheet.toLowerCase() === wanted)
    .map(({ sheet, data }) => ({ sheet, rows: data.map((row) => row.map(cellOf)) }));
  if (chosen.length === 0)
    throw new UnreadableFile(`The workbook has no such sheet; it has ${namesOf(sheets)}.`);

  const boms = chosen.flatMap(({ sheet, rows }) => {
    const header = findHeader(rows, options);
    return header ? [{ ...header, rows, sheet, format: `xlsx, sheet ${quoted(sheet)}` }] : [];
  });
  if (boms.length > 1)
    throw new UnreadableFile(`The sheets ${namesOf(boms)} each hold a BOM; choose one with sheet.`);
  if (!boms[0]) throw noHeader(chosen.find(({ rows }) => rows.length > 0)?.rows ?? [], options);
  return boms[0];
}

/** Finds the table in a CSV, TSV or XLSX file, whatever the file is called. */
export async function readTable(
  content: Uint8Array,
  options: BomReadingOptions,
  findings: Findings,
): Promise<Table> {
  if (isCompoundFile(content))
    throw new UnreadableFile(
      'The file is an .xls workbook, or has a password. Save it as plain XLSX or as CSV.',
    );
  const table = isZip(content) ? await readXlsx(content, options) : readText(content, options, findings);

  const { columns, doubled, headings } = table.layout;
  const place = `Row ${table.headerAt + 1}`;
  for (const [column, heading] of Object.entries(options.mapping ?? {}) as [Column, string][]) {
    if (columns[column] === undefined)
      findings.refuse(
        `${place}: mapping names the column ${quoted(heading)}, which the header does not have.`,
      );
  }
  if (options.moveIn && STANDING_COLUMNS.every((column) => columns[column] === undefined))
    findings.refuse(`${place}: move_in needs a column headed Revision or Status; name yours with mapping.`);
  if (!options.moveIn && STANDING_COLUMNS.some((column) => options.mapping?.[column]))
    findings.refuse(`${place}: a revision or a status is read only with move_in.`);
  for (const column of doubled) {
    const heading = quoted(headings[columns[column] as number] as string);
    findings.refuse(`${place}: two columns are headed ${heading}; rename one.`);
  }
  findings.throwIfRefused();
  return table;
}
