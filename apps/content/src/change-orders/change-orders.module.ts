import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/event-store';
import { ChangeOrderHandlers } from './change-order.handlers';
import { changeOrders, ChangeOrderView } from './change-order.view';

const tables = migration(
  '0001-change-orders',
  `
  create table change_orders (
    id uuid primary key,
    library_id uuid not null,
    name text not null,
    description text,
    type text not null,
    status text not null,
    resolution text not null,
    stage_id uuid,
    stages jsonb not null,
    items jsonb not null,
    is_archived boolean not null,
    created_by_id uuid not null,
    created_at timestamptz not null,
    updated_at timestamptz not null
  );
  create index on change_orders (library_id, id);
  `,
);

@Capability({
  handlers: [ChangeOrderHandlers],
  aggregates: [changeOrders],
  entities: [ChangeOrderView],
  migrations: [tables],
})
export class ChangeOrdersModule {}
