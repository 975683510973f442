import { type Billing, invalid } from '@countersign/contracts';
import type { OrganizationEvent } from '../organization';

export function updateBilling(present: Billing, { seatCap, contactEmail }: Billing): OrganizationEvent[] {
  const events: OrganizationEvent[] = [];
  if (seatCap !== present.seatCap) {
    if (seatCap !== null && seatCap < present.seatsUsed) {
      throw invalid('seatCap', `must be at least the ${present.seatsUsed} seats in use`);
    }
    events.push({ type: 'SeatCapSet', seatCap });
  }
  if (contactEmail !== present.contactEmail) events.push({ type: 'BillingContactSet' });
  return events;
}
