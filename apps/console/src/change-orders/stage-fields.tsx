import { MultiSelect, NumberInput, Select, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { DecisionMethod } from '../api/types.generated';
import { usePeople } from '../records/people';
import { Repeated } from '../ui/repeated';

export interface StagePlan {
  name: string;
  decisionMethod: DecisionMethod;
  minimumCount?: number;
  reviewerIds: string[];
}

const METHODS: { value: DecisionMethod; label: string }[] = [
  { value: 'unanimous', label: 'Everyone' },
  { value: 'majority', label: 'A majority' },
  { value: 'minimum', label: 'At least' },
];

const BLANK: StagePlan = { name: '', decisionMethod: 'unanimous', reviewerIds: [] };

/** Keeps its rows in the form's `stages`. */
export function StageFields({
  initial = [{ ...BLANK, name: 'Engineering' }],
}: {
  initial?: StagePlan[];
}): ReactNode {
  const people = usePeople();
  const [stages, setStages] = useState(initial);
  return (
    <>
      <Repeated title="Review stages" noun="stage" rows={stages} blank={BLANK} onChange={setStages}>
        {(stage, change, row) => (
          <>
            <TextInput
              flex="1 1 130px"
              required
              aria-label={`Name of ${row}`}
              placeholder="Stage"
              value={stage.name}
              onChange={({ target }) => change({ name: target.value })}
            />
            <MultiSelect
              flex="3 1 220px"
              searchable
              aria-label={`Reviewers of ${row}`}
              placeholder="Reviewers"
              data={people}
              value={stage.reviewerIds}
              onChange={(reviewerIds) => change({ reviewerIds })}
            />
            <Select<DecisionMethod>
              w={130}
              aria-label={`Who must approve ${row}`}
              data={METHODS}
              value={stage.decisionMethod}
              onChange={(method) =>
                change({
                  decisionMethod: method ?? undefined,
                  minimumCount: method === 'minimum' ? 1 : undefined,
                })
              }
            />
            {stage.decisionMethod === 'minimum' && (
              <NumberInput
                w={60}
                min={1}
                hideControls
                aria-label={`Approvals that ${row} needs`}
                value={stage.minimumCount}
                onChange={(count) => change({ minimumCount: Number(count) })}
              />
            )}
          </>
        )}
      </Repeated>
      <input type="hidden" name="stages" value={JSON.stringify(stages)} />
    </>
  );
}
