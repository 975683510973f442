import { type Access, can } from '@countersign/access';
import { differences, type Library, type UpdateLibrary } from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';

export type LibraryState = Library & { isDeleted: boolean };

export type LibraryEvent =
  | { type: 'LibraryCreated'; name: string; slug: string }
  | { type: 'LibraryRenamed'; name?: string; slug?: string }
  | { type: 'LibraryDeleted' };

export const initialState: LibraryState = {
  id: '',
  organizationId: '',
  name: '',
  slug: '',
  createdAt: '',
  isDeleted: false,
};

export function evolve(
  library: LibraryState,
  { type, ...fields }: LibraryEvent,
  { streamId, organizationId, occurredAt }: EventMetadata,
): LibraryState {
  return {
    ...library,
    ...fields,
    id: streamId,
    organizationId,
    createdAt: library.createdAt || occurredAt,
    isDeleted: type === 'LibraryDeleted',
  };
}

export function renameLibrary(
  library: LibraryState,
  { name, slug }: Pick<UpdateLibrary, 'name' | 'slug'>,
): LibraryEvent[] {
  const edits = differences<{ name: string; slug: string }>(library, { name, slug });
  return edits ? [{ type: 'LibraryRenamed', ...edits }] : [];
}

/** Whether an answer may show anything of a library. Null stands for the organization itself. */
export const canSee = (access: Access, libraryId: string | null): boolean =>
  libraryId === null || can(access, 'library.read', libraryId);
