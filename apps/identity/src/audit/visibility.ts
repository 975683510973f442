import { type Access, can, viewIn } from '@countersign/access';
import {
  AUDITED_KINDS,
  type AuditFilter,
  type InvitedLibraryRole,
  type LoggedEvent,
  type LogSelection,
} from '@countersign/contracts';
import { canSee } from '../organizations/libraries/library';

/** Their permissions are the organization's, so a library's own also need the right to read the library. */
const KINDS_OF_ACCESS = ['role', 'library_role'];

/** Where the reader may learn of each kind of stream. */
export function readableScopes(
  reader: Access,
  libraryIds: string[],
  filter: AuditFilter,
): LogSelection['places'] {
  const asked = [null, ...libraryIds].filter((id) => !filter.libraryId || id === filter.libraryId);
  const places: LogSelection['places'] = {};
  for (const [kind, permission] of Object.entries(AUDITED_KINDS)) {
    if (permission === 'private' || (filter.subjectKind && filter.subjectKind !== kind)) continue;
    places[kind] = asked.filter(
      (id) => can(reader, permission, id) && (!KINDS_OF_ACCESS.includes(kind) || canSee(reader, id)),
    );
  }
  return places;
}

const OUTSIDE_WORKING_COPY = ['ComponentCreated', 'ComponentReleased', 'ComponentDeleted'];

/** In the released view, the trail leaves out what is done to working copies. */
export function restrictionFor(reader: Access, libraryIds: string[]): LogSelection['restriction'] {
  const restricted = libraryIds.filter((id) => viewIn(reader, id) === 'released');
  if (restricted.length === 0) return undefined;
  return { kind: 'component', libraryIds: restricted, types: OUTSIDE_WORKING_COPY };
}

/** An event of the organization as a whole may still mention what the reader cannot read. */
export function detailsFor(reader: Access, libraryIds: string[], { type, data }: LoggedEvent): object | null {
  if (!data || (type === 'SeatCapSet' && !can(reader, 'org:billing:read', null))) return null;
  if (type !== 'PersonInvited') return data;
  const isShown = ({ libraryId }: InvitedLibraryRole): boolean =>
    libraryIds.includes(libraryId) && canSee(reader, libraryId);
  return { ...data, libraries: (data.libraries as InvitedLibraryRole[]).filter(isShown) };
}
