import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { GraphqlInput } from '../api/graphql';
import { Differences } from '../ui/differences';
import { Rows } from '../ui/rows';
import { Detail, Spread } from '../ui/text';
import { When } from '../ui/when';
import { inWords } from '../ui/wording';
import type { ShownOrder } from './order';

const WORDING: Partial<Record<GraphqlInput<'ChangeOrderAction'>, string>> = {
  created: 'Drafted',
  items_added: 'Components added',
  items_removed: 'Components removed',
  voted_approve: 'Voted for',
  voted_reject: 'Voted against',
  vote_retracted: 'Vote retracted',
  held: 'Put on hold',
  reset: 'Back to draft',
};

export function OrderHistory({ order }: { order: ShownOrder }): ReactNode {
  return (
    <Rows listing={{ items: order.history ?? [] }} empty={null}>
      {({ action, stageName, actor, note, occurredAt, differences }) => (
        <>
          <Spread
            end={
              <Detail>
                <When at={occurredAt} />
              </Detail>
            }
          >
            {WORDING[action] ?? inWords(action)}
            {stageName && `: ${stageName}`}
            {actor && (
              <Text span c="dimmed">
                {' '}
                · {actor.name}
              </Text>
            )}
            {note && <Detail>“{note}”</Detail>}
          </Spread>
          <Differences of={differences ?? []} />
        </>
      )}
    </Rows>
  );
}
