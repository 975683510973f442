import { Group, MultiSelect, Stack, Text } from '@mantine/core';
import { Check, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useApi } from '../api/scope';
import { usePeople } from '../records/people';
import { useCan } from '../session/permissions';
import { Nothing } from '../ui/empty';
import { FormDialog } from '../ui/form-dialog';
import { Rows } from '../ui/rows';
import { Status, toneOf } from '../ui/status';
import { Detail, Spread } from '../ui/text';
import type { ShownOrder, ShownStage } from './order';

const SET_REVIEWERS = graphql(`
  mutation ($id: ID!, $stageId: ID!, $reviewerIds: [ID!]!) {
    changeOrders {
      setReviewers(id: $id, stageId: $stageId, reviewerIds: $reviewerIds) {
        id
      }
    }
  }
`);

const ruleOf = ({ decisionMethod, minimumCount }: ShownStage): string =>
  ({
    unanimous: 'Everyone must approve',
    majority: 'A majority must approve',
    minimum: `At least ${minimumCount} must approve`,
  })[decisionMethod];

function ReviewerField({ stage }: { stage: ShownStage }): ReactNode {
  return (
    <MultiSelect
      searchable
      name="reviewerIds"
      label="Reviewers"
      data={usePeople()}
      defaultValue={stage.reviewers.map(({ id }) => id)}
    />
  );
}

function OneStage({ stage, order }: { stage: ShownStage; order: ShownOrder }): ReactNode {
  const [api, can] = [useApi(), useCan()];
  const isCurrent = stage.id === order.stage?.id;
  const mayChoose =
    order.status === 'draft' &&
    !stage.hasFixedReviewers &&
    can('change_orders.update') &&
    can('organization.users.read');
  return (
    <Group gap="xs" wrap="nowrap" align="flex-start">
      <span
        className="mark"
        data-tone={isCurrent ? 'active' : stage.decision === 'pending' ? 'neutral' : toneOf(stage.decision)}
      >
        {
          {
            approved: <Check size={15} role="img" aria-label="Approved" />,
            rejected: <X size={15} role="img" aria-label="Rejected" />,
            pending: stage.order,
          }[stage.decision]
        }
      </span>
      <Stack gap={6} flex={1} miw={0}>
        <div>
          <Text fw={600}>{stage.name}</Text>
          <Detail>{ruleOf(stage)}</Detail>
        </div>
        {stage.reviewers.map(({ id, user, decision, note }) => (
          <div key={id}>
            <Spread end={(decision !== 'pending' || isCurrent) && <Status of={decision} />}>
              {user?.name ?? 'A former member'}
            </Spread>
            {note && <Detail>“{note}”</Detail>}
          </div>
        ))}
        {mayChoose && (
          <div>
            <FormDialog
              small
              label="Choose reviewers"
              name={`Choose reviewers for ${stage.name}`}
              submitLabel="Save"
              submit={(values) =>
                api.graphql(SET_REVIEWERS, {
                  id: order.id,
                  stageId: stage.id,
                  reviewerIds: values.list('reviewerIds'),
                })
              }
            >
              <ReviewerField stage={stage} />
            </FormDialog>
          </div>
        )}
      </Stack>
    </Group>
  );
}

export function Stages({ order }: { order: ShownOrder }): ReactNode {
  return (
    <Rows
      listing={{ items: order.stages }}
      empty={<Nothing>It has no stages yet. Edit it to plan its review.</Nothing>}
    >
      {(stage) => <OneStage stage={stage} order={order} />}
    </Rows>
  );
}
