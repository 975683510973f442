import { Textarea, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Input } from '../api/routes';
import type { Decision } from '../api/types.generated';
import { TagsField, typedTags } from '../records/tags-field';
import type { FormValues } from '../ui/form-values';

export function DecisionFields({ decision }: { decision?: Decision }): ReactNode {
  // The version that the form began with, so that an edit made meanwhile is not overwritten.
  const [version] = useState(decision?.version);
  return (
    <>
      <Textarea
        name="statement"
        label="Statement"
        description="The rule, in a sentence."
        rows={2}
        required
        data-autofocus
        defaultValue={decision?.statement}
      />
      <Textarea
        name="rationale"
        label="Rationale"
        description="Why, and what else was considered."
        rows={6}
        defaultValue={decision?.rationale}
      />
      <TextInput
        name="scopeKey"
        label="Scope"
        description="Where it applies, such as power or firmware."
        defaultValue={decision?.scopeKey ?? ''}
      />
      <TagsField initial={decision?.tags} />
      <input type="hidden" name="version" value={version ?? ''} />
    </>
  );
}

export const decisionFieldsOf = (
  values: FormValues,
): Pick<Input<'post', '/decisions/draft'>, 'statement' | 'rationale' | 'scopeKey' | 'tags'> => ({
  statement: values.text('statement'),
  rationale: values.text('rationale'),
  scopeKey: values.text('scopeKey'),
  tags: typedTags(values),
});
