import type { ChangeOrder, User } from '@countersign/contracts';
import type { ReactNode } from 'react';
import { connection, useConnection } from '../api/reading';
import { DataTable } from '../ui/data-table';
import { Detail } from '../ui/text';
import { When } from '../ui/when';
import { counted } from '../ui/wording';
import { OrderLink, OrderStatus } from './order-link';

const ORDERS = `query ($filter: ChangeOrderFilter, $after: String) { changeOrders { findAll(filter: $filter) {
  ${connection('id libraryId con name status resolution updatedAt createdBy { name } items { id } stages { id } stage { name order }')} } } }`;

export function OrderTable({
  label,
  filter,
  empty,
}: {
  label: string;
  filter: object;
  empty: ReactNode;
}): ReactNode {
  return (
    <DataTable
      label={label}
      listing={useConnection<ChangeOrder & { createdBy: User | null }>(ORDERS, { filter })}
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
