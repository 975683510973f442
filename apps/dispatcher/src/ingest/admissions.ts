import type { CommandContext } from '@countersign/cqrs';
import { Db } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { Depot } from '../delivery/depot';
import { Directory } from '../subscriptions/directory/directory';
import type { Admission } from './intake';

/** Runs intake under the organizations' locks, and starts its deliveries once they are committed. */
@Injectable()
export class Admissions {
  constructor(
    private readonly db: Db,
    private readonly directory: Directory,
    private readonly depot: Depot,
  ) {}

  async run<T>(organizationIds: string[], work: (admission: Admission) => Promise<T>): Promise<T> {
    await this.depot.breathe();
    const consignment = this.depot.open();
    const result = await this.db.transaction(async (db) =>
      work({ db, rosters: await this.directory.lock(db, organizationIds), consignment }),
    );
    this.depot.dispatch(consignment);
    return result;
  }

  /** The same within a command's transaction. */
  async join({ db, tenant, events }: CommandContext): Promise<Admission> {
    const consignment = this.depot.open();
    events.afterCommit(() => this.depot.dispatch(consignment));
    return { db, rosters: await this.directory.lock(db, [tenant.organizationId]), consignment };
  }
}
