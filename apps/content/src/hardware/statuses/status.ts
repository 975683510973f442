import {
  type ComponentStatus,
  differences,
  invalid,
  LIFECYCLE_PHASES,
  type LifecyclePhase,
  nameConflict,
} from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';
import { isNamed } from '../attributes/attributes';

export type StatusState = Omit<ComponentStatus, 'isBuiltIn'> & { libraryId: string; isDeleted: boolean };
export type StatusDetails = Pick<ComponentStatus, 'name' | 'description'>;

export type StatusEvent =
  | { type: 'StatusCreated'; phase: LifecyclePhase; details: Partial<StatusDetails> }
  | { type: 'StatusEdited'; changes: Partial<StatusDetails> }
  | { type: 'StatusDeleted' };

export const builtInStatus = (phase: LifecyclePhase): ComponentStatus => ({
  id: `00000000-0000-8000-8000-00000000500${LIFECYCLE_PHASES.indexOf(phase) + 1}`,
  name: phase,
  phase,
  description: null,
  isBuiltIn: true,
});

export const BUILT_IN_STATUSES = LIFECYCLE_PHASES.map(builtInStatus);

export const initialState: StatusState = {
  id: '',
  libraryId: '',
  name: '',
  phase: 'Design',
  description: null,
  isDeleted: false,
};

export function evolve(status: StatusState, event: StatusEvent, metadata: EventMetadata): StatusState {
  switch (event.type) {
    case 'StatusCreated':
      return {
        ...status,
        ...event.details,
        phase: event.phase,
        id: metadata.streamId,
        libraryId: metadata.libraryId as string,
      };
    case 'StatusEdited':
      return { ...status, ...event.changes };
    case 'StatusDeleted':
      return { ...status, isDeleted: true };
  }
}

export function statusNamed(statuses: ComponentStatus[], name: string, field: string): ComponentStatus {
  const status = statuses.find(isNamed(name));
  if (!status) throw invalid(field, `must be one of ${statuses.map((known) => known.name).join(', ')}`);
  return status;
}

function check({ name = '' }: Partial<StatusDetails>): void {
  if (BUILT_IN_STATUSES.some(isNamed(name))) throw nameConflict(`A built-in status is named "${name}".`);
}

export function create(phase: LifecyclePhase, details: Partial<StatusDetails>): StatusEvent[] {
  check(details);
  return [{ type: 'StatusCreated', phase, details }];
}

export function edit(status: StatusState, requested: Partial<StatusDetails>): StatusEvent[] {
  check(requested);
  const changes = differences<StatusDetails>(status, requested);
  return changes ? [{ type: 'StatusEdited', changes }] : [];
}
