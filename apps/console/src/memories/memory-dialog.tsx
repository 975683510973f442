import { Textarea } from '@mantine/core';
import { Pencil, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApi } from '../api/scope';
import type { Memory } from '../api/types.generated';
import { DecisionPicker, pickedDecisions } from '../records/decision-picker';
import { TagsField, typedTags } from '../records/tags-field';
import { FormDialog } from '../ui/form-dialog';
import type { FormValues } from '../ui/form-values';

/** Revises the memory that it is given, or else records one. */
export function MemoryDialog({ memory, decisionId }: { memory?: Memory; decisionId?: string }): ReactNode {
  const api = useApi();
  function save(values: FormValues): Promise<unknown> {
    const body = {
      content: values.text('content'),
      tags: typedTags(values),
      relatedDecisionIds: pickedDecisions(values),
    };
    return memory ? api.patch('/memories/{id}', { id: memory.id, ...body }) : api.post('/memories', body);
  }
  const appearance = memory
    ? { label: 'Revise', icon: Pencil }
    : { label: 'New memory', icon: Plus, primary: !decisionId, small: !!decisionId };
  return (
    <FormDialog {...appearance} large submitLabel="Save" submit={save}>
      <Textarea
        name="content"
        label="What was learned"
        rows={6}
        required
        data-autofocus
        defaultValue={memory?.content}
      />
      <DecisionPicker
        label="Decisions that it explains"
        initial={decisionId ? [decisionId] : memory?.relatedDecisionIds}
      />
      <TagsField initial={memory?.tags} />
    </FormDialog>
  );
}
