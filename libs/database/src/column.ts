import { snakeCase } from '@countersign/contracts';
import type { InsertQueryBuilder, InsertResult, RawBuilder } from 'kysely';
import { type Db, sql } from './db';
import type { NameOf, RowOf, Table, Tables } from './table';

/** PostgreSQL counts time from the start of 2000. */
const EPOCH_MS = Date.UTC(2000, 0, 1);
const HEADER_BYTES = 20;
const LENGTH_BYTES = 4;
const NULL = -1;

const HEX = Int8Array.from({ length: 128 }, (_, code) => {
  const digit = parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(digit) ? -1 : digit;
});
const UUID_PAIRS = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34];

function writeUuid(bytes: Buffer, uuid: string, at: number): number {
  for (const place of UUID_PAIRS) {
    const byte = ((HEX[uuid.charCodeAt(place)] ?? -1) << 4) | (HEX[uuid.charCodeAt(place + 1)] ?? -1);
    if (byte < 0 || uuid.length !== 36) throw new TypeError(`"${uuid}" is not a UUID.`);
    bytes[at++] = byte;
  }
  return at;
}

function writeInt64(bytes: Buffer, value: number, at: number): number {
  return bytes.writeUInt32BE(value >>> 0, bytes.writeInt32BE(Math.floor(value / 2 ** 32), at));
}

interface Values {
  boolean: boolean;
  bytea: Uint8Array;
  bigint: number;
  int: number;
  text: string;
  float: number;
  /** ISO 8601, to the millisecond. */
  timestamptz: string;
  uuid: string;
}

interface Encoding<Value> {
  oid: number;
  size(value: Value): number;
  /** Gives the offset after the value. */
  write(bytes: Buffer, value: Value, at: number): number;
}

const ENCODINGS: { [Type in keyof Values]: Encoding<Values[Type]> } = {
  boolean: { oid: 16, size: () => 1, write: (bytes, value, at) => bytes.writeUInt8(Number(value), at) },
  bytea: {
    oid: 17,
    size: ({ length }) => length,
    write: (bytes, value, at) => (bytes.set(value, at), at + value.length),
  },
  bigint: { oid: 20, size: () => 8, write: writeInt64 },
  int: { oid: 23, size: () => 4, write: (bytes, value, at) => bytes.writeInt32BE(value, at) },
  text: {
    oid: 25,
    size: (value) => Buffer.byteLength(value),
    write: (bytes, value, at) => at + bytes.write(value, at),
  },
  float: { oid: 701, size: () => 8, write: (bytes, value, at) => bytes.writeDoubleBE(value, at) },
  timestamptz: {
    oid: 1184,
    size: () => 8,
    write: (bytes, value, at) => bytes.writeBigInt64BE(BigInt(Date.parse(value) - EPOCH_MS) * 1000n, at),
  },
  uuid: { oid: 2950, size: () => 16, write: writeUuid },
};

/**
 * Binds one property of many rows as an array, for `unnest`. The array travels in PostgreSQL's binary format, which
 * spares both sides the escaping and parsing of every value: a tenth of a delivery's CPU time.
 */
export function column<Row, Type extends keyof Values>(
  rows: readonly Row[],
  type: Type,
  of: (row: Row) => Values[Type] | null | undefined,
): RawBuilder<Values[Type][]> {
  const { oid, size, write } = ENCODINGS[type];
  const values = rows.map(of);
  let total = HEADER_BYTES;
  for (const value of values) total += LENGTH_BYTES + (value == null ? 0 : size(value));

  const bytes = Buffer.allocUnsafe(total);
  const [dimensions, flags, lowerBound] = [1, 0, 1];
  let at = 0;
  for (const field of [dimensions, flags, oid, values.length, lowerBound]) at = bytes.writeInt32BE(field, at);
  for (let first = 0, next = 0; first < values.length; first = next) {
    const value = values[first];
    while (++next < values.length && Object.is(values[next], value));
    const start = at + LENGTH_BYTES;
    const end = value == null ? start : write(bytes, value, start);
    bytes.writeInt32BE(value == null ? NULL : end - start, at);
    // The events of one message have much in common, and a run of equal values is encoded once.
    const runEnd = at + (end - at) * (next - first);
    if (runEnd > end) bytes.fill(bytes.subarray(at, end), end, runEnd);
    at = runEnd;
  }
  return sql`${bytes}::${sql.raw(type)}[]`;
}

/** For some properties of a row, the PostgreSQL type of each. */
export type ColumnTypes<Row> = {
  [Name in keyof Row]?: {
    [Type in keyof Values]: NonNullable<Row[Name]> extends Values[Type] ? Type : never;
  }[keyof Values];
};

/** These properties of many rows as a subquery, for `selectFrom`, a join or an insert. It has one parameter for each column. */
export function unnest<Row, Types extends ColumnTypes<Row>>(
  rows: readonly Row[],
  types: Types,
): RawBuilder<Pick<Row, keyof Types & keyof Row>> {
  const columns = (Object.entries(types) as [keyof Row & string, keyof Values][]).map(
    ([name, type]) =>
      sql`unnest(${column(rows, type, (row) => row[name] as never)}) as ${sql.id(snakeCase(name))}`,
  );
  // In the select list, `unnest` streams its rows. In `from`, it would copy each column first.
  return sql`(select ${sql.join(columns)})`;
}

/** Inserts these properties of many rows, in their order, and leaves the other columns their defaults. */
export function insertMany<T extends Table, Row extends Partial<RowOf<T>>>(
  db: Db,
  table: T,
  rows: readonly Row[],
  types: ColumnTypes<Pick<Row, keyof RowOf<T> & keyof Row>>,
): InsertQueryBuilder<Tables<T>, NameOf<T>, InsertResult> {
  return db
    .insertInto(table)
    .columns(Object.keys(types) as never)
    .expression(unnest(rows, types as ColumnTypes<Row>));
}
