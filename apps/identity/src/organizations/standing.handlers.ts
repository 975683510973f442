import { type Caller, LibraryExists, RefreshCaller } from '@countersign/contracts';
import { CallerSource, Handles, type QueryContext } from '@countersign/cqrs';
import { sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';

/** For other services' work that outlasts the request that allowed it. */
@Injectable()
export class StandingHandlers {
  constructor(private readonly callers: CallerSource) {}

  @Handles(RefreshCaller)
  refreshCaller({ caller }: RefreshCaller, { db }: QueryContext): Promise<Caller> {
    return this.callers.refresh(db, caller);
  }

  @Handles(LibraryExists)
  async libraryExists({ id }: LibraryExists, { db }: QueryContext): Promise<boolean> {
    return (await db.row(sql`select from libraries where id = ${id}`)) !== undefined;
  }
}
