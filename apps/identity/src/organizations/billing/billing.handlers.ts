import { type Billing, GetBilling, UpdateBilling } from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { ErasureHooks } from '../../people/erasure-hooks';
import { organizations } from '../organization.view';
import { updateBilling } from './billing';
import { forgetBillingContact, readBillingSettings, setBillingContact } from './billing.store';
import { SeatCounter } from './seat-counter';

@Injectable()
export class BillingHandlers {
  constructor(
    private readonly seats: SeatCounter,
    erasure: ErasureHooks,
  ) {
    erasure.forgetAddress.push(forgetBillingContact);
  }

  @Handles(GetBilling)
  async get(_query: GetBilling, { db, caller: { organizationId } }: QueryContext): Promise<Billing> {
    return {
      ...(await readBillingSettings(db, organizationId)),
      ...(await this.seats.count(db, organizationId)),
    };
  }

  @Handles(UpdateBilling)
  async update(command: UpdateBilling, context: CommandContext): Promise<Billing> {
    const { events, db, caller } = context;
    const present = await this.get({}, context);
    const { seatCap = present.seatCap, contactEmail = present.contactEmail } = command;
    const wanted = { ...present, seatCap, contactEmail };
    await events.change(organizations, caller.organizationId, () => updateBilling(present, wanted));
    if (contactEmail !== present.contactEmail)
      await setBillingContact(db, caller.organizationId, contactEmail);
    return wanted;
  }
}
