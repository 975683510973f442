import { Authenticate, type Caller, RefreshCaller } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { Authenticator } from './authenticator';

@Injectable()
export class CallerHandlers {
  constructor(private readonly authenticator: Authenticator) {}

  @Handles(Authenticate)
  authenticate(query: Authenticate, { db }: QueryContext): Promise<Caller> {
    return this.authenticator.authenticate(db, query);
  }

  /** For other services' work that outlasts the request that allowed it. */
  @Handles(RefreshCaller)
  refresh({ caller }: RefreshCaller, { db }: QueryContext): Promise<Caller> {
    return this.authenticator.refresh(db, caller);
  }
}
