import { styleText } from 'node:util';
import { type Cell, type Column, labelled, table, tabSeparated, type Tone } from './table';
import { oneLine, safeJson, safeLines } from './text';

const print = (lines: string[]): void => void process.stdout.write(lines.map((line) => `${line}\n`).join(''));

/** A remark for the person, on standard error. */
export const note = (text: string): void => void process.stderr.write(`${oneLine(text)}\n`);

/** A command's result, on standard output. Everything that passes here is made safe for a terminal. */
export class Output {
  constructor(readonly isJson: boolean) {}

  list<Row>(rows: Row[], columns: Column<Row>[], ifEmpty: string): void {
    if (this.isJson) return print([safeJson(rows, 2)]);
    if (rows.length === 0) return note(ifEmpty);
    const { isTTY, columns: width } = process.stdout;
    print(isTTY ? table(columns, rows, width || 80) : tabSeparated(columns, rows));
  }

  record(value: object, fields: Record<string, Cell>): void {
    print(this.isJson ? [safeJson(value, 2)] : labelled(fields));
  }

  /** What a record holds a list of. As JSON, the record has already shown it. */
  details<Row>(rows: Row[], columns: Column<Row>[]): void {
    if (this.isJson || rows.length === 0) return;
    print(['']);
    this.list(rows, columns, '');
  }

  /** Lines of prose. As JSON, the value stands for them, unless a record has already shown it. */
  text(lines: { text: string; tone?: Tone }[], value?: object): void {
    if (this.isJson) return print(value ? [safeJson(value, 2)] : []);
    print(lines.map(({ text, tone }) => (tone ? styleText(tone, oneLine(text)) : oneLine(text))));
  }

  /** A file's text: exactly as it is, unless a terminal would obey it. */
  document(text: string): void {
    if (process.stdout.isTTY) print(safeLines(text.trimEnd()));
    else process.stdout.write(text);
  }

  /** One line either way, so that a stream of them can be read as it comes. */
  line(value: object, text: string): void {
    print([this.isJson ? safeJson(value) : oneLine(text)]);
  }
}
