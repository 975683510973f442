import type { EventMetadata } from '@countersign/event-store';

/** What a library's record takes from its first event. */
export function creationFields({ streamId, libraryId, occurredAt }: EventMetadata): {
  id: string;
  libraryId: string;
  createdAt: string;
} {
  return { id: streamId, libraryId: libraryId as string, createdAt: occurredAt };
}
