import {
  type Capsule,
  type CapsuleDocument,
  type CapsuleStatus,
  differences,
  invalid,
  invalidTransition,
} from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';
import { creationFields } from '../../collaboration/references/creation-fields';

export type CapsuleDetails = Pick<Capsule, 'name' | 'description' | 'decisionIds' | 'memoryIds'>;
export type CapsuleContent = Pick<CapsuleDocument, 'decisions' | 'memories'>;
export type CapsuleState = Capsule & { isDeleted: boolean };

export type CapsuleEvent =
  | { type: 'CapsuleDrafted'; details: CapsuleDetails }
  | { type: 'CapsuleEdited'; changes: Partial<CapsuleDetails> }
  | { type: 'CapsuleDiscarded' }
  /** It holds a copy of the content, so that nothing that happens to the originals can reach it. */
  | { type: 'CapsuleFrozen'; content: CapsuleContent }
  | { type: 'CapsuleActivated' }
  | { type: 'CapsuleDeactivated' }
  | { type: 'CapsuleSuperseded'; successorId: string };

export const initialState: CapsuleState = {
  id: '',
  libraryId: '',
  name: '',
  description: '',
  status: 'DRAFT',
  isActive: false,
  decisionIds: [],
  memoryIds: [],
  frozenAt: null,
  supersededById: null,
  createdAt: '',
  updatedAt: '',
  isDeleted: false,
};

const idsOf = ({ decisions, memories }: CapsuleContent): Pick<Capsule, 'decisionIds' | 'memoryIds'> => ({
  decisionIds: decisions.map(({ id }) => id),
  memoryIds: memories.map(({ id }) => id),
});

export function evolve(state: CapsuleState, event: CapsuleEvent, metadata: EventMetadata): CapsuleState {
  const capsule = { ...state, updatedAt: metadata.occurredAt };
  switch (event.type) {
    case 'CapsuleDrafted':
      return { ...capsule, ...event.details, ...creationFields(metadata) };
    case 'CapsuleEdited':
      return { ...capsule, ...event.changes };
    case 'CapsuleDiscarded':
      return { ...capsule, isDeleted: true };
    case 'CapsuleFrozen':
      return { ...capsule, ...idsOf(event.content), status: 'FROZEN', frozenAt: metadata.occurredAt };
    case 'CapsuleActivated':
      return { ...capsule, isActive: true };
    case 'CapsuleDeactivated':
      return { ...capsule, isActive: false };
    case 'CapsuleSuperseded':
      return { ...capsule, status: 'HISTORICAL', isActive: false, supersededById: event.successorId };
  }
}

function assertStatus({ status }: CapsuleState, needed: CapsuleStatus, action: string): void {
  if (status !== needed)
    throw invalidTransition(`Cannot ${action} a capsule that is ${status}; it must be ${needed}.`);
}

export function edit(capsule: CapsuleState, wanted: Partial<CapsuleDetails>): CapsuleEvent[] {
  assertStatus(capsule, 'DRAFT', 'edit');
  const changes = differences(capsule, wanted);
  return changes ? [{ type: 'CapsuleEdited', changes }] : [];
}

export function discard(capsule: CapsuleState): CapsuleEvent[] {
  assertStatus(capsule, 'DRAFT', 'delete');
  return [{ type: 'CapsuleDiscarded' }];
}

export function freeze(capsule: CapsuleState, content: CapsuleContent): CapsuleEvent[] {
  assertStatus(capsule, 'DRAFT', 'freeze');
  if (content.decisions.length + content.memories.length === 0)
    throw invalidTransition('Cannot freeze an empty capsule; add a decision or a memory first.');
  return [{ type: 'CapsuleFrozen', content }];
}

export function activate(capsule: CapsuleState): CapsuleEvent[] {
  assertStatus(capsule, 'FROZEN', 'activate');
  return capsule.isActive ? [] : [{ type: 'CapsuleActivated' }];
}

export function supersede(capsule: CapsuleState, successor: CapsuleState): CapsuleEvent[] {
  if (successor.id === capsule.id) throw invalid('successorId', 'must be another capsule');
  assertStatus(capsule, 'FROZEN', 'supersede');
  assertStatus(successor, 'FROZEN', 'hand over to');
  return [{ type: 'CapsuleSuperseded', successorId: successor.id }];
}
