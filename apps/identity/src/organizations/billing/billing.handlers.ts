import { hasAnyRole } from '@countersign/access';
import { type Billing, GetBilling, invalid, UpdateBilling } from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { sql } from '@countersign/database';
import { Clock } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { accessOf } from '../../access/directory/directory';
import { loadDirectory } from '../../access/directory/load-directory';
import { seatsIn } from '../../access/directory/safeguards';
import { type OrganizationEvent, organizations } from '../organization';

@Injectable()
export class BillingHandlers {
  constructor(private readonly clock: Clock) {}

  @Handles(GetBilling)
  async get(_query: GetBilling, { db, caller }: QueryContext): Promise<Billing> {
    const directory = await loadDirectory(db, caller.organizationId);
    const contact = await db.row<{ email: string }>(
      sql`select email from billing_contacts where organization_id = ${caller.organizationId}`,
    );
    const now = this.clock.now().toISOString();
    const people = Object.keys(directory.members).filter((id) => hasAnyRole(accessOf(directory, id, now)));
    const seatsUsed = seatsIn(directory, now);
    const { plan, seatCap } = directory.organization;
    return {
      plan,
      contactEmail: contact?.email ?? null,
      seatCap,
      seatsUsed,
      freeGuests: people.length - seatsUsed,
    };
  }

  @Handles(UpdateBilling)
  async update(command: UpdateBilling, context: CommandContext): Promise<Billing> {
    const { events, db } = context;
    const { organizationId } = context.caller;
    const present = await this.get({}, context);
    const { seatCap = present.seatCap, contactEmail = present.contactEmail } = command;

    const changes: OrganizationEvent[] = [];
    if (seatCap !== present.seatCap) {
      if (seatCap !== null && seatCap < present.seatsUsed) {
        throw invalid('seatCap', `must be at least the ${present.seatsUsed} seats in use`);
      }
      changes.push({ type: 'SeatCapSet', seatCap });
    }
    if (contactEmail !== present.contactEmail) {
      await db.run(sql`delete from billing_contacts where organization_id = ${organizationId}`);
      if (contactEmail)
        await db.run(sql`insert into billing_contacts values (${organizationId}, ${contactEmail})`);
      changes.push({ type: 'BillingContactSet' });
    }
    await events.change(organizations, organizationId, () => changes);
    return { ...present, seatCap, contactEmail };
  }
}
