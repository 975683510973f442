import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { useList } from '../api/queries';
import type { Task } from '../api/types.generated';
import { useRecordPath } from '../session/library';
import { Nothing } from '../ui/empty';
import { Rows } from '../ui/rows';
import { Pill, Status, toneOf } from '../ui/status';
import { Detail, RecordLink } from '../ui/text';
import { labelOf } from './statuses';

export const TaskStatus = ({ task }: { task: Task }): ReactNode => (
  <Pill tone={toneOf(task.status)}>{labelOf(task.status)}</Pill>
);

export function TaskCard({ task, withStatus }: { task: Task; withStatus?: boolean }): ReactNode {
  return (
    <>
      <RecordLink to={useRecordPath()('task', task.id)}>{task.title}</RecordLink>
      <Group justify="space-between" gap={4} mt={6}>
        <Detail>{task.ownerName ?? 'Nobody’s yet'}</Detail>
        {withStatus ? <TaskStatus task={task} /> : <Status of={task.priority} />}
      </Group>
    </>
  );
}

export function TasksOfDecision({ decisionId }: { decisionId: string }): ReactNode {
  return (
    <Rows listing={useList('/tasks', { decisionId })} empty={<Nothing>No task follows from it.</Nothing>}>
      {(task) => <TaskCard task={task} withStatus />}
    </Rows>
  );
}
