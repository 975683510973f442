import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useRead } from '../api/queries';
import { useApi } from '../api/scope';
import { Comments } from '../comments/comments';
import { RelatedDecisions } from '../records/related-decisions';
import { useCan } from '../session/permissions';
import { ActionButton } from '../ui/buttons';
import { FormDialog } from '../ui/form-dialog';
import { Columns, Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { useRecordId } from '../ui/record-id';
import { Status } from '../ui/status';
import { Facts, Prose } from '../ui/text';
import { When } from '../ui/when';
import { TaskStatus } from './task-card';
import { TaskDialog } from './task-dialog';

export function TaskPage(): ReactNode {
  const id = useRecordId();
  const [task, api, can, navigate] = [useRead('/tasks/{id}', { id }), useApi(), useCan(), useNavigate()];
  const actions = (
    <>
      {can('org:tasks:delete') && (
        <FormDialog
          danger
          label="Delete"
          title="Delete the task"
          submit={() => api.delete('/tasks/{id}', { id })}
          onDone={() => navigate('..', { relative: 'path' })}
        >
          <Text>This cannot be undone.</Text>
        </FormDialog>
      )}
      {can('org:tasks:update') && <TaskDialog task={task} />}
      {can('org:tasks:update') && task.status !== 'DONE' && (
        <ActionButton
          primary
          label="Mark as done"
          act={() => api.put('/tasks/{id}', { id, status: 'DONE' })}
        />
      )}
    </>
  );
  const facts = {
    Owner: task.ownerName ?? 'Nobody',
    Priority: <Status of={task.priority} />,
    Added: <When at={task.createdAt} />,
    Done: task.completedAt && <When at={task.completedAt} />,
  };
  return (
    <Page back="Tasks" title={task.title} badges={<TaskStatus task={task} />} actions={actions}>
      <Columns
        aside={
          <>
            <Panel title="Details">
              <Facts of={facts} />
            </Panel>
            <RelatedDecisions title="Decisions that it carries out" ids={task.relatedDecisionIds} />
          </>
        }
      >
        {task.description && (
          <Panel title="Description">
            <Prose>{task.description}</Prose>
          </Panel>
        )}
        <Comments subjectId={task.id} />
      </Columns>
    </Page>
  );
}
