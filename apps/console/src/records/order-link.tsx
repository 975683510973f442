import type { ReactNode } from 'react';
import type { ChangeOrder } from '../api/types.generated';
import { useRecordPath } from '../session/library';
import { Status } from '../ui/status';
import { RecordLink } from '../ui/text';

export type NamedOrder = Pick<ChangeOrder, 'id' | 'con' | 'name'> & { libraryId?: string };

export function OrderLink({ order }: { order: NamedOrder }): ReactNode {
  return (
    <RecordLink to={useRecordPath()('change_order', order.id, order.libraryId)}>
      <span className="mono number">{order.con}</span> {order.name}
    </RecordLink>
  );
}

/** "Resolved" and "closed" say less than how the review ended. */
export function OrderStatus({
  order: { status, resolution },
}: {
  order: Pick<ChangeOrder, 'status' | 'resolution'>;
}): ReactNode {
  return <Status of={status === 'closed' ? 'released' : status === 'resolved' ? resolution : status} />;
}
