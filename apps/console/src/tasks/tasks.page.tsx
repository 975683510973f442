import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { useList } from '../api/queries';
import type { TaskStatus } from '../api/types.generated';
import { useCan } from '../session/permissions';
import { useSession } from '../session/session';
import { Nothing } from '../ui/empty';
import { ChoiceFilter, useParameter } from '../ui/filters';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { Rows } from '../ui/rows';
import { STATUSES } from './statuses';
import { TaskCard } from './task-card';
import { TaskDialog } from './task-dialog';

function StatusColumn({ status }: { status: TaskStatus }): ReactNode {
  const [[owner], { user }] = [useParameter('owner'), useSession()];
  return (
    <Rows
      listing={useList('/tasks', { status, ownerId: owner && user.id })}
      empty={<Nothing>No tasks.</Nothing>}
    >
      {(task) => <TaskCard task={task} />}
    </Rows>
  );
}

export function TasksPage(): ReactNode {
  const can = useCan();
  return (
    <Page
      title="Tasks"
      about="The work that follows from decisions."
      actions={can('org:tasks:create') && <TaskDialog />}
    >
      <ChoiceFilter name="owner" label="Owner" any="Everyone’s" choices={[{ value: 'me', label: 'Mine' }]} />
      <SimpleGrid cols={{ base: 1, xs: 2, lg: 4 }} style={{ alignItems: 'start' }}>
        {STATUSES.map(({ value, label }) => (
          <Panel key={value} flush title={label}>
            <StatusColumn status={value} />
          </Panel>
        ))}
      </SimpleGrid>
    </Page>
  );
}
