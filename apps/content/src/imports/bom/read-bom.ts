import type { BomReadingOptions, ColumnMapping } from '@countersign/contracts';
import { isPieces } from '../../hardware/units/units';
import { Findings, quoted, UnreadableFile } from '../files/findings';
import { type Position, positionsOf } from './levels';
import { identityOf, type Part, specOf } from './part';
import { type BomRow, readRows } from './rows';
import { dataRowsOf } from './sections';
import { readTable } from './table';

export const MAX_BOM_ROWS = 50_000;

export interface Line extends Omit<BomRow, 'part'> {
  /** An index into `parts`. */
  part: number;
  level: number;
}

export interface ParsedBom {
  format: string;
  columns: ColumnMapping;
  /** Each part once, as the first row that lists it has it. */
  parts: (Part & { row: number })[];
  /** The assembly itself, if the file has a row for it. */
  own?: Part & { row: number };
  lines: Line[];
  /** The lines of each assembly, which is an index into `parts`, or null for the one being imported. */
  boms: Map<number | null, Line[]>;
  totalQuantity: number;
  warnings: string[];
  /** Warnings that a library with strict designators refuses. */
  designatorDoubts: string[];
}

type PlacedRow = BomRow & Position;

/** A first row that holds all the others may be the assembly itself. */
function withoutOwnRow(rows: PlacedRow[], isLevelZero: boolean, name: string | undefined): PlacedRow[] {
  const [first, ...rest] = rows;
  const holdsAll = rest.length > 0 && rest.every(({ parent }) => parent !== null);
  if (!holdsAll || !(isLevelZero || first?.part.name === name)) return rows;
  return rest.map((row) => ({ ...row, level: row.level - 1, parent: row.parent ? row.parent - 1 : null }));
}

/** People often name the manufacturer on only one of a part's rows. */
function shareManufacturers(rows: BomRow[]): void {
  const parts = rows.map(({ part }) => part).filter(({ mpn }) => mpn);
  for (const same of Map.groupBy(parts, ({ mpn }) => mpn.toLowerCase()).values()) {
    const [only, other] = new Set(same.map(({ manufacturer }) => manufacturer).filter(Boolean));
    if (only && !other) for (const part of same) part.manufacturer = only;
  }
}

/** A part has one revision and one status, though only some of its rows may give them. */
function shareStanding(first: Part & { row: number }, part: Part, row: number, findings: Findings): void {
  for (const field of ['revision', 'status'] as const) {
    first[field] ||= part[field];
    if (part[field] && part[field].toLowerCase() !== first[field].toLowerCase())
      findings.refuse(
        `Row ${row}: the ${field} is ${quoted(part[field])}, but an earlier row of this part has ${quoted(first[field])}.`,
      );
  }
}

function gatherParts(
  rows: PlacedRow[],
  moveIn: boolean,
  findings: Findings,
): Pick<ParsedBom, 'parts' | 'lines'> {
  shareManufacturers(rows);
  const parts: ParsedBom['parts'] = [];
  const indexes = new Map<string, number>();
  const lines = rows.map(({ part, parent, ...line }) => {
    const identity = identityOf(part);
    const index = indexes.get(identity) ?? parts.push({ ...part, row: line.row }) - 1;
    indexes.set(identity, index);
    const first = parts[index] as Part & { row: number };
    if (moveIn) shareStanding(first, part, line.row, findings);
    if (first.name !== part.name || specOf(first, 'value') !== specOf(part, 'value'))
      findings.warn(
        `Row ${line.row}: ${quoted(part.name)} has the part number of ${quoted(first.name)} on row ${first.row}, so they are one part.`,
      );
    return { ...line, part: index };
  });
  return { parts, lines };
}

function gatherBoms(rows: PlacedRow[], lines: Line[], findings: Findings): ParsedBom['boms'] {
  const contentOf = (some: Line[]): string => JSON.stringify(some.map(({ row, level, ...line }) => line));
  const boms: ParsedBom['boms'] = new Map();
  for (const [parent, own] of Map.groupBy(lines, (_, at) => rows[at]?.parent ?? null)) {
    const assembly = parent === null ? undefined : lines[parent];
    const earlier = boms.get(assembly?.part ?? null);
    if (!earlier) boms.set(assembly?.part ?? null, own);
    else if (contentOf(earlier) !== contentOf(own))
      findings.refuse(
        `Row ${assembly?.row}: this assembly has other lines here than from row ${earlier[0]?.row} on.`,
      );
  }
  return boms;
}

function designatorDoubtsIn(lines: Line[], parts: Part[], findings: Findings): string[] {
  const doubts: string[] = [];
  const places = new Map<string, Line>();
  // Either line may be an alternative that is not populated, or both may be a library's own, exported.
  const isDeliberate = (a: Line, b: Line): boolean =>
    a === b || a.doNotPopulate || b.doNotPopulate || Boolean(parts[a.part]?.cpn && parts[b.part]?.cpn);
  for (const line of lines) {
    const { row, quantity, designators, doNotPopulate } = line;
    if (designators.length > 0 && designators.length !== quantity && !doNotPopulate)
      doubts.push(
        `Row ${row}: the quantity is ${quantity}, but the designators number ${designators.length}.`,
      );
    let repeat: { designator: string; on: Line } | undefined;
    for (const designator of designators) {
      const on = places.get(designator.toLowerCase());
      if (on) repeat ??= { designator, on };
      else places.set(designator.toLowerCase(), line);
    }
    if (!repeat) continue;
    const message = `Row ${row}: the designator ${quoted(repeat.designator)} is already on row ${repeat.on.row}.`;
    if (isDeliberate(line, repeat.on)) doubts.push(message);
    else findings.refuse(message);
  }
  return doubts;
}

/** Reads a BOM from a file's bytes, or throws all that is wrong with it. */
export async function readBom(
  content: Uint8Array,
  options: BomReadingOptions & { name?: string } = {},
): Promise<ParsedBom> {
  const findings = new Findings();
  const table = await readTable(content, options, findings);
  const { layout, format, headerAt } = table;
  const data = dataRowsOf(table, findings);
  if (data.length === 0)
    throw new UnreadableFile(`No parts are listed under the header on row ${headerAt + 1}.`);
  if (data.length > MAX_BOM_ROWS)
    throw new UnreadableFile(`A BOM may have ${MAX_BOM_ROWS} rows at most, not ${data.length}.`);

  const read = readRows(data, layout, options.decimal, findings);
  const placed = positionsOf(data, findings).map((position, at) => ({
    ...(read[at] as BomRow),
    ...position,
  }));
  const rows = withoutOwnRow(placed, Number.parseFloat(data[0]?.text('level') ?? '') === 0, options.name);
  const { parts, lines } = gatherParts(rows, options.moveIn ?? false, findings);
  const boms = gatherBoms(rows, lines, findings);
  const designatorDoubts = [...boms.values()].flatMap((own) => designatorDoubtsIn(own, parts, findings));
  findings.throwIfRefused();

  const total = lines
    .filter(({ doNotPopulate, unit }) => !doNotPopulate && isPieces(unit))
    .reduce((sum, { quantity }) => sum + quantity, 0);
  return {
    format,
    columns: Object.fromEntries(
      Object.entries(layout.columns).map(([column, at]) => [column, layout.headings[at]]),
    ),
    parts,
    own: placed[0] && rows.length < placed.length ? { ...placed[0].part, row: placed[0].row } : undefined,
    lines,
    boms,
    totalQuantity: Number(total.toPrecision(14)),
    warnings: findings.warnings,
    designatorDoubts,
  };
}
