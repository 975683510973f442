import type { Db } from '@countersign/database';
import { Clock } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { SeatCounter, type SeatUsage } from '../../organizations/billing/seat-counter';
import { loadPolicy } from '../policy/policy.view';
import { seatUsageIn } from '../policy/safeguards';

@Injectable()
export class MemberSeatCounter extends SeatCounter {
  constructor(private readonly clock: Clock) {
    super();
  }

  async count(db: Db, organizationId: string): Promise<SeatUsage> {
    return seatUsageIn(await loadPolicy(db, organizationId), this.clock.now().toISOString());
  }
}
