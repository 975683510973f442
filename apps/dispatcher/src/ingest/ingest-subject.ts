import { subjects } from '@countersign/contracts';

const UUID = '([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})';
/** A subject that names only its organization well still tells whose dead letter it is. */
const TENANT = new RegExp(`^${subjects.ingest(UUID)}(?:\\.${UUID}$|\\.|$)`);
const PREFIX_LENGTH = subjects.ingest('').length;

export function tenantOf(subject: string): { organizationId: string | null; libraryId: string | null } {
  const [, organizationId = null, libraryId = null] = TENANT.exec(subject.toLowerCase()) ?? [];
  return { organizationId, libraryId };
}

/** The filter that matches this subject and those of its organization's other libraries. */
export function organizationFilterOf(subject: string): string {
  const end = subject.indexOf('.', PREFIX_LENGTH);
  return end < 0 ? subject : `${subject.slice(0, end)}.>`;
}
