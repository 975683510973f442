import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql, type GraphqlInput } from '../api/graphql';
import { useConnection } from '../api/queries';
import { useRecordPath } from '../session/library';
import { DIFFERENCE, Differences } from '../ui/differences';
import { Rows } from '../ui/rows';
import { Detail, RecordLink, Spread } from '../ui/text';
import { When } from '../ui/when';

const HISTORY = graphql(
  `
    query ($id: ID!, $first: Int, $after: String) {
      components {
        history(id: $id) {
          connection(first: $first, after: $after) {
            edges {
              node {
                action
                version
                revision
                changeOrderId
                occurredAt
                actor {
                  name
                }
                differences {
                  ...Difference
                }
              }
            }
            totalCount
            pageInfo {
              hasNextPage
              endCursor
            }
          }
        }
      }
    }
  `,
  [DIFFERENCE],
);

const ACTIONS: Record<GraphqlInput<'ComponentAction'>, string> = {
  created: 'Added',
  edited: 'Edited',
  revised: 'Revised',
  bom_changed: 'BOM changed',
  released: 'Released',
  changes_discarded: 'Changes discarded',
  deleted: 'Deleted',
};

export function ComponentHistory({ id }: { id: string }): ReactNode {
  const pathOf = useRecordPath();
  return (
    <Rows listing={useConnection(HISTORY, { id })} empty={null}>
      {({ action, version, revision, actor, occurredAt, changeOrderId, differences }) => (
        <>
          <Spread
            end={
              <Detail>
                <When at={occurredAt} />
              </Detail>
            }
          >
            <Text fw={560}>
              {changeOrderId ? (
                <RecordLink to={pathOf('change_order', changeOrderId)}>Released by a change order</RecordLink>
              ) : (
                ACTIONS[action]
              )}
            </Text>
            <Detail>
              Version {version}, revision {revision}
              {actor && ` · ${actor.name}`}
            </Detail>
          </Spread>
          {action !== 'created' && <Differences of={differences} />}
        </>
      )}
    </Rows>
  );
}
