import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { BillingHandlers } from './billing.handlers';

const tables = migration(
  '0001-billing',
  'create table billing_contacts (organization_id uuid primary key, email text not null);',
);

@Capability({ handlers: [BillingHandlers], migrations: [tables] })
export class BillingModule {}
