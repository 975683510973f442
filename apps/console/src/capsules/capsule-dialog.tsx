import { MultiSelect, Textarea, TextInput } from '@mantine/core';
import { Pencil, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useWholeList } from '../api/queries';
import { useApi } from '../api/scope';
import type { Capsule } from '../api/types.generated';
import { DecisionPicker, pickedDecisions } from '../records/decision-picker';
import { useCan } from '../session/permissions';
import { FormDialog } from '../ui/form-dialog';
import type { FormValues } from '../ui/form-values';
import { shortened } from '../ui/wording';

function MemoryPicker({ initial }: { initial?: string[] }): ReactNode {
  const choices = useWholeList('/memories').map(({ id, content }) => ({
    value: id,
    label: shortened(content),
  }));
  return (
    <MultiSelect
      searchable
      hidePickedOptions
      limit={50}
      name="memoryIds"
      label="Memories"
      data={choices}
      defaultValue={initial}
    />
  );
}

/** Edits the draft that it is given, or else begins one. */
export function CapsuleDialog({ capsule }: { capsule?: Capsule }): ReactNode {
  const [api, navigate, seesMemories] = [useApi(), useNavigate(), useCan()('org:memories:read')];
  function save(values: FormValues): Promise<Capsule> {
    const body = {
      name: values.text('name'),
      description: values.text('description'),
      decisionIds: pickedDecisions(values),
      memoryIds: seesMemories ? values.list('memoryIds') : undefined,
    };
    return capsule ? api.patch('/capsules/{id}', { id: capsule.id, ...body }) : api.post('/capsules', body);
  }
  const appearance = capsule
    ? { label: 'Edit', title: 'Edit the capsule', icon: Pencil }
    : { label: 'New capsule', icon: Plus, primary: true };
  return (
    <FormDialog
      {...appearance}
      large
      submitLabel="Save the draft"
      submit={save}
      onDone={({ id }) => capsule ?? navigate(id)}
    >
      <TextInput name="name" label="Name" required data-autofocus defaultValue={capsule?.name} />
      <Textarea name="description" label="Description" defaultValue={capsule?.description} />
      <DecisionPicker label="Decisions" initial={capsule?.decisionIds} />
      {seesMemories && <MemoryPicker initial={capsule?.memoryIds} />}
    </FormDialog>
  );
}
