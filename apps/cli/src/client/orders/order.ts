import type { Api } from '../../api/api';
import { nodesOf } from '../../api/connection';
import { type FragmentOf, graphql, type GraphqlInput } from '../../api/graphql';
import { isId } from '../../api/ids';
import type { Output } from '../../terminal/output';
import { pick } from '../session';

export const ORDER_ARGUMENT = ['<order>', 'its number, such as ECO-001, or its id'] as const;

export const ORDER = graphql(`
  fragment Order on ChangeOrder {
    id
    con
    name
    description
    type
    status
    resolution
    fingerprint
    stages {
      name
      decision
      reviewers {
        id
        decision
        note
        user {
          name
        }
      }
    }
  }
`);

const ORDERS = graphql(
  `
    query ($filter: ChangeOrderFilter, $first: Int, $after: String) {
      changeOrders {
        findAll(filter: $filter) {
          connection(first: $first, after: $after) {
            edges {
              node {
                ...Order
              }
            }
            pageInfo {
              hasNextPage
              endCursor
            }
          }
        }
      }
    }
  `,
  [ORDER],
);

export type Order = FragmentOf<typeof ORDER>;

/** "Resolved" and "closed" say less than how the review ended. */
export const statusOf = ({ status, resolution }: Order): string =>
  status === 'closed' ? 'released' : status === 'resolved' ? resolution : status;

export const listOrders = (
  api: Api,
  filter: GraphqlInput<'ChangeOrderFilter'>,
  limit?: number,
): Promise<Order[]> => nodesOf((paging) => api.graphql(ORDERS, { filter, ...paging }), limit);

export async function findOrder(api: Api, wanted: string): Promise<Order> {
  const filter = isId(wanted) ? { ids: [wanted] } : { search: wanted };
  return pick(
    'change order',
    wanted,
    await listOrders(api, { ...filter, includeArchived: true }),
    ({ con }) => con,
    { isUniqueInLibrary: true },
  );
}

/** With `--json`, it prints whatever else the order has been given too. */
export function printOrder(output: Output, order: Order): void {
  const votes = order.stages.flatMap(({ name, reviewers }) =>
    reviewers.map(
      ({ id, user, decision, note }) =>
        `${name}: ${user?.name ?? id}, ${decision}${note ? ` (${note})` : ''}`,
    ),
  );
  output.record(order, {
    Number: order.con,
    Name: order.name,
    Status: statusOf(order),
    Fingerprint: order.fingerprint,
    Review: votes.join('\n'),
    Description: order.description,
  });
}
