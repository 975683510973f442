import { AuditEntry, fieldsOf } from '@countersign/contracts';
import { toCsv } from '@countersign/service';

export function auditCsv(entries: AuditEntry[]): string {
  const columns = fieldsOf(AuditEntry);
  const rows = entries.map(({ details, ...entry }) => {
    const cells: Record<string, string | null> = { ...entry, details: details && JSON.stringify(details) };
    return columns.map(({ name }) => cells[name]);
  });
  return toCsv([columns.map(({ rest }) => rest), ...rows]);
}
