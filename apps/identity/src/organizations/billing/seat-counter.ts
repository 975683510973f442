import type { Billing } from '@countersign/contracts';
import type { Db } from '@countersign/database';

export type SeatUsage = Pick<Billing, 'seatsUsed' | 'freeGuests'>;

/** Who takes a seat depends on their roles, so the access capability provides this. */
export abstract class SeatCounter {
  abstract count(db: Db, organizationId: string): Promise<SeatUsage>;
}
