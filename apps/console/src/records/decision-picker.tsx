import { MultiSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { useWholeList } from '../api/queries';
import { useCan } from '../session/permissions';
import type { FormValues } from '../ui/form-values';
import { type Choice, shortened } from '../ui/wording';

const NAME = 'decisionIds';

export const useDecisionChoices = (): Choice[] =>
  useWholeList('/decisions').map(({ id, statement }) => ({ value: id, label: shortened(statement) }));

function Picker({ label, initial }: { label: string; initial?: string[] }): ReactNode {
  return (
    <MultiSelect
      searchable
      hidePickedOptions
      limit={50}
      name={NAME}
      label={label}
      data={useDecisionChoices()}
      defaultValue={initial}
    />
  );
}

/** Absent for someone who may not read decisions. */
export function DecisionPicker(props: { label: string; initial?: string[] }): ReactNode {
  return useCan()('org:decisions:read') && <Picker {...props} />;
}

/** Undefined if the picker was absent, so that the record keeps the decisions that it had. */
export const pickedDecisions = (values: FormValues): string[] | undefined =>
  values.flag(NAME) ? values.list(NAME) : undefined;
