import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { PeopleModule } from '../../people/people.module';
import { BillingContactTable } from './billing-contact.table';
import { BillingHandlers } from './billing.handlers';

const tables = migration(
  '0001-billing',
  'create table billing_contacts (organization_id uuid primary key, email text not null);',
);

@Capability({
  imports: [PeopleModule],
  handlers: [BillingHandlers],
  entities: [BillingContactTable],
  migrations: [tables],
})
export class BillingModule {}
