import type { Billing } from '@countersign/contracts';
import { type Db, upsert } from '@countersign/database';
import { isAddress } from '../../people/account.store';
import { OrganizationTable } from '../organization.table';
import { BillingContactTable } from './billing-contact.table';
import type { SeatUsage } from './seat-counter';

export function readBillingSettings(db: Db, organizationId: string): Promise<Omit<Billing, keyof SeatUsage>> {
  return db
    .selectFrom(OrganizationTable, BillingContactTable)
    .leftJoin('billing_contacts', 'organizationId', 'id')
    .select(['plan', 'email as contactEmail', 'seatCap'])
    .where('id', '=', organizationId)
    .executeTakeFirstOrThrow();
}

export async function setBillingContact(db: Db, organizationId: string, email: string | null): Promise<void> {
  if (email) await upsert(db, BillingContactTable, [{ organizationId, email }]);
  else await db.deleteFrom(BillingContactTable).where('organizationId', '=', organizationId).execute();
}

export async function forgetBillingContact(db: Db, email: string): Promise<void> {
  await db
    .deleteFrom(BillingContactTable)
    .where((eb) => isAddress(eb.ref('email'), email))
    .execute();
}
