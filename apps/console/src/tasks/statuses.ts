import type { TaskPriority, TaskStatus } from '../api/types.generated';

export const STATUSES: { value: TaskStatus; label: string }[] = [
  { value: 'TODO', label: 'To do' },
  { value: 'IN_PROGRESS', label: 'In progress' },
  { value: 'REVIEW', label: 'In review' },
  { value: 'DONE', label: 'Done' },
];

export const PRIORITIES: TaskPriority[] = ['LOW', 'MEDIUM', 'HIGH'];

export const labelOf = (status: TaskStatus): string | undefined =>
  STATUSES.find(({ value }) => value === status)?.label;
