import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql, type GraphqlInput } from '../api/graphql';
import { useConnection } from '../api/queries';
import { Changes } from '../redline/changes';
import { useRecordPath } from '../session/library';
import { DIFFERENCE } from '../ui/differences';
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
                  # Not its values, which are today's.
                  component {
                    id
                    cpn
                    name
                  }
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
  deleted: 'Deleted',
  changes_discarded: 'Changes discarded',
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
          {action !== 'created' && <Changes of={differences} />}
        </>
      )}
    </Rows>
  );
}
