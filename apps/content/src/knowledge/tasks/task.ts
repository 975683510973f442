import {
  differences,
  type SpelledTaskValues,
  type Task,
  TASK_PRIORITY_SPELLINGS,
  TASK_STATUS_SPELLINGS,
  type TaskDetails,
  type TaskPriority,
  type TaskStatus,
} from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';
import { creationFields } from '../../collaboration/references/creation-fields';

export interface TaskState extends Omit<Task, 'tags' | 'ownerName'> {
  isDeleted: boolean;
}

export type TaskEvent =
  | { type: 'TaskAdded'; details: Partial<TaskDetails> }
  | { type: 'TaskEdited'; changes: Partial<TaskDetails> }
  | { type: 'TaskDeleted' };

export const initialState: TaskState = {
  id: '',
  libraryId: '',
  title: '',
  description: '',
  status: 'TODO',
  priority: 'MEDIUM',
  relatedDecisionIds: [],
  relatedMemoryIds: [],
  ownerId: null,
  completedAt: null,
  createdAt: '',
  updatedAt: '',
  isDeleted: false,
};

export function evolve(state: TaskState, event: TaskEvent, metadata: EventMetadata): TaskState {
  const updatedAt = metadata.occurredAt;
  if (event.type === 'TaskDeleted') return { ...state, updatedAt, isDeleted: true };
  const task =
    event.type === 'TaskAdded'
      ? { ...state, ...event.details, ...creationFields(metadata) }
      : { ...state, ...event.changes };
  return {
    ...task,
    updatedAt,
    completedAt: task.status === 'DONE' ? (state.completedAt ?? updatedAt) : null,
  };
}

/** A task is stored and answered in one spelling, whichever the request used. */
export const meaningOf = ({
  status,
  priority,
}: SpelledTaskValues): { status: TaskStatus | undefined; priority: TaskPriority | undefined } => ({
  status: status && TASK_STATUS_SPELLINGS[status],
  priority: priority && TASK_PRIORITY_SPELLINGS[priority],
});

export function add(details: Partial<TaskDetails>): TaskEvent[] {
  return [{ type: 'TaskAdded', details: differences(initialState, details) ?? {} }];
}

export function edit(task: TaskState, wanted: Partial<TaskDetails>): TaskEvent[] {
  const changes = differences(task, wanted);
  return changes ? [{ type: 'TaskEdited', changes }] : [];
}
