import { CsvError, type Options, parse } from 'csv-parse/sync';
import { UnreadableFile } from '../files/findings';

const DELIMITERS = [',', ';', '\t', '|'];
/** Excel's way to declare a delimiter. */
const DECLARATION = /^"?sep=(.)"?[,;\t]*\n/i;

function records(text: string, delimiter: string, options: Options): string[][] {
  // Padding around quotes is dropped, but a tab that delimits must not be taken for padding.
  const trim = delimiter !== '\t';
  return parse(text, { delimiter, record_delimiter: '\n', relax_column_count: true, trim, ...options });
}

const unclosedQuote = (row: number): UnreadableFile =>
  new UnreadableFile(`Row ${row}: a quotation mark opens a cell, and none closes it.`);

/** The delimiters that a text may have. */
export function delimitersOf(text: string): string[] {
  const declared = DECLARATION.exec(text)?.[1];
  return declared ? [declared] : DELIMITERS;
}

/** The first rows, as far as they can be read with this delimiter. */
export function firstRows(text: string, delimiter: string, count: number): string[][] {
  return text.split('\n', count).map((line) => {
    try {
      return (
        records(line, delimiter, { relax_quotes: true, ltrim: delimiter !== '\t', trim: false })[0] ?? []
      );
    } catch {
      return line.split(delimiter);
    }
  });
}

/** Every row, blank ones too, so that rows are numbered as a spreadsheet numbers them. */
export function allRows(text: string, delimiter: string): string[][] {
  try {
    return records(text, delimiter, {});
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }
  // Hand-typed files hold stray quotes, as in 1/4" screw. They are text, unless one swallows the following rows.
  try {
    const rows = records(text, delimiter, { relax_quotes: true, ltrim: delimiter !== '\t', trim: false });
    const swallowing = rows.findIndex((row) =>
      row.some((cell) => cell.startsWith('"') && cell.includes('\n')),
    );
    if (swallowing >= 0) throw unclosedQuote(swallowing + 1);
    return rows;
  } catch (error) {
    throw error instanceof CsvError ? unclosedQuote(Number(error.records) + 1) : error;
  }
}
