import { differences, type MemoryRecord } from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';
import { creationFields } from '../../collaboration/references/creation-fields';

export type MemoryDetails = Pick<MemoryRecord, 'content' | 'relatedDecisionIds'>;

export interface MemoryState extends Omit<MemoryRecord, 'tags'> {
  isDeleted: boolean;
}

export type MemoryEvent =
  | { type: 'MemoryRecorded'; recollection: MemoryDetails }
  | { type: 'MemoryRevised'; changes: Partial<MemoryDetails> }
  | { type: 'MemoryDeleted' };

export const initialState: MemoryState = {
  id: '',
  libraryId: '',
  content: '',
  version: 0,
  relatedDecisionIds: [],
  createdByUserId: '',
  createdAt: '',
  updatedAt: '',
  isDeleted: false,
};

export function evolve(state: MemoryState, event: MemoryEvent, metadata: EventMetadata): MemoryState {
  const memory = { ...state, version: state.version + 1, updatedAt: metadata.occurredAt };
  switch (event.type) {
    case 'MemoryRecorded':
      return {
        ...memory,
        ...event.recollection,
        ...creationFields(metadata),
        createdByUserId: metadata.actorId as string,
      };
    case 'MemoryRevised':
      return { ...memory, ...event.changes };
    case 'MemoryDeleted':
      return { ...memory, isDeleted: true };
  }
}

export function revise(memory: MemoryState, wanted: Partial<MemoryDetails>): MemoryEvent[] {
  const changes = differences(memory, wanted);
  return changes ? [{ type: 'MemoryRevised', changes }] : [];
}
