import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/event-store';
import { AddressGuardModule } from '../address-guard/address-guard.module';
import { Courier } from './courier';
import { DeliveryHandlers } from './delivery.handlers';
import { Sender } from './sender';

const tables = migration(
  '0001-deliveries',
  `
  create table deliveries (
    id uuid primary key,
    position bigint generated always as identity,
    webhook_id uuid not null,
    event text not null,
    body text not null,
    status text not null default 'PENDING',
    attempt_count integer not null default 0,
    -- When the next attempt is due, or a claim lapses; null once there will be no more.
    due_at timestamptz default now(),
    claimed_by uuid,
    response_code integer,
    response_time_ms integer,
    error_message text,
    created_at timestamptz not null default now()
  );
  create index deliveries_log on deliveries (webhook_id, position);
  create index deliveries_due on deliveries (webhook_id, due_at, position) where due_at is not null;
  `,
);

@Capability({
  imports: [AddressGuardModule],
  handlers: [DeliveryHandlers],
  providers: [Courier, Sender],
  exports: [Courier],
  migrations: [tables],
})
export class DeliveryModule {}
