import type { Memory } from '@countersign/contracts';
import { Textarea } from '@mantine/core';
import { Pencil, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApi } from '../api/scope';
import { DecisionPicker, pickedDecisions } from '../decisions/decision-picker';
import { FormDialog } from '../ui/form-dialog';
import type { FormValues } from '../ui/form-values';
import { TagsField, typedTags } from '../ui/tags-field';

/** Revises the memory that it is given, or else records one. */
export function MemoryDialog({ memory, decisionId }: { memory?: Memory; decisionId?: string }): ReactNode {
  const api = useApi();
  function save(values: FormValues): Promise<unknown> {
    const body = {
      content: values.text('content'),
      tags: typedTags(values),
      relatedDecisionIds: pickedDecisions(values),
    };
    return memory ? api.patch(`/memories/${memory.id}`, body) : api.post('/memories', body);
  }
  const look = memory
    ? { label: 'Revise', icon: Pencil }
    : { label: 'New memory', icon: Plus, primary: !decisionId, small: !!decisionId };
  return (
    <FormDialog {...look} large submitLabel="Save" submit={save}>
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
