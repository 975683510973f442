import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { NotificationHandlers } from './notification.handlers';
import { NotificationTable } from './notification.table';
import { Notifier } from './notifier';
import { preferences } from './preferences';

const tables = migration(
  '0001-notifications',
  `
  create table notifications (
    id uuid primary key,
    organization_id uuid not null,
    library_id uuid,
    user_id uuid not null,
    notice_key text,
    type text not null,
    subject_type text not null,
    subject_id uuid not null,
    title text not null,
    body text not null,
    created_at timestamptz not null,
    read_at timestamptz,
    unique (organization_id, user_id, notice_key)
  );
  create index on notifications (organization_id, user_id, id);
  create index on notifications (subject_id);
  `,
);

@Capability({
  handlers: [NotificationHandlers],
  providers: [Notifier],
  exports: [Notifier],
  aggregates: [preferences],
  entities: [NotificationTable],
  migrations: [tables],
})
export class NotificationsModule {}
