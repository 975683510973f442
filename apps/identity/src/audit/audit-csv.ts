import { AuditEntry, fieldsOf } from '@countersign/contracts';
import { stringify } from 'csv-stringify/sync';

/** The library's own escape misses a formula behind white space, which some spreadsheets trim. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

const asText = (value: string): string => (FORMULA.test(value) ? `'${value}` : value);

export function toCsv(entries: AuditEntry[]): string {
  return stringify(entries, {
    columns: fieldsOf(AuditEntry).map(({ name, rest }) => ({ key: name, header: rest })),
    header: true,
    bom: true,
    quoted_string: true,
    record_delimiter: 'windows',
    cast: { string: asText },
  });
}
