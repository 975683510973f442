import { type Comment, forbidden, invalidTransition, type SubjectKind } from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';

export type CommentRecord = Omit<Comment, 'authorName' | 'removedByName'>;
export type CommentState = CommentRecord & { isDeleted: boolean };

export type CommentEvent =
  | { type: 'CommentAdded'; subjectId: string; subjectKind: SubjectKind; body: string }
  | { type: 'CommentEdited'; body: string }
  | { type: 'CommentDeleted' }
  | { type: 'CommentRemoved'; reason: string | null };

export const initialState: CommentState = {
  id: '',
  libraryId: '',
  subjectId: '',
  subjectKind: 'component',
  body: null,
  authorId: '',
  createdAt: '',
  editedAt: null,
  removedAt: null,
  removedById: null,
  removalReason: null,
  isDeleted: false,
};

export function evolve(comment: CommentState, event: CommentEvent, metadata: EventMetadata): CommentState {
  const { streamId, libraryId, actorId, occurredAt } = metadata;
  switch (event.type) {
    case 'CommentAdded': {
      const { subjectId, subjectKind, body } = event;
      const origin = { id: streamId, libraryId: libraryId as string, authorId: actorId as string };
      return { ...comment, ...origin, subjectId, subjectKind, body, createdAt: occurredAt };
    }
    case 'CommentEdited':
      return { ...comment, body: event.body, editedAt: occurredAt };
    case 'CommentDeleted':
      return { ...comment, body: null, isDeleted: true };
    case 'CommentRemoved':
      return {
        ...comment,
        body: null,
        removedAt: occurredAt,
        removedById: actorId,
        removalReason: event.reason,
      };
  }
}

function assertNotRemoved({ removedAt }: CommentState): void {
  if (removedAt) throw invalidTransition('A moderator removed this comment, so it cannot change.');
}

export function edit(comment: CommentState, userId: string, body: string): CommentEvent[] {
  if (comment.authorId !== userId) throw forbidden('Only its author may edit a comment.');
  assertNotRemoved(comment);
  return body === comment.body ? [] : [{ type: 'CommentEdited', body }];
}

/** One's own comment goes without trace; another's leaves a notice of who removed it. */
export function remove(
  comment: CommentState,
  by: { userId: string; isModerator: boolean },
  reason: string | null = null,
): CommentEvent[] {
  const isOwn = comment.authorId === by.userId;
  if (!isOwn && !by.isModerator)
    throw forbidden('Removing someone else’s comment needs the permission comments.moderate.');
  assertNotRemoved(comment);
  return [isOwn ? { type: 'CommentDeleted' } : { type: 'CommentRemoved', reason }];
}
