import { can, type Permission, type View, viewIn } from '@countersign/access';
import { type Caller, forbidden } from '@countersign/contracts';
import type { Db } from '@countersign/database';
import type { EventSession, Tenant } from '@countersign/event-store';

/** Where a message was found to be allowed. */
export interface Scope {
  libraryId: string | null;
  libraryIds: string[];
}

export function demand(caller: Caller, permission: Permission, libraryId: string | null): void {
  if (!can(caller.access, permission, libraryId)) throw forbidden(`This needs the permission ${permission}.`);
}

/** What a handler knows besides its message. By now the message's own permission has been checked. */
export class QueryContext {
  constructor(
    readonly db: Db,
    readonly requestId: string,
    private readonly requester: Caller | undefined,
    private readonly scope: Scope,
  ) {}

  get caller(): Caller {
    if (!this.requester) throw new Error('This message has no caller.');
    return this.requester;
  }

  /** The caller's organization, with the target's library if it has one. */
  get tenant(): Tenant {
    return { organizationId: this.caller.organizationId, libraryId: this.scope.libraryId };
  }

  get libraryId(): string {
    if (!this.scope.libraryId) throw new Error('This message is not aimed at a library.');
    return this.scope.libraryId;
  }

  /** The libraries in which the message's permission holds. Every list filters by them. */
  get libraryIds(): string[] {
    return this.scope.libraryIds;
  }

  can(permission: Permission, libraryId = this.scope.libraryId): boolean {
    return can(this.caller.access, permission, libraryId);
  }

  viewIn(libraryId = this.scope.libraryId): View {
    return viewIn(this.caller.access, libraryId);
  }

  /** For a permission that only some inputs need. */
  require(permission: Permission, libraryId = this.scope.libraryId): void {
    demand(this.caller, permission, libraryId);
  }
}

export class CommandContext extends QueryContext {
  constructor(
    readonly events: EventSession,
    requestId: string,
    requester: Caller | undefined,
    scope: Scope,
  ) {
    super(events.db, requestId, requester, scope);
  }
}
