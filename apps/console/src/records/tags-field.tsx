import { TagsInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useCan } from '../session/permissions';
import type { FormValues } from '../ui/form-values';

/** Absent for someone who may not attach tags. */
export function TagsField({ initial }: { initial?: string[] }): ReactNode {
  return (
    useCan()('org:tags:attach') && (
      <TagsInput name="tags" label="Tags" placeholder="Type one, then Enter" defaultValue={initial} />
    )
  );
}

export const typedTags = (values: FormValues): string[] | undefined =>
  values.flag('tags') ? values.list('tags') : undefined;
