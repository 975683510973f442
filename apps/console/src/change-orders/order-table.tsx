import type { ReactNode } from 'react';
import { graphql, type GraphqlInput } from '../api/graphql';
import { useConnection } from '../api/queries';
import { OrderLink, OrderStatus } from '../records/order-link';
import { DataTable } from '../ui/data-table';
import { Detail } from '../ui/text';
import { When } from '../ui/when';
import { counted } from '../ui/wording';

const ORDERS = graphql(`
  query ($filter: ChangeOrderFilter, $first: Int, $after: String) {
    changeOrders {
      findAll(filter: $filter) {
        connection(first: $first, after: $after) {
          edges {
            node {
              id
              libraryId
              con
              name
              status
              resolution
              updatedAt
              createdBy {
                name
              }
              items {
                id
              }
              stages {
                id
              }
              stage {
                name
                order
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
`);

export function OrderTable({
  label,
  filter,
  empty,
}: {
  label: string;
  filter: GraphqlInput<'ChangeOrderFilter'>;
  empty: ReactNode;
}): ReactNode {
  return (
    <DataTable
      label={label}
      listing={useConnection(ORDERS, { filter })}
      columns={[
        {
          title: 'Change order',
          cell: (order) => (
            <>
              <OrderLink order={order} />
              <Detail>
                {counted(order.items.length, 'component')}
                {order.createdBy && ` · ${order.createdBy.name}`}
              </Detail>
            </>
          ),
        },
        {
          title: 'Stage',
          minor: true,
          cell: ({ stage, stages }) =>
            stage && (
              <>
                {stage.name}
                <Detail>
                  {stage.order} of {stages.length}
                </Detail>
              </>
            ),
        },
        { title: 'Status', cell: (order) => <OrderStatus order={order} /> },
        { title: 'Updated', minor: true, cell: ({ updatedAt }) => <When at={updatedAt} /> },
      ]}
      empty={empty}
    />
  );
}
