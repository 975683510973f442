import { Select, SimpleGrid, Textarea, TextInput } from '@mantine/core';
import { Pencil, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApi } from '../api/scope';
import type { Task, TaskPriority, TaskStatus } from '../api/types.generated';
import { DecisionPicker, pickedDecisions } from '../records/decision-picker';
import { usePeople } from '../records/people';
import { useCan } from '../session/permissions';
import { useSession } from '../session/session';
import { FormDialog } from '../ui/form-dialog';
import type { FormValues } from '../ui/form-values';
import { choicesOf } from '../ui/wording';
import { PRIORITIES, STATUSES } from './statuses';

function OwnerField({ task }: { task?: Task }): ReactNode {
  const { user } = useSession();
  return (
    <Select
      name="ownerId"
      label="Owner"
      data={[{ value: '', label: 'Nobody' }, ...usePeople()]}
      defaultValue={task ? (task.ownerId ?? '') : user.id}
    />
  );
}

/** Edits the task that it is given, or else adds one. */
export function TaskDialog({ task }: { task?: Task }): ReactNode {
  const [api, seesPeople] = [useApi(), useCan()('organization.users.read')];
  function save(values: FormValues): Promise<unknown> {
    const body = {
      title: values.text('title'),
      description: values.text('description'),
      status: values.choice<TaskStatus>('status'),
      priority: values.choice<TaskPriority>('priority'),
      ownerId: seesPeople ? (values.optional('ownerId') ?? null) : undefined,
      relatedDecisionIds: pickedDecisions(values),
    };
    return task ? api.put('/tasks/{id}', { id: task.id, ...body }) : api.post('/tasks', body);
  }
  const appearance = task
    ? { label: 'Edit', title: 'Edit the task', icon: Pencil }
    : { label: 'New task', icon: Plus, primary: true };
  return (
    <FormDialog {...appearance} large submitLabel="Save" submit={save}>
      <TextInput name="title" label="Title" required data-autofocus defaultValue={task?.title} />
      <Textarea name="description" label="Description" defaultValue={task?.description} />
      <SimpleGrid cols={{ base: 1, sm: 3 }}>
        <Select name="status" label="Status" data={STATUSES} defaultValue={task?.status ?? 'TODO'} />
        <Select
          name="priority"
          label="Priority"
          data={choicesOf(PRIORITIES)}
          defaultValue={task?.priority ?? 'MEDIUM'}
        />
        {seesPeople && <OwnerField task={task} />}
      </SimpleGrid>
      <DecisionPicker label="Decisions that it carries out" initial={task?.relatedDecisionIds} />
    </FormDialog>
  );
}
