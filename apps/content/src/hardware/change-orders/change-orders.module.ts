import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { NotificationsModule } from '../../collaboration/notifications/notifications.module';
import { StagePlansModule } from '../stage-plans/stage-plans.module';
import { ChangeOrderItemTable, ChangeOrderTable } from './change-order.tables';
import { changeOrders } from './change-order.view';
import { DraftingHandlers } from './drafting.handlers';
import { ImpactHandlers } from './impact.handlers';
import { ReadingHandlers } from './reading.handlers';
import { ReviewNotifier } from './review-notifier';
import { ReviewHandlers } from './review.handlers';
import { SubmissionFactsLoader } from './submission-facts';
import { WarningHandlers } from './warnings.handlers';

const tables = migration(
  '0001-change-orders',
  `
  create table change_orders (
    id uuid primary key,
    library_id uuid not null,
    con text not null,
    name text not null,
    type text not null,
    status text not null,
    resolution text not null,
    is_archived boolean not null,
    is_under_way boolean not null,
    awaited_ids jsonb not null,
    search_text text not null,
    created_by_id uuid not null,
    created_at timestamptz not null,
    updated_at timestamptz not null,
    state jsonb not null,
    unique (library_id, con)
  );
  create index on change_orders (library_id, id);
  create index on change_orders (library_id, id) where is_under_way;

  create table change_order_items (
    change_order_id uuid,
    component_id uuid,
    status_id uuid not null,
    is_under_way boolean not null,
    primary key (change_order_id, component_id)
  );
  create index on change_order_items (component_id);
  create unique index on change_order_items (component_id) where is_under_way;
  `,
);

@Capability({
  imports: [NotificationsModule, StagePlansModule],
  handlers: [DraftingHandlers, ReviewHandlers, ReadingHandlers, ImpactHandlers, WarningHandlers],
  providers: [SubmissionFactsLoader, ReviewNotifier],
  aggregates: [changeOrders],
  entities: [ChangeOrderTable, ChangeOrderItemTable],
  migrations: [tables],
})
export class ChangeOrdersModule {}
